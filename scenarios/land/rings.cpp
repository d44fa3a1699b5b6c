#include "scenarios/land/rings.hpp"

#include <algorithm>

namespace furrow::input {
namespace {

/// The number of the edge, from 1, that `point` lies on; 0 if there is none.
std::size_t edge_under(const Ring& ring, Point point) {
    constexpr double on_it = 0.01;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        if (distance(nearest_on_segment(ring[i - 1], ring[i], point), point) < on_it) return i;
    }
    return 0;
}

/// In the direction of the ring.
Polyline arc_of(const Ring& ring, Point from, Point to) {
    Polyline arc{from};
    const std::size_t last = edge_under(ring, to);
    for (std::size_t edge = edge_under(ring, from); edge != last; edge = edge % (ring.size() - 1) + 1)
        arc.push_back(ring[edge]);
    arc.push_back(to);
    return arc;
}

}  // namespace

void Box::include(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
}

void Box::include(const Polyline& line) {
    for (const Point point : line) include(point);
}

void Box::include(const std::vector<Polygon>& land) {
    for (const Polygon& part : land) include(part.outer);
}

std::vector<Point> spread_along(const Polyline& line, int count) {
    const double step = length_of(line) / count;
    std::vector<Point> points;
    double ahead = step / 2;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double length = distance(line[i - 1], line[i]);
        for (; ahead < length && std::ssize(points) < count; ahead += step)
            points.push_back(between(line[i - 1], line[i], ahead / length));
        ahead -= length;
    }
    return points;
}

double share_within(const Ring& ring, const std::vector<Polygon>& land) {
    constexpr int samples = 16;
    const auto is_inside = [&](Point point) { return contains(land, point); };
    return static_cast<double>(std::ranges::count_if(spread_along(ring, samples), is_inside)) / samples;
}

std::vector<Polygon> assembled(std::vector<Ring> outers, std::vector<Ring> holes) {
    if (outers.empty()) return {};
    std::ranges::stable_sort(outers, {}, size_of);
    std::vector<Polygon> polygons;
    std::vector<std::vector<Polygon>> outlines;
    std::vector<double> sizes;
    for (Ring& outer : outers) {
        outer.push_back(outer.front());
        sizes.push_back(size_of(outer));
        outlines.push_back({{.outer = outer}});
        polygons.push_back({.outer = std::move(outer)});
    }
    for (Ring& hole : holes) {
        hole.push_back(hole.front());
        std::size_t owner = std::ranges::upper_bound(sizes, size_of(hole)) - sizes.begin();
        while (owner < outlines.size() && share_within(hole, outlines[owner]) == 0) ++owner;
        polygons[owner < outlines.size() ? owner : 0].holes.push_back(std::move(hole));
    }
    return polygons;
}

std::optional<Point> crossing(Point a, Point b, Point c, Point d) {
    const double turn = cross(b - a, d - c);
    if (std::abs(turn) < 1e-9) return std::nullopt;
    const double along_first = cross(c - a, d - c) / turn;
    const double along_second = cross(c - a, b - a) / turn;
    const bool on_both =
        std::min(along_first, along_second) >= -1e-9 && std::max(along_first, along_second) <= 1 + 1e-9;
    return on_both ? std::optional(between(a, b, along_first)) : std::nullopt;
}

Point nearest_on_boundary(const std::vector<Polygon>& land, Point point) {
    Point best = land.front().outer.front();
    for (const Polygon& part : land) {
        const Point foot = nearest_on_line(part.outer, point);
        if (distance(foot, point) < distance(best, point)) best = foot;
    }
    return best;
}

Polyline along_boundary(const std::vector<Polygon>& land, Point from, Point to) {
    for (const Polygon& part : land) {
        if (edge_under(part.outer, from) == 0 || edge_under(part.outer, to) == 0) continue;
        Polyline onward = arc_of(part.outer, from, to);
        Polyline back = arc_of(part.outer, to, from);
        std::ranges::reverse(back);
        return length_of(onward) <= length_of(back) ? onward : back;
    }
    return {from, to};
}

}  // namespace furrow::input
