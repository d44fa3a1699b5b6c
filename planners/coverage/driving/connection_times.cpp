#include "planners/coverage/driving/connection_times.hpp"

#include <algorithm>

#include "planners/coverage/driving/paper_turns.hpp"

namespace furrow::coverage {

ConnectionTimes::ConnectionTimes(const Ground& ground, const std::vector<Pose>& ends, const MachineType& type)
    : type_(type),
      turn_(Steering::of(type, LegKind::turn)),
      transit_(Steering::of(type, LegKind::transit)),
      close_(2 * turn_.radius + 1.5 * type.width.si) {
    std::vector<Point> nodes;
    for (const Ring& lane : ground.lanes) nodes.insert(nodes.end(), lane.begin(), lane.end() - 1);
    from_node_.resize(nodes.size());
    for (const Pose& pose : ends) {
        End& end = ends_.emplace_back(End{pose.at});
        join_lane(end, ground);
        for (const int node : end.nodes) {
            if (node == none || !from_node_[node].empty()) continue;
            from_node_[node] = ground.roadmap.distances_from(nodes[node], CropCare::spare);
        }
    }
    fit_turns(ground, ends);
}

void ConnectionTimes::join_lane(End& end, const Ground& ground) const {
    double least = never;
    int first = 0;
    for (const Ring& lane : ground.lanes) {
        const int points = static_cast<int>(lane.size()) - 1;
        for (int i = 0; i < points; ++i) {
            const Point foot = nearest_on_segment(lane[i], lane[i + 1], end.at);
            const double gap = distance(foot, end.at);
            if (gap >= least || ground.roadmap.edges().blocks(end.at, foot)) continue;
            end.to_lane = least = gap;
            end.nodes = {first + i, first + (i + 1) % points};
            end.to_nodes = {distance(foot, lane[i]), distance(foot, lane[i + 1])};
        }
        first += points;
    }
}

void ConnectionTimes::fit_turns(const Ground& ground, const std::vector<Pose>& ends) {
    const Turning turning(ground.roadmap.edges(), turn_, CropCare::spare);
    const double backing_out_and_in = 2 * turn_.radius / turn_.reverse_speed + 4 * turn_.gear_change;
    for (int a = 0; a < std::ssize(ends); ++a) {
        for (int b = 0; b < a; ++b) {
            if (distance(ends[a].at, ends[b].at) > close_) continue;
            const double cramped = along_lanes(ends_[a], ends_[b]) + backing_out_and_in;
            const Route route = turning.direct(ends[a], ends[b].about(), cramped);
            ends_[a].turns.emplace_back(
                b, route.exists() ? turn_time(type_, ends[a], ends[b].about(), route.moves) : cramped);
        }
    }
}

double ConnectionTimes::along_lanes(const End& a, const End& b) const {
    double way = never;
    if (a.nodes[0] != none && a.nodes == b.nodes) {
        way = std::abs(a.to_nodes[0] - b.to_nodes[0]);
    } else if (a.nodes[0] != none && b.nodes[0] != none) {
        for (const int i : {0, 1}) {
            for (const int j : {0, 1})
                way = std::min(way, a.to_nodes[i] + from_node_[a.nodes[i]][b.nodes[j]] + b.to_nodes[j]);
        }
    }
    const double apart = distance(a.at, b.at);
    if (way == never) way = crop_aversion * apart;

    // Two quarter circles take the place of one radius out, two along and one back in.
    const Steering& steering = link_kind(a.at, b.at, type_) == LegKind::turn ? turn_ : transit_;
    const double radius = steering.pivots ? 0 : steering.radius;
    const double stubs = steering.pivots ? 0 : std::max(a.to_lane + b.to_lane - 2 * radius, 0.0);
    const double straight = std::max(way + stubs, apart) - 2 * radius;
    const double curves = steering.pause + pi * (radius + steering.pivot_arm) / steering.curve_speed;
    return curves + (straight >= 0 ? straight / steering.straight_speed
                                   : 2 * steering.gear_change - straight / steering.reverse_speed);
}

double ConnectionTimes::between(int a, int b) const {
    const End& later = ends_[std::max(a, b)];
    const End& earlier = ends_[std::min(a, b)];
    if (distance(later.at, earlier.at) <= close_) {
        for (const auto& [other, time] : later.turns) {
            if (other == std::min(a, b)) return time;
        }
    }
    return along_lanes(later, earlier);
}

}  // namespace furrow::coverage
