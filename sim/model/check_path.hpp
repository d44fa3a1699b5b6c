#pragma once

#include <vector>

#include "sim/model/check_plan.hpp"

namespace furrow {

/// That no leg of this kind may exceed.
Speed top_speed(const MachineType& type, LegKind kind);

/// The part of `check_plan` that concerns one job's path. The job's field and gates must exist.
std::vector<Violation> check_path(const Site& site, const MachineType& type, const Job& job);

}  // namespace furrow
