#include "planners/coverage/driving/roadmap.hpp"

#include <algorithm>
#include <numeric>

#include "planners/coverage/geometry/manoeuvre.hpp"

namespace furrow::coverage {
namespace {

// The metres that a driver would go to keep off the verge, and out of a narrow gap.
constexpr double verge_aversion = 20;
constexpr double gap_aversion = 300;

double weighed(double length, Crossed crossed, CropCare crop) {
    if (crossed.boundary) return never;
    return length * (crossed.crop && crop == CropCare::spare ? crop_aversion : 1) +
           (crossed.verge ? verge_aversion : 0) + (crossed.gap ? gap_aversion : 0);
}

}  // namespace

std::vector<Point> bends_around(const Polygon& outline, const EdgeIndex& edges, double clearance) {
    constexpr double just_inside = 1e-3;
    std::vector<Point> bends;
    for_each_ring(outline, [&](const Ring& ring) {
        for (std::size_t i = 1; i < ring.size(); ++i) {
            const Point in = unit(ring[i] - ring[i - 1]);
            const Point out = unit(ring[i + 1 < ring.size() ? i + 1 : 1] - ring[i]);
            if (cross(in, out) >= 0) continue;
            const Point inward = unit(left_of(in + out) + in - out);
            const Point start = ring[i] + inward * just_inside;
            if (edges.holds(start))
                bends.push_back(start + inward * (edges.free_run(start, inward, 2 * clearance) / 2));
        }
    });
    return bends;
}

Roadmap::Roadmap(EdgeIndex edges, std::vector<Point> nodes)
    : edges_(std::move(edges)), nodes_(std::move(nodes)), sights_(nodes_.size() * nodes_.size()) {}

double Roadmap::cost_between(Point a, Point b, CropCare crop) const {
    return a == b ? 0 : weighed(distance(a, b), edges_.crossed(a, b), crop);
}

double Roadmap::cost_between(int a, int b, CropCare crop) const {
    std::optional<Crossed>& sight = sights_[std::min(a, b) * nodes_.size() + std::max(a, b)];
    if (!sight) sight = edges_.crossed(nodes_[std::min(a, b)], nodes_[std::max(a, b)]);
    return weighed(distance(nodes_[a], nodes_[b]), *sight, crop);
}

// A*, or with no goal Dijkstra. Every pair of nodes is a possible edge, so a scan is quicker than a heap.
Roadmap::Search Roadmap::search(Point from, std::optional<Point> to, CropCare crop) const {
    Search found{.previous = std::vector<int>(nodes_.size(), none)};
    std::vector<double> remaining;
    for (const Point node : nodes_) {
        found.cost.push_back(cost_between(from, node, crop));
        remaining.push_back(to ? distance(node, *to) : 0);
    }
    double best = to ? cost_between(from, *to, crop) : never;

    std::vector<int> open(nodes_.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
        const auto nearest = std::ranges::min_element(open, {}, [&](int i) { return found.cost[i] + remaining[i]; });
        const int node = *nearest;
        if (found.cost[node] + remaining[node] >= best) break;
        *nearest = open.back();
        open.pop_back();

        const double whole = to ? found.cost[node] + cost_between(nodes_[node], *to, crop) : never;
        if (whole < best) {
            best = whole;
            found.last = node;
        }
        for (const int next : open) {
            if (found.cost[node] + distance(nodes_[node], nodes_[next]) >= found.cost[next]) continue;
            if (const double cost = found.cost[node] + cost_between(node, next, crop); cost < found.cost[next]) {
                found.cost[next] = cost;
                found.previous[next] = node;
            }
        }
    }
    return found;
}

Polyline Roadmap::way(Point from, Point to, CropCare crop) const {
    if (from == to) return {from, to};
    const Search found = search(from, to, crop);
    if (found.last == none && edges_.blocks(from, to)) return {};
    Polyline line{to};
    for (int node = found.last; node != none; node = found.previous[node]) line.push_back(nodes_[node]);
    line.push_back(from);
    std::ranges::reverse(line);
    return line;
}

std::vector<double> Roadmap::distances_from(Point from, CropCare crop) const {
    return search(from, std::nullopt, crop).cost;
}

double Roadmap::distance_beyond(const std::vector<double>& distances, Point to) const {
    double best = never;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        const double whole = distances[i] + distance(nodes_[i], to);
        if (whole < best && !edges_.blocks(nodes_[i], to)) best = whole;
    }
    return best;
}

}  // namespace furrow::coverage
