#pragma once

#include "planners/coverage/geometry/edge_index.hpp"
#include "sim/model/machine.hpp"

namespace furrow::coverage {

/// Driven from its first point to its last with the implement at work.
struct WorkLine {
    Polyline points;
    double area = 0;  ///< Of the crop that it works.
};

/// Once round the crop or round a hole, with the worked ground on the left; or once across, between two cells.
struct HeadlandPass {
    std::vector<WorkLine> lines;
    int depth = 0;  ///< The number of passes between it and the boundary.
    bool across = false;
};

struct Headlands {
    std::vector<HeadlandPass> passes;
    Land standing;  ///< What they leave.
};

/// Room for a U turn on a headland that is 30° off square, with the implement inside the field.
int passes_to_turn_in(const MachineType& type);

/// Each pass follows the edge of what the one before left standing, so there is no gap between them.
Headlands lay_headlands(const Polygon& part, const EdgeIndex& edges, const Layout& wishes, const MachineType& type);

}  // namespace furrow::coverage
