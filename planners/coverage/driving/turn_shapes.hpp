#pragma once

#include <array>

#include "planners/coverage/geometry/manoeuvre.hpp"

namespace furrow::coverage {

/// Three moves from one pose to another; some may be empty.
struct TurnShape {
    std::array<Move, 3> moves;
    double time = 0;
};

/// Every way to join two poses in three moves at full lock, each in either gear, the quickest first:
/// - arc, straight, arc: the Π or U turn, and with the straight in reverse the T turn;
/// - three arcs: the Ω turn, and with the middle one in reverse the fishtail;
/// - straight, arc, straight: a headland corner;
/// - for a machine that pivots: pivot, straight, pivot, which is the right-angle turn.
std::vector<TurnShape> turn_shapes(Pose from, Pose to, const Steering& steering);

}  // namespace furrow::coverage
