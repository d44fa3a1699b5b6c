#pragma once

#include <functional>

#include "planners/search/pareto.hpp"
#include "sim/model/plan.hpp"

namespace furrow::pipeline {

/// The figures for the goals that the objective lists, rounded so that plans which differ only by the order of a
/// sum count as equal.
optimise::Costs listed_costs(const Objective& objective, const Goals& figures);

/// Plans once for each of several weightings, the given number being still to come, this one included.
using PlanFor = std::function<Plan(const Goals& weights, int runs_left)>;

/// Finds a Pareto front with a planner that finds one plan: first for each goal alone, then for even blends of the
/// goals scaled to their ranges. Returns the best compromise, with the front in its notes.
Plan sweep_weights(const Objective& objective, const PlanFor& plan_for);

/// Puts the front in the order of its first goal, and adds a remark that says which member the plan is.
void announce_front(const Objective& objective, PlanNotes& notes);

}  // namespace furrow::pipeline
