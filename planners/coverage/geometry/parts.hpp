#pragma once

#include <vector>

#include "planners/coverage/geometry/land.hpp"

namespace furrow::coverage {

/// A point on the boundary of one part of a field.
struct Door {
    int part = 0;
    Point at;
};

Door door_nearest(const Land& land, Point point);

/// The direction into a part from a point on its boundary.
double inward_heading(const Polygon& part, Point door);

/// A straight drive from one part to another.
struct Hop {
    Door from;
    Door to;
};

/// The shortest hops that join all parts of a field. None of them crosses a third part.
class PartTree {
public:
    PartTree(const Land& land, Door gate);

    /// The door by which each part is first entered, in an order that finishes one branch before the next.
    [[nodiscard]] std::vector<Door> visits() const;
    [[nodiscard]] std::vector<Hop> hops(int from, int to) const;

private:
    /// From the gate's part.
    [[nodiscard]] std::vector<Hop> hops_to(int part) const;

    int root_;
    std::vector<Hop> into_;  ///< By part; for the root, from the gate to itself.
};

}  // namespace furrow::coverage
