#pragma once

#include <cmath>
#include <vector>

namespace furrow {

/// Metres east and north in the site's plane.
struct Point {
    double x = 0;
    double y = 0;

    constexpr bool operator==(const Point&) const = default;
    friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
};

constexpr double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
constexpr Point between(Point a, Point b, double fraction) { return a + (b - a) * fraction; }
inline double norm(Point a) { return std::sqrt(dot(a, a)); }
inline double distance(Point a, Point b) { return norm(b - a); }

using Polyline = std::vector<Point>;

/// Closed: the last point repeats the first.
using Ring = std::vector<Point>;

/// Valid, with the outer ring anticlockwise and the holes clockwise.
struct Polygon {
    Ring outer;
    std::vector<Ring> holes;

    bool operator==(const Polygon&) const = default;
};

double length_of(const Polyline& line);

/// Positive for an anticlockwise ring.
double signed_area(const Ring& ring);
double area_of(const std::vector<Polygon>& land);
bool contains(const std::vector<Polygon>& land, Point point);
Point nearest_on_segment(Point a, Point b, Point point);
Point nearest_on_line(const Polyline& line, Point point);

}  // namespace furrow
