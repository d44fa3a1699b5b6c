#pragma once

#include "planners/allocate/fleet_search.hpp"
#include "planners/search/milp.hpp"

namespace furrow::routing {

/// A score that no allocation within the limits can beat, up to `options.cutoff`.
///
/// It relaxes the problem to a symmetric one with one depot, in which each drive and task has its cheapest price over
/// all machines, and trips are limited only by load and endurance.
double least_possible_score(const Workbench& bench, milp::Options options);

/// By task: the least that doing it and driving to it add to the score, with the machines' mean time as the makespan.
std::vector<double> least_task_scores(const Workbench& bench);

}  // namespace furrow::routing
