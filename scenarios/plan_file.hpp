#pragma once

#include <string>

#include "sim/model/check_plan.hpp"

namespace furrow {

/// Reads a plan.json, full or short (docs/plans.md). Pass the result to `complete_plan`, which checks it.
/// Throws `InputError` if the file is not a plan at all.
PlanDraft read_plan(const std::string& file, const Scenario& scenario);

/// Reads JSON that is already in memory. Messages name `file`.
PlanDraft parse_plan(const std::string& json, const std::string& file, const Scenario& scenario);

}  // namespace furrow
