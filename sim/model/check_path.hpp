#pragma once

#include <vector>

#include "sim/model/check_plan.hpp"

namespace furrow {

/// The part of `check_plan` that concerns one job's path. The job's field and gates must exist.
std::vector<Violation> check_path(const Site& site, const MachineType& type, const Job& job);

}  // namespace furrow
