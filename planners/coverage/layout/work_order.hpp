#pragma once

#include "planners/coverage/driving/connection.hpp"
#include "planners/coverage/layout/part_layout.hpp"

namespace furrow::coverage {

/// For each machine, or for fewer if there are too few tracks, its lines in one part in the order of a harvest: its
/// share of the headlands, then the tracks that the sequence planner gives it.
std::vector<std::vector<WorkLine>> order_work(const PartLayout& layout, const Ground& ground, Point gate,
                                              const CoverageProblem& problem, PlanningContext& context);

}  // namespace furrow::coverage
