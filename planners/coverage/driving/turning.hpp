#pragma once

#include "planners/coverage/driving/roadmap.hpp"
#include "planners/coverage/geometry/manoeuvre.hpp"

namespace furrow::coverage {

/// What a machine has to do for want of room, from the least trouble to the most.
enum class Squeeze { roomy, backs_out, shunts, no_room };

struct Route {
    Moves moves;
    double cost = never;  ///< Seconds, and more for running close to the boundary or over the crop.
    Squeeze squeeze = Squeeze::roomy;
    bool trespasses = false;  ///< Over the crop, or through a gap that is narrower than the machine.

    [[nodiscard]] bool exists() const { return cost < never; }
    [[nodiscard]] Route then(const Route& next) const;
    /// The same line from its other end, by a machine that faces the other way.
    [[nodiscard]] Route retraced() const;
    void keep_cheaper(Route other) {
        if (other.cost < cost) *this = std::move(other);
    }
};

/// Finds manoeuvres that stay inside a part. Each search gives the cheapest route that costs less than `bound`, or
/// one that does not exist.
class Turning {
public:
    Turning(const EdgeIndex& edges, const Steering& steering, CropCare crop);

    /// A single turn shape.
    [[nodiscard]] Route direct(Pose from, Pose to, double bound = never) const;
    /// A turn shape made where there is more room, after backing out or before backing in.
    [[nodiscard]] Route backing(Pose from, Pose to, double bound = never) const;
    /// To and fro on opposite locks, as often as it takes.
    [[nodiscard]] Route shunting(Pose from, Pose to, double bound = never) const;

    /// By ever smaller manoeuvres along the straight line, as in parking a car.
    [[nodiscard]] Route inching(Pose from, Pose to) const;

    /// The time that a turn takes in the open.
    [[nodiscard]] double unhindered(Pose from, Pose to) const;
    /// No route between the points is quicker.
    [[nodiscard]] double least_time(Point from, Point to) const;
    [[nodiscard]] const EdgeIndex& edges() const { return edges_; }

private:
    [[nodiscard]] Crossed crossed(Pose pose, Move move) const;
    [[nodiscard]] Route priced(Pose from, std::span<const Move> moves, double time) const;
    [[nodiscard]] Route straight(Pose from, double length) const;
    [[nodiscard]] Route shifted(Pose from, Pose to, std::pair<double, double> runs, double bound) const;
    [[nodiscard]] Move longest_arc(Pose pose, double gear, double sense) const;
    [[nodiscard]] Route shunts(Pose from, Pose to, double gear, double sense, double bound) const;
    [[nodiscard]] Route by_halves(Pose from, Pose to, int depth) const;

    const EdgeIndex& edges_;
    Steering steering_;
    CropCare crop_;
    mutable Polyline scratch_;
};

}  // namespace furrow::coverage
