#pragma once

#include "planners/coverage/grid/task.hpp"

namespace furrow::grid {

/// The fewest straight strips that between them hold every cell.
struct Strips {
    int count = 0;
    std::vector<Heading> heading;  ///< By cell: 0 or 1, along a strip that holds it.
};

Strips fewest_strips(const Task& task);

/// A quick lower bound on the cost, from counting the visits and the turns that cannot be avoided.
Cost counting_bound(const Task& task);

}  // namespace furrow::grid
