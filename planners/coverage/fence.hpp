#pragma once

#include <vector>

#include "planners/coverage/land.hpp"

namespace furrow::coverage {

/// The lines that a drive crosses.
struct Crossed {
    bool boundary = false;  ///< Forbidden.
    bool verge = false;     ///< Close to the boundary.
    bool crop = false;      ///< Ground that the tracks are to work.
};

/// The edges of one part of a field, in a grid for quick tests. A drive that starts inside the part and crosses no
/// boundary stays inside.
class Fence {
public:
    explicit Fence(const Polygon& part, const Land& within_verge = {}, const Land& crop = {});

    /// Bars a passage: from now on `crossed` takes this line for a boundary.
    void close(Point a, Point b);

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
        bool outline = false;  ///< One of the part's own edges.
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
