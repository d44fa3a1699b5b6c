#include "scenarios/ways/depot_roads.hpp"

#include <algorithm>

#include "scenarios/ways/road_graph.hpp"

namespace furrow::input {
namespace {

RoadMap part_of(RoadMap map, const std::vector<int>& components, int chosen) {
    map.keep_if([&](const RoadMap::Piece& piece) {
        return components[piece.from] == chosen && components[piece.to] == chosen;
    });
    return map;
}

RoadLimits stricter(RoadLimits road, const RoadLimits& barrier) {
    road.weight = std::min(road.weight, barrier.weight);
    road.width = std::min(road.width, barrier.width);
    road.height = std::min(road.height, barrier.height);
    if (!barrier.barrier.empty()) road.barrier = barrier.barrier;
    road.where = barrier.where;
    return road;
}

void place_barriers(RoadFile& file, RoadMap& map) {
    constexpr double on_the_road = 0.1;  // In OpenStreetMap a barrier is a node of its road.
    constexpr double half_length = 0.5;
    std::vector<RoadMap::Foot> ends;
    for (const Barrier& barrier : file.barriers) {
        for (const RoadMap::Foot& foot : map.feet_within(barrier.at, on_the_road)) {
            for (const int node : {map.pieces()[foot.piece].from, map.pieces()[foot.piece].to}) {
                const double away = distance(foot.at, map.nodes()[node]);
                if (away > half_length)
                    ends.push_back({foot.piece, between(foot.at, map.nodes()[node], half_length / away)});
            }
        }
    }
    map.nodes_at(ends);
    for (const Barrier& barrier : file.barriers) {
        for (const RoadMap::Foot& foot : map.feet_within(barrier.at, on_the_road)) {
            file.limits.push_back(stricter(file.limits[map.pieces()[foot.piece].kind.limits], barrier.limits));
            map.set_limits(foot.piece, static_cast<int>(file.limits.size()) - 1);
        }
    }
}

}  // namespace

RoadMap depot_roads(RoadFile& file, const SiteEntry& site) {
    RoadMap map(file.roads, file.divides);
    if (!file.from_osm) map.join_crossings();
    if (!file.barriers.empty()) place_barriers(file, map);
    const std::vector<int> components = components_of(map);
    std::vector<int> sizes(components.size());
    for (const int component : components) ++sizes[component];
    RoadMap largest = part_of(map, components, static_cast<int>(std::ranges::max_element(sizes) - sizes.begin()));
    if (largest.pieces().empty())
        throw InputError(site.roads.origin, "No road in this file leads there and back.", "Check its `oneway` values.");

    const Point depot = site.depots.front().at.point;
    const auto from_depot = [&](const RoadMap& roads) {
        return roads.link_from(depot).value_or(RoadMap::Foot{.away = HUGE_VAL});
    };
    const RoadMap::Foot foot = from_depot(map);
    RoadMap own = part_of(map, components, components[map.pieces()[foot.piece].from]);
    const auto off_road = [&](const RoadMap& roads) {
        double metres = from_depot(roads).away * static_cast<double>(site.fields.size());
        for (const FieldEntry& entry : site.fields) metres += roads.nearest(entry.field.at).away;
        return metres;
    };
    const bool differs = !own.pieces().empty() && from_depot(largest).away > foot.away;
    return differs && off_road(own) < off_road(largest) ? std::move(own) : std::move(largest);
}

}  // namespace furrow::input
