#pragma once

// Offsets and overlays of polygons. GEOS stays behind this header.

#include <utility>
#include <vector>

#include "sim/model/geometry.hpp"

namespace furrow::coverage {

using Land = std::vector<Polygon>;

/// Metres of overlap that keep rounding from leaving threads between two pieces of land.
inline constexpr double hair = 0.02;

enum class Corners { round, square };

/// Grown by `metres`, or shrunk if that is negative.
Land offset(const Land& land, double metres, Corners corners);
Land without(const Land& land, const Land& cut);
Land overlap(const Land& a, const Land& b);
/// With fewer points, and within `tolerance` of where it was.
Land simplified(const Land& land, double tolerance);
/// The ground that an implement of this width passes over.
Land swaths(const std::vector<Polyline>& lines, double width);

/// Calls `visit` with the outer ring and then each hole. The land lies to the left of each.
void for_each_ring(const Polygon& polygon, auto&& visit) {
    visit(polygon.outer);
    for (const Ring& hole : polygon.holes) visit(hole);
}

void for_each_ring(const Land& land, auto&& visit) {
    for (const Polygon& polygon : land) for_each_ring(polygon, visit);
}

/// A ring's six longest edges, the longest first, once bends within `tolerance` metres are straightened.
std::vector<std::pair<Point, Point>> longest_edges(const Ring& ring, double tolerance);

Point nearest_on_edge(const Polygon& polygon, Point point);

/// A point on each of two rings, as close together as any. Between parallel edges they lie half-way along.
std::pair<Point, Point> closest_points(const Ring& a, const Ring& b);

struct Box {
    Point low;
    Point high;

    static Box around(const Polyline& line);
    [[nodiscard]] Box with(Point point) const;
    [[nodiscard]] bool within(double reach, const Box& other) const;
};

}  // namespace furrow::coverage
