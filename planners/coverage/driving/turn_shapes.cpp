#include "planners/coverage/driving/turn_shapes.hpp"

#include <algorithm>

namespace furrow::coverage {
namespace {

constexpr double negligible = 1e-6;
constexpr std::array<double, 2> left_and_right{1, -1};

Move straight(double length) { return {std::abs(length) < negligible ? 0 : length, 0}; }

class ShapeList {
public:
    ShapeList(Pose from, Pose to, const Steering& steering)
        : from_(from),
          to_(to),
          along_from_(unit_at(from.heading)),
          along_to_(unit_at(to.heading)),
          steering_(steering),
          radius_(steering.radius) {
        shapes_.reserve(48);
    }

    void add_arc_straight_arc(double first_side, double last_side) {
        const Point gap = last_centre(last_side) - first_centre(first_side);
        const double sideways = (last_side - first_side) * radius_;
        const double squared = dot(gap, gap) - sideways * sideways;
        if (squared < -negligible) return;
        const double length = std::sqrt(std::max(squared, 0.0));
        for (const double run : {length, -length}) {
            // Turning the gap by this much lays it along the straight.
            const Point along = gap * run - left_of(gap) * sideways;
            const double heading = norm(gap) < negligible ? from_.heading : angle_of(along);
            add({arc(first_side, heading - from_.heading), straight(run), arc(last_side, to_.heading - heading)});
        }
    }

    void add_three_arcs(double side) {
        const Point first = first_centre(side);
        const Point last = last_centre(side);
        const double apart = distance(first, last);
        if (apart < negligible || apart > 4 * radius_) return;
        const Point out = left_of(last - first) * (std::sqrt(4 * radius_ * radius_ - apart * apart / 4) / apart);
        for (const double which : left_and_right) {
            const Point middle = between(first, last, 0.5) + out * which;
            const double onto = angle_of(middle - first) + side * pi / 2;
            const double off = angle_of(middle - last) + side * pi / 2;
            add({arc(side, onto - from_.heading), arc(-side, off - onto), arc(side, to_.heading - off)});
        }
    }

    void add_straight_arc_straight(double side) {
        const double sine = cross(along_from_, along_to_);
        if (std::abs(sine) < 0.01) return;
        const Point gap = last_centre(side) - first_centre(side);
        add({straight(cross(gap, along_to_) / sine), arc(side, to_.heading - from_.heading),
             straight(cross(along_from_, gap) / sine)});
    }

    void add_pivots() {
        const double length = distance(from_.at, to_.at);
        const double heading = length < negligible ? from_.heading : angle_of(to_.at - from_.at);
        keep({Move{0, wrapped(heading - from_.heading)}, straight(length), Move{0, wrapped(to_.heading - heading)}});
    }

    std::vector<TurnShape> sorted() && {
        std::ranges::stable_sort(shapes_, {}, &TurnShape::time);
        return std::move(shapes_);
    }

private:
    [[nodiscard]] Point first_centre(double side) const { return from_.at + left_of(along_from_) * (side * radius_); }
    [[nodiscard]] Point last_centre(double side) const { return to_.at + left_of(along_to_) * (side * radius_); }

    /// The shorter way round a circle on this side, in whichever gear that takes.
    [[nodiscard]] Move arc(double side, double turn) const {
        turn = wrapped(turn);
        return std::abs(turn) * radius_ < negligible ? Move{} : Move{side * radius_ * turn, turn};
    }

    void keep(const std::array<Move, 3>& moves) { shapes_.push_back({moves, steering_.time(moves)}); }

    /// Keeps the shape, and its variants that drive forward round the rest of a circle instead of reversing on it.
    void add(std::array<Move, 3> moves, std::size_t first_open = 0) {
        keep(moves);
        for (std::size_t i = first_open; i < moves.size(); ++i) {
            const Move reversed = moves[i];
            if (reversed.length >= 0 || std::abs(reversed.turn) < pi / 9) continue;
            moves[i] = {2 * pi * radius_ + reversed.length, reversed.turn - std::copysign(2 * pi, reversed.turn)};
            add(moves, i + 1);
            moves[i] = reversed;
        }
    }

    Pose from_;
    Pose to_;
    Point along_from_;
    Point along_to_;
    const Steering& steering_;
    double radius_;
    std::vector<TurnShape> shapes_;
};

}  // namespace

std::vector<TurnShape> turn_shapes(Pose from, Pose to, const Steering& steering) {
    ShapeList list(from, to, steering);
    if (steering.pivots) list.add_pivots();
    if (steering.radius > 0) {
        for (const double side : left_and_right) {
            list.add_arc_straight_arc(side, side);
            list.add_arc_straight_arc(side, -side);
            list.add_three_arcs(side);
            list.add_straight_arc_straight(side);
        }
    }
    return std::move(list).sorted();
}

}  // namespace furrow::coverage
