#include "planners/coverage/geometry/parts.hpp"

#include <algorithm>

#include "planners/coverage/geometry/manoeuvre.hpp"

namespace furrow::coverage {
namespace {

double hop_length(const Hop& hop) { return distance(hop.from.at, hop.to.at); }

Hop shortest_hop(const Land& land, int from, int to) {
    std::vector<Hop> hops;
    for_each_ring(land[from], [&](const Ring& a) {
        for_each_ring(land[to], [&](const Ring& b) {
            const auto [out, in] = closest_points(a, b);
            hops.push_back({{from, out}, {to, in}});
        });
    });
    return std::ranges::min(hops, {}, hop_length);
}

}  // namespace

Door door_nearest(const Land& land, Point point) {
    std::vector<Door> doors;
    doors.reserve(land.size());
    for (int part = 0; part < std::ssize(land); ++part) doors.push_back({part, nearest_on_edge(land[part], point)});
    return std::ranges::min(doors, {}, [&](const Door& door) { return distance(door.at, point); });
}

double inward_heading(const Polygon& part, Point door) {
    // At a corner two edges are this close, and the sum of their normals halves its angle.
    constexpr double touching = 1e-3;
    Point inward;
    for_each_ring(part, [&](const Ring& ring) {
        for (std::size_t i = 1; i < ring.size(); ++i) {
            if (distance(nearest_on_segment(ring[i - 1], ring[i], door), door) > touching) continue;
            inward = inward + left_of(unit(ring[i] - ring[i - 1]));
        }
    });
    return angle_of(inward);
}

// Prim's algorithm.
PartTree::PartTree(const Land& land, Door gate) : root_(gate.part), into_(land.size(), {gate, gate}) {
    std::vector<int> waiting;
    for (int part = 0; part < std::ssize(land); ++part) {
        if (part == root_) continue;
        waiting.push_back(part);
        into_[part] = shortest_hop(land, root_, part);
    }
    while (!waiting.empty()) {
        const int joined = std::ranges::min(waiting, {}, [&](int part) { return hop_length(into_[part]); });
        std::erase(waiting, joined);
        for (const int part : waiting) {
            into_[part] = std::ranges::min(into_[part], shortest_hop(land, joined, part), {}, hop_length);
        }
    }
}

std::vector<Door> PartTree::visits() const {
    std::vector<Door> doors;
    for (std::vector<int> pending{root_}; !pending.empty();) {
        const int part = pending.back();
        pending.pop_back();
        doors.push_back(into_[part].to);
        for (const Hop& hop : into_) {
            if (hop.from.part == part && hop.to.part != root_) pending.push_back(hop.to.part);
        }
    }
    return doors;
}

std::vector<Hop> PartTree::hops_to(int part) const {
    std::vector<Hop> way;
    for (; part != root_; part = into_[part].from.part) way.insert(way.begin(), into_[part]);
    return way;
}

std::vector<Hop> PartTree::hops(int from, int to) const {
    const std::vector<Hop> back = hops_to(from);
    const std::vector<Hop> out = hops_to(to);
    const auto part_reached = [](const Hop& hop) { return hop.to.part; };
    const auto fork = std::ranges::mismatch(back, out, {}, part_reached, part_reached);
    std::vector<Hop> way;
    for (auto hop = fork.in1; hop != back.end(); ++hop) way.insert(way.begin(), {hop->to, hop->from});
    way.insert(way.end(), fork.in2, out.end());
    return way;
}

}  // namespace furrow::coverage
