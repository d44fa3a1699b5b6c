#include "scenarios/ways/gates.hpp"

#include <algorithm>

namespace furrow::input {
namespace {

constexpr double key_node_spacing = 50;

struct Roadside {
    Point at;
    double to_road = 0;
};

double distance_to_any(const std::vector<Point>& others, Point point) {
    double least = HUGE_VAL;
    for (const Point other : others) least = std::min(least, distance(other, point));
    return least;
}

double perimeter_of(const std::vector<Polygon>& land) {
    double metres = 0;
    for (const Polygon& part : land) metres += length_of(part.outer);
    return metres;
}

/// A boundary is often drawn along the middle of a river, so a link is tested from a step behind its gate.
bool is_clear(Point gate, Point road, const RoadMap& map) {
    constexpr double step = 1;
    const double length = distance(gate, road);
    return length == 0 || !map.crosses_divide(between(gate, road, -step / length), road);
}

std::vector<Roadside> roadsides_within(double radius, const std::vector<Polygon>& land, const RoadMap& map) {
    const double step = std::max(10.0, perimeter_of(land) / 1000);
    std::vector<Roadside> found;
    for (const Polygon& part : land) {
        for (std::size_t i = 1; i < part.outer.size(); ++i) {
            const Point a = part.outer[i - 1];
            const Point b = part.outer[i];
            const int samples = static_cast<int>(std::ceil(distance(a, b) / step));
            for (int sample = 0; sample < samples; ++sample) {
                const auto foot = map.link_within(between(a, b, 1.0 * sample / samples), radius);
                if (!foot) continue;
                const Point at = nearest_on_segment(a, b, foot->at);
                if (is_clear(at, foot->at, map)) found.push_back({.at = at, .to_road = distance(at, foot->at)});
            }
        }
    }
    return found;
}

/// The one point of a field that no road comes near.
std::vector<Roadside> remote_roadside(const std::vector<Polygon>& land, const RoadMap& map) {
    Point at = land.front().outer.front();
    for (int round = 0; round < 3; ++round) at = nearest_on_boundary(land, map.nearest(at).at);
    if (const RoadMap::Foot foot = map.nearest(at); is_clear(at, foot.at, map)) return {{at, foot.away}};

    constexpr int samples = 24;
    std::vector<Roadside> found;
    for (const Polygon& part : land) {
        for (const Point point : spread_along(part.outer, samples / static_cast<int>(land.size()) + 1)) {
            const auto foot = map.link_within(point, found.empty() ? HUGE_VAL : found.front().to_road);
            if (foot && is_clear(point, foot->at, map)) found = {{point, foot->away}};
        }
    }
    return found;
}

std::vector<Roadside> roadsides_of(const std::vector<Polygon>& land, const RoadMap& map) {
    for (const double radius : {roadside, 10 * roadside}) {
        if (std::vector<Roadside> found = roadsides_within(radius, land, map); !found.empty()) return found;
    }
    return remote_roadside(land, map);
}

}  // namespace

std::optional<Entrances> entrances_from_roads(const std::vector<Polygon>& land, const RoadMap& map, Point depot,
                                              std::size_t most_gates) {
    std::vector<Roadside> sides = roadsides_of(land, map);
    if (sides.empty()) return std::nullopt;
    std::ranges::stable_sort(
        sides, {}, [&](const Roadside& side) { return std::pair(std::round(side.to_road), distance(side.at, depot)); });
    const double reach = std::max(roadside, sides.front().to_road + 5);
    std::erase_if(sides, [&](const Roadside& side) { return side.to_road > reach; });

    Entrances entrances{.gates = {sides.front().at}};
    const double apart = std::max(100.0, perimeter_of(land) / 8);
    const auto from_gates = [&](const Roadside& side) { return distance_to_any(entrances.gates, side.at); };
    // Going round by the road is worth more than a few metres of track to reach it.
    const auto worth = [&](const Roadside& side) { return from_gates(side) - 5 * side.to_road; };
    while (entrances.gates.size() < most_gates) {
        const Roadside next = *std::ranges::max_element(sides, {}, worth);
        if (from_gates(next) < apart) break;
        entrances.gates.push_back(next.at);
    }
    entrances.key_nodes = entrances.gates;
    for (const Roadside& side : sides) {
        if (distance_to_any(entrances.key_nodes, side.at) >= key_node_spacing) entrances.key_nodes.push_back(side.at);
    }
    return entrances;
}

std::vector<Point> gates_facing(const std::vector<Polygon>& land, const std::vector<Point>& depots,
                                std::size_t most_gates) {
    std::vector<std::pair<double, Point>> facing;
    for (const Point depot : depots) {
        const Point gate = nearest_on_boundary(land, depot);
        facing.emplace_back(distance(gate, depot), gate);
    }
    std::ranges::stable_sort(facing, {}, &std::pair<double, Point>::first);
    std::vector<Point> gates;
    for (const auto& [metres, gate] : facing) {
        if (gates.size() < most_gates && distance_to_any(gates, gate) >= roadside) gates.push_back(gate);
    }
    return gates;
}

}  // namespace furrow::input
