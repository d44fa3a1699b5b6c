#include "planners/coverage/geometry/edge_index.hpp"

#include <algorithm>

namespace furrow::coverage {
namespace {

/// A segment through a shared corner crosses exactly one of the two edges, or else both or neither if it only touches.
bool segments_cross(Point a, Point b, Point p, Point q) {
    return (cross(b - a, p - a) > 0) != (cross(b - a, q - a) > 0) &&
           (cross(q - p, a - p) > 0) != (cross(q - p, b - p) > 0);
}

Polyline corners_of(const Land& land) {
    Polyline corners;
    for_each_ring(land, [&](const Ring& ring) { corners.insert(corners.end(), ring.begin(), ring.end()); });
    return corners;
}

double cell_size_for(const Box& box, std::size_t edges) {
    const double cells_across = 8 + 1.5 * std::sqrt(static_cast<double>(edges));
    return std::max(distance(box.low, box.high) / cells_across, 1.0);
}

}  // namespace

int EdgeIndex::column_of(double x) const {
    return static_cast<int>(std::clamp((x - box_.low.x) / cell_size_, 0.0, columns_ - 1.0));
}

int EdgeIndex::row_of(double y) const {
    return static_cast<int>(std::clamp((y - box_.low.y) / cell_size_, 0.0, rows_ - 1.0));
}

void EdgeIndex::walk(Point a, Point b, auto&& visit) const {
    constexpr double rounding = 1e-6;
    if (a.x > b.x) std::swap(a, b);
    const int last = column_of(b.x);
    double enters = a.y;
    for (int column = column_of(a.x); column <= last; ++column) {
        const double side = box_.low.x + (column + 1) * cell_size_;
        const double leaves = column == last ? b.y : a.y + (b.y - a.y) * (side - a.x) / (b.x - a.x);
        const int top = row_of(std::max(enters, leaves) + rounding);
        for (int row = row_of(std::min(enters, leaves) - rounding); row <= top; ++row) {
            if (visit(column * rows_ + row)) return;
        }
        enters = leaves;
    }
}

EdgeIndex::EdgeIndex(const Land& land, const Land& within_verge, const Land& crop)
    : box_(Box::around(corners_of(land))),
      cell_size_(cell_size_for(box_, corners_of(land).size())),
      columns_(1 + static_cast<int>((box_.high.x - box_.low.x) / cell_size_)),
      rows_(1 + static_cast<int>((box_.high.y - box_.low.y) / cell_size_)),
      cells_(static_cast<std::size_t>(columns_) * rows_) {
    const auto add_rings = [&](const Land& polygons, bool Crossed::*kind) {
        for_each_ring(polygons, [&](const Ring& ring) {
            for (std::size_t i = 1; i < ring.size(); ++i) add({ring[i - 1], ring[i], kind});
        });
    };
    add_rings(land, &Crossed::boundary);
    add_rings(within_verge, &Crossed::verge);
    add_rings(crop, &Crossed::crop);
}

void EdgeIndex::add(const Edge& edge) {
    walk(edge.a, edge.b, [&](int cell) {
        cells_[cell].push_back(edge);
        return false;
    });
}

Crossed EdgeIndex::crossed(Point a, Point b) const {
    Crossed found;
    walk(a, b, [&](int cell) {
        for (const Edge& edge : cells_[cell]) {
            if (segments_cross(a, b, edge.a, edge.b)) found.*edge.kind = true;
        }
        return found.boundary;
    });
    return found;
}

std::vector<double> EdgeIndex::crossings(Point a, Point b) const {
    std::vector<std::pair<double, const Edge*>> found;
    walk(a, b, [&](int cell) {
        for (const Edge& edge : cells_[cell]) {
            if (edge.kind != &Crossed::boundary || !segments_cross(a, b, edge.a, edge.b)) continue;
            const auto same = [&](const auto& seen) { return seen.second->a == edge.a && seen.second->b == edge.b; };
            if (std::ranges::any_of(found, same)) continue;
            const double before = cross(edge.b - edge.a, a - edge.a);
            found.emplace_back(before / (before - cross(edge.b - edge.a, b - edge.a)), &edge);
        }
        return false;
    });
    std::vector<double> fractions;
    fractions.reserve(found.size());
    for (const auto& crossing : found) fractions.push_back(crossing.first);
    std::ranges::sort(fractions);
    return fractions;
}

double EdgeIndex::free_run(Point from, Point direction, double limit) const {
    const std::vector<double> hits = crossings(from, from + direction * limit);
    return hits.empty() ? limit : hits.front() * limit;
}

bool EdgeIndex::is_near(Point point, double reach) const {
    for (int column = column_of(point.x - reach); column <= column_of(point.x + reach); ++column) {
        for (int row = row_of(point.y - reach); row <= row_of(point.y + reach); ++row) {
            for (const Edge& edge : cells_[column * rows_ + row]) {
                if (edge.kind != &Crossed::boundary) continue;
                if (distance(nearest_on_segment(edge.a, edge.b, point), point) < reach) return true;
            }
        }
    }
    return false;
}

bool EdgeIndex::holds(Point point) const {
    return point.y < box_.high.y && crossings(point, {point.x, box_.high.y + 1}).size() % 2 == 1;
}

}  // namespace furrow::coverage
