#pragma once

#include "planners/coverage/grid/task.hpp"

namespace furrow::test {

/// The least cost over every way to share the cells among tours and every order to cut them in. For up to 20 cells,
/// and turns that cost whole steps. It shares no code with the solvers.
grid::Cost brute_force(const grid::Task& task);

}  // namespace furrow::test
