#pragma once

#include "planners/search/allowance.hpp"
#include "planners/sequence/links.hpp"

namespace furrow::routing {

/// Improves the order to the optimum and returns its score, or returns 0 if the deadline passes first.
/// Time and memory more than double with each track.
double solve_by_table(const Links& links, const Deadline& deadline, TrackOrder& order);

}  // namespace furrow::routing
