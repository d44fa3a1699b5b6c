#pragma once

#include "planners/allocate/evaluator.hpp"

namespace furrow {

/// Allocations in which the machines move through the district together, so that they can share transporters. Each
/// follows one tour of all tasks, and gives the next task to the machine that is free first. Some of the tours come
/// from `apart`, in which each machine has a district of its own. They may break limits.
std::vector<Allocation> convoys(const Evaluator& evaluator, const Allocation& apart);

}  // namespace furrow
