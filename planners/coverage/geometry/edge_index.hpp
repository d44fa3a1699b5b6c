#pragma once

#include <vector>

#include "planners/coverage/geometry/land.hpp"

namespace furrow::coverage {

/// The lines that a drive crosses.
struct Crossed {
    bool boundary = false;  ///< Forbidden.
    bool verge = false;     ///< Close to the boundary.
    bool gap = false;       ///< Narrower than the machine.
    bool crop = false;      ///< Ground that the tracks are to work.
};

/// The edges of one part of a field, in a grid for quick tests. A drive that starts inside the part and crosses no
/// boundary stays inside.
class EdgeIndex {
public:
    explicit EdgeIndex(const Polygon& part) : EdgeIndex(Land{part}, {}, {}) {}
    /// `land` must not be empty.
    EdgeIndex(const Land& land, const Land& within_verge, const Land& crop);

    void mark_gap(Point a, Point b) { add({a, b, &Crossed::gap}); }

    /// Stops looking at the first boundary.
    [[nodiscard]] Crossed crossed(Point a, Point b) const;
    [[nodiscard]] bool blocks(Point a, Point b) const { return crossed(a, b).boundary; }
    /// The fractions of the way from a to b at which it crosses the boundary, in order.
    [[nodiscard]] std::vector<double> crossings(Point a, Point b) const;
    /// How far one can go from a point along a unit vector, up to `limit`.
    [[nodiscard]] double free_run(Point from, Point direction, double limit) const;
    [[nodiscard]] bool is_near(Point point, double reach) const;
    [[nodiscard]] bool holds(Point point) const;

private:
    struct Edge {
        Point a;
        Point b;
        bool Crossed::*kind;
    };

    void add(const Edge& edge);

    [[nodiscard]] int column_of(double x) const;
    [[nodiscard]] int row_of(double y) const;
    /// Visits the cells that a segment may touch, until `visit` returns true.
    void walk(Point a, Point b, auto&& visit) const;

    Box box_;
    double cell_size_;
    int columns_;
    int rows_;
    std::vector<std::vector<Edge>> cells_;
};

}  // namespace furrow::coverage
