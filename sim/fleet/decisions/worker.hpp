#pragma once

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// For harvesters, mowers and tractors.
void decide_as_worker(Run& run, Rig& rig);

}  // namespace furrow::fleet
