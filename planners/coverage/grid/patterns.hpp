#pragma once

#include "planners/coverage/grid/task.hpp"
#include "sim/random/stream.hpp"

namespace furrow::grid {

/// By cell: the heading, 0 or 1, of the pass that cuts it.
using CellHeadings = std::vector<Heading>;

/// Up to `count` different patterns for the search to start from: the fewest strips, rows, columns, spokes, bands,
/// and rounds that follow the edge or the obstacles. Local moves seldom turn one such pattern into another.
std::vector<CellHeadings> starting_layouts(const Task& task, int count, Stream& random);

}  // namespace furrow::grid
