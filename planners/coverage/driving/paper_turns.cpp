#include "planners/coverage/driving/paper_turns.hpp"

#include <algorithm>

#include "planners/coverage/driving/turn_shapes.hpp"

namespace furrow::coverage {

PaperTurn paper_turn(const MachineType& type, Pose from, Pose to) {
    // Surveyed rows are not quite parallel; their mean direction makes the way back cost the same.
    const Point along = unit(unit_at(from.heading) - unit_at(to.heading));
    const double spacing = std::abs(cross(along, to.at - from.at));
    const double stagger = dot(along, to.at - from.at);
    const double radius = type.turn_radius.si;

    const Length arcs{pi * radius};
    const Length straight{norm({spacing - 2 * radius, stagger})};
    const bool roomy = spacing >= 2 * radius - 1e-9;
    if (type.turn_model == TurnModel::xie_2025) {
        return {arcs + straight, (arcs + straight) / (roomy ? type.turn_speed : type.reverse_speed)};
    }
    if (roomy) return {arcs + straight, arcs / type.turn_speed + straight / type.headland_speed};

    // The paper prints spacing - 2r here, but its tables follow from spacing + 2r.
    const double cosine = 1 - (stagger * stagger + std::pow(spacing + 2 * radius, 2)) / (8 * radius * radius);
    const Length omega{(3 * pi - std::acos(std::max(cosine, -1.0))) * radius};
    return {omega, omega / type.turn_speed};
}

Leg paper_turn_leg(const MachineType& type, Pose from, Pose to) {
    Steering steering{.radius = type.turn_radius.si, .pivots = type.turn_radius.si == 0};
    if (type.turn_model == TurnModel::han_2022) steering.gear_change = 1e9;
    const PaperTurn turn = paper_turn(type, from, to);
    return {.kind = LegKind::turn,
            .points = trace(from, turn_shapes(from, to, steering).front().moves),
            .length = turn.length,
            .time = turn.time};
}

double turn_time(const MachineType& type, Pose from, Pose to, std::span<const Move> moves) {
    const bool single = std::ranges::count_if(moves, [](Move move) { return move.length != 0; }) <= 3;
    const bool parallel = std::abs(wrapped(to.heading - from.heading - pi)) < 1e-6;
    if (follows_a_paper(type) && single && parallel) return paper_turn(type, from, to).time.si;
    return Steering::of(type, LegKind::turn).time(moves);
}

}  // namespace furrow::coverage
