#pragma once

#include <string>

#include "sim/model/plan.hpp"
#include "sim/model/scenario.hpp"

namespace furrow {

/// The text of plan.json (docs/plans.md). Reading it back gives a plan that simulates to the same bytes.
std::string plan_json(const Scenario& scenario, const Plan& plan);

}  // namespace furrow
