#pragma once

// What the planners of the papers share.

#include <string>

#include "planners/search/run.hpp"
#include "sim/model/planning.hpp"
#include "sim/model/registry.hpp"

namespace furrow::papers {

/// Costs from here up stand for plans that break a hard limit.
inline constexpr double infeasible_cost = 1e18;

Parameter iterations_parameter(int fallback);
Parameter population_parameter(int fallback);
Parameter chance_parameter(std::string name, double fallback, std::string help);

/// A run that draws its own numbers for each field, and lasts for the time limit if there is one.
optimise::Run start_run(const Parameters& parameters, const PlanningContext& context, const std::string& field = {});

/// From the first plan within the hard limits on.
Curve convergence_of(const optimise::Run& run, std::string planner, std::string field = {});

}  // namespace furrow::papers
