#include "scenarios/ways/join.hpp"

#include <algorithm>

#include "scenarios/ways/direct.hpp"

namespace furrow::input {

Site join_site(Reading& in, SiteEntry entry) {
    if (!entry.roads.file.empty() || !entry.terrain.file.empty() || !entry.matrix.file.empty()) {
        throw InputError(entry.origin, "Roads, terrain and matrices are not read yet.", "Leave them out.");
    }
    Site site{.soil = entry.soil, .to_lon_lat = in.plane->to_lon_lat()};
    std::vector<Point> places;
    std::vector<std::array<double, 3>> axes;
    const auto add_place = [&](Position at) {
        places.push_back(at.point);
        const bool ecef = entry.distance == Distance::manhattan_ecef;
        axes.push_back(ecef ? in.plane->earth_centred(at.point, at.height.value_or(0))
                            : std::array{at.point.x, at.point.y, 0.0});
        return static_cast<PlaceIndex>(places.size() - 1);
    };
    for (DepotEntry& depot : entry.depots) {
        depot.depot.place = add_place(depot.at);
        site.depots.push_back(depot.depot);
    }
    for (FieldEntry& item : entry.fields) {
        Field& field = item.field;
        if (item.gates.empty()) item.gates = {places.front()};
        for (const Point gate : item.gates) {
            field.gates.push_back(
                add_place({field.land.empty() ? field.at : nearest_on_boundary(field.land, gate), item.at.height}));
        }
        if (field.key_nodes.empty()) {
            for (const PlaceIndex gate : field.gates) field.key_nodes.push_back(places[gate]);
        }
        site.fields.push_back(std::move(field));
    }
    const Ground ground{.resistance = entry.road_resistance};
    site.network = entry.distance == Distance::straight ? straight_network(places, ground)
                                                        : manhattan_network(places, axes, ground);
    return site;
}

}  // namespace furrow::input
