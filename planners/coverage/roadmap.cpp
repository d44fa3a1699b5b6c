#include "planners/coverage/roadmap.hpp"

#include <algorithm>
#include <numeric>

#include "planners/coverage/manoeuvre.hpp"

namespace furrow::coverage {

std::vector<Point> bends_around(const Polygon& outline, const Fence& fence, double clearance) {
    constexpr double just_inside = 1e-3;
    std::vector<Point> bends;
    for_each_ring(outline, [&](const Ring& ring) {
        for (std::size_t i = 1; i < ring.size(); ++i) {
            const Point in = unit(ring[i] - ring[i - 1]);
            const Point out = unit(ring[i + 1 < ring.size() ? i + 1 : 1] - ring[i]);
            if (cross(in, out) >= 0) continue;
            const Point inward = unit(left_of(in + out) + in - out);
            const Point start = ring[i] + inward * just_inside;
            if (fence.holds(start))
                bends.push_back(start + inward * (fence.free_run(start, inward, 2 * clearance) / 2));
        }
    });
    return bends;
}

Roadmap::Roadmap(Fence fence, std::vector<Point> nodes)
    : fence_(std::move(fence)), nodes_(std::move(nodes)), sights_(nodes_.size() * nodes_.size()) {}

Roadmap::Sight Roadmap::sight(Point a, Point b) const {
    const Crossed crossed = fence_.crossed(a, b);
    return crossed.boundary ? Sight::blocked : crossed.crop ? Sight::over_crop : Sight::clear;
}

Roadmap::Sight Roadmap::sight(int a, int b) const {
    Sight& known = sights_[a * nodes_.size() + b];
    if (known == Sight::unknown) known = sights_[b * nodes_.size() + a] = sight(nodes_[a], nodes_[b]);
    return known;
}

double Roadmap::weight(Sight sight, Crop crop) {
    if (sight == Sight::blocked) return never;
    return sight == Sight::over_crop && crop == Crop::spare ? crop_aversion : 1;
}

// A*, or with no goal Dijkstra. Every pair of nodes is a possible edge, so a scan is quicker than a heap.
Roadmap::Search Roadmap::search(Point from, std::optional<Point> to, Crop crop) const {
    Search found{.previous = std::vector<int>(nodes_.size(), none)};
    std::vector<double> remaining;
    for (const Point node : nodes_) {
        found.cost.push_back(node == from ? 0 : distance(from, node) * weight(sight(from, node), crop));
        remaining.push_back(to ? distance(node, *to) : 0);
    }
    double best = to && *to != from ? distance(from, *to) * weight(sight(from, *to), crop) : never;

    std::vector<int> open(nodes_.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
        const auto nearest = std::ranges::min_element(open, {}, [&](int i) { return found.cost[i] + remaining[i]; });
        const int node = *nearest;
        if (found.cost[node] + remaining[node] >= best) break;
        *nearest = open.back();
        open.pop_back();

        const double whole = to ? found.cost[node] + remaining[node] * weight(sight(nodes_[node], *to), crop) : never;
        if (whole < best) {
            best = whole;
            found.last = node;
        }
        for (const int next : open) {
            const double apart = distance(nodes_[node], nodes_[next]);
            if (found.cost[node] + apart >= found.cost[next]) continue;
            if (const double cost = found.cost[node] + apart * weight(sight(node, next), crop);
                cost < found.cost[next]) {
                found.cost[next] = cost;
                found.previous[next] = node;
            }
        }
    }
    return found;
}

Polyline Roadmap::way(Point from, Point to, Crop crop) const {
    if (from == to) return {from, to};
    const Search found = search(from, to, crop);
    if (found.last == none && fence_.blocks(from, to)) return {};
    Polyline line{to};
    for (int node = found.last; node != none; node = found.previous[node]) line.push_back(nodes_[node]);
    line.push_back(from);
    std::ranges::reverse(line);
    return line;
}

std::vector<double> Roadmap::distances_from(Point from, Crop crop) const {
    return search(from, std::nullopt, crop).cost;
}

double Roadmap::distance_beyond(const std::vector<double>& distances, Point to) const {
    double best = never;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        const double whole = distances[i] + distance(nodes_[i], to);
        if (whole < best && !fence_.blocks(nodes_[i], to)) best = whole;
    }
    return best;
}

}  // namespace furrow::coverage
