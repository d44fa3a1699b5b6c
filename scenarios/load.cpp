#include "scenarios/load.hpp"
