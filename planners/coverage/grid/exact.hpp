#pragma once

// What the two exact models share.

#include <functional>
#include <span>

#include "planners/coverage/grid/solvers.hpp"
#include "planners/search/milp.hpp"

namespace furrow::grid {

/// How often tours go between cells, in a solution that may be fractional.
struct Traffic {
    explicit Traffic(int cells) : links(cells), ends(cells) {}

    void link(int a, int b, double times);

    std::vector<std::vector<std::pair<int, double>>> links;  ///< By cell: the other cell, and how often.
    std::vector<double> ends;                                ///< By cell: tours that start plus tours that end there.
};

/// Cells that too few tours enter and leave to carry their crop. A cycle cut off from every tour is one such set.
struct Underserved {
    std::vector<bool> holds;  ///< By cell.
    int tanks = 0;
};

/// A heuristic, but where no cell is visited twice it finds every whole tour that is overfull and every cycle.
std::vector<Underserved> find_underserved(const Task& task, const Traffic& traffic);

/// Solves the model for something cheaper than `start`. `decode` turns its solution into tours; if they do not solve
/// the task, as a relaxation's may not, only the bound is taken.
Solution improve(const Task& task, const milp::Model& model, Solution start, const Budget& budget,
                 const std::function<std::vector<Tour>(std::span<const double>)>& decode);

}  // namespace furrow::grid
