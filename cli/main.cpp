#include <fmt/core.h>

#include "reports/version.hpp"

int main() { fmt::print("furrow {}\n", furrow::version()); }
