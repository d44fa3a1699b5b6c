#include "sim/model/geometry.hpp"

#include <algorithm>

namespace furrow {
namespace {

bool encloses(const Ring& ring, Point point) {
    bool inside = false;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        const Point a = ring[i - 1];
        const Point b = ring[i];
        const bool straddles = (a.y > point.y) != (b.y > point.y);
        if (straddles && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)) inside = !inside;
    }
    return inside;
}

}  // namespace

double length_of(const Polyline& line) {
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i) length += distance(line[i - 1], line[i]);
    return length;
}

double signed_area(const Ring& ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return twice / 2;
}

double area_of(const std::vector<Polygon>& land) {
    double area = 0;
    for (const Polygon& part : land) {
        area += std::abs(signed_area(part.outer));
        for (const Ring& hole : part.holes) area -= std::abs(signed_area(hole));
    }
    return area;
}

bool contains(const std::vector<Polygon>& land, Point point) {
    return std::ranges::any_of(land, [&](const Polygon& part) {
        return encloses(part.outer, point) &&
               std::ranges::none_of(part.holes, [&](const Ring& hole) { return encloses(hole, point); });
    });
}

Point nearest_on_segment(Point a, Point b, Point point) {
    const double squared = dot(b - a, b - a);
    return squared == 0 ? a : between(a, b, std::clamp(dot(point - a, b - a) / squared, 0.0, 1.0));
}

Point nearest_on_line(const Polyline& line, Point point) {
    Point best = line.front();
    double least = dot(best - point, best - point);
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Point foot = nearest_on_segment(line[i - 1], line[i], point);
        if (const double squared = dot(foot - point, foot - point); squared < least) {
            least = squared;
            best = foot;
        }
    }
    return best;
}

}  // namespace furrow
