#include "scenarios/ways/road_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/limits.hpp"
#include "scenarios/sections/field_file.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

bool is_any_of(std::string_view value, std::initializer_list<std::string_view> options) {
    return std::ranges::count(options, value) > 0;
}

/// A road's attributes, under OpenStreetMap's names.
class Tags {
public:
    Tags(const Layer& layer, const Feature& feature) : layer_(layer), feature_(feature) {}

    std::string operator[](std::string_view key) const {
        const auto column = layer_.column(key);
        return column ? lower_case(feature_.values[*column]) : "";
    }

    [[nodiscard]] std::string road_class() const {
        return layer_.column("highway") ? (*this)["highway"] : (*this)["fclass"];
    }
    [[nodiscard]] bool is_set(std::string_view key) const {
        return !is_any_of((*this)[key], {"", "no", "f", "false", "0"});
    }

private:
    const Layer& layer_;
    const Feature& feature_;
};

/// Motorways are closed to farm machines, and paths are too narrow.
bool is_drivable(const Tags& tags, bool classified) {
    const std::string kind = replaced(tags.road_class(), "_link", "");
    if (kind.empty()) return !classified;
    return !tags.is_set("motorroad") &&
           (kind.starts_with("track") || is_any_of(kind, {"trunk", "primary", "secondary", "tertiary", "unclassified",
                                                          "residential", "living_street", "service", "road"}));
}

/// The most specific access tag decides.
bool is_permitted(const Tags& tags, bool private_roads) {
    for (const auto* key : {"agricultural", "motor_vehicle", "vehicle", "access"}) {
        if (tags[key].empty()) continue;
        return std::ranges::any_of(split(tags[key], ';'), [&](const std::string& value) {
            return value == "private" ? private_roads
                                      : !is_any_of(value, {"no", "forestry", "emergency", "military", "bus", "psv"});
        });
    }
    return true;
}

void add_roads(const Tags& tags, std::vector<Polyline> lines, std::vector<Road>& roads) {
    const std::string direction = tags["oneway"];
    const bool backward = is_any_of(direction, {"-1", "reverse", "t", "tf"});
    const bool roundabout = direction.empty() && is_any_of(tags["junction"], {"roundabout", "circular"});
    const bool one_way = backward || roundabout || is_any_of(direction, {"yes", "true", "1", "f", "ft"});
    const bool walled = tags.is_set("bridge") || tags.is_set("tunnel") || tags.road_class().starts_with("trunk");
    for (Polyline& line : lines) {
        if (backward) std::ranges::reverse(line);
        roads.push_back({.line = std::move(line), .one_way = one_way, .open_sided = !walled});
    }
}

bool reaches(const Polyline& line, const Box& box) {
    Box own;
    for (const Point point : line) own.include(point);
    const bool finite = std::ranges::all_of(line, [](Point point) { return norm(point) < limits::coordinate; });
    return line.size() >= 2 && finite && own.meets(box);
}

}  // namespace

RoadFile read_roads(Reading& in, const SiteEntry& site, const Box& box) {
    const SiteFile& source = site.roads;
    RoadFile result;
    std::optional<std::pair<Crs, Plane::Projection>> projection;
    double metres = 0;
    const auto keep = [&](const Layer& layer, Feature& feature) {
        const Tags tags(layer, feature);
        if (!is_drivable(tags, layer.from_osm) || !is_permitted(tags, site.private_roads)) return false;
        if (!projection || projection->first != layer.crs)
            projection.emplace(layer.crs, projection_for(in, layer, source.crs, feature.shape));
        for (Polyline& line : feature.shape.lines) projection->second.apply_unchecked(line);
        std::erase_if(feature.shape.lines, [&](const Polyline& line) { return !reaches(line, box); });
        for (const Polyline& line : feature.shape.lines) metres += length_of(line);
        return !feature.shape.lines.empty();
    };
    const LayerRequest request{.geometry = LayerRequest::Geometry::lines,
                               .file = source.file,
                               .layer = source.layer,
                               .filter = source.filter,
                               .origin = source.origin,
                               .keep = keep};
    for (Layer& layer : read_layers(request, in.notes)) {
        result.from_osm = result.from_osm || layer.column("osm_id").has_value();
        for (Feature& feature : layer.features)
            add_roads(Tags(layer, feature), std::move(feature.shape.lines), result.roads);
    }
    if (metres > limits::road_metres) {
        throw InputError(
            source.origin,
            fmt::format("The roads near the site pass the limit of {:.0f} km.", limits::road_metres / 1000),
            "Cut the file down, or choose roads with `filter`.");
    }
    return result;
}

}  // namespace furrow::input
