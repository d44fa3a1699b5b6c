#include "scenarios/ways/road_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/limits.hpp"
#include "scenarios/sections/field_file.hpp"
#include "scenarios/text/words.hpp"
#include "scenarios/ways/road_tags.hpp"

namespace furrow::input {
namespace {

/// The columns in which GDAL, Geofabrik, Overpass Turbo, QuickOSM and OSMnx put OpenStreetMap's ids.
std::optional<std::size_t> osm_id_column(const Layer& layer) {
    for (const auto* name : {"osm_id", "@id", "full_id", "osmid"}) {
        if (const auto column = layer.column(name)) return column;
    }
    const auto id = layer.column("id");
    return id && !layer.features.empty() && layer.features.front().values[*id].starts_with("way/") ? id : std::nullopt;
}

/// Its `oneway` is B for both ways, which no column of truth values holds.
bool is_from_geofabrik(const Layer& layer) {
    const auto oneway = layer.column("oneway");
    const auto both_ways = [&](const Feature& road) { return same_name(road.values[*oneway], "B"); };
    return layer.column("fclass") || (oneway && std::ranges::any_of(layer.features, both_ways));
}

std::string label_of(const Layer& layer, const Feature& feature) {
    const std::optional<std::size_t> id = osm_id_column(layer);
    if (!id) return "feature " + feature.id;
    const std::string& number = feature.values[*id];
    return (feature.shape.lines.empty() ? "node " : "way ") + number.substr(number.find('/') + 1);
}

bool reaches(const Polyline& line, const Box& box) {
    const bool finite = std::ranges::all_of(line, [](Point point) { return norm(point) < limits::coordinate; });
    return line.size() >= 2 && finite && box_of(line).meets(box);
}

class RoadReader {
public:
    RoadReader(Reading& in, const SiteEntry& site, const Box& box) : in_(in), site_(site), box_(box) {}

    RoadFile read() {
        const SiteFile& source = site_.roads;
        // `layer` and `filter` choose roads. What is in their way may be anywhere in the file.
        const bool chooses = !source.layer.empty() || !source.filter.empty();
        LayerRequest request{.geometry = LayerRequest::Geometry::lines,
                             .file = source.file,
                             .origin = source.origin,
                             .keep =
                                 [&](const Layer& layer, Feature& feature) {
                                     note_hindrance(layer, feature, RoadTags(layer.columns, feature.values));
                                     return false;
                                 },
                             .in_local_metres = !in_.plane->georeferenced(),
                             .drawing_unit = source.drawing_unit};
        if (chooses) visit_features(request, in_.notes);

        request.layer = source.layer;
        request.filter = source.filter;
        request.keep = [&](const Layer& layer, Feature& feature) {
            const RoadTags tags(layer.columns, feature.values);
            if (!feature.shape.lines.empty() && tags.is_drivable())
                return tags.is_permitted(site_.private_roads) && place(layer, feature.shape);
            if (!chooses) note_hindrance(layer, feature, tags);
            return false;
        };
        for (Layer& layer : read_layers(request, in_.notes)) add_roads(layer);
        report();
        return std::move(file_);
    }

private:
    /// Takes a shape into the plane. False if none of it is near the site.
    bool place(const Layer& layer, Shape& shape) {
        const auto is_no_number = [](Point point) { return !std::isfinite(point.x + point.y); };
        if (std::ranges::any_of(shape.lines,
                                [&](const Polyline& line) { return std::ranges::any_of(line, is_no_number); }))
            throw InputError({layer.file}, "A line has a coordinate that is not a number.", "Export the file again.");
        // One point cannot show whether a file is in degrees, so the first line is looked at too.
        const bool is_line = !shape.lines.empty();
        if (!projection_ || projection_->first != layer.crs || (is_line && !has_seen_line_))
            projection_.emplace(layer.crs, projection_for(in_, layer, site_.roads.crs, {.lines = shape.lines}));
        has_seen_line_ = has_seen_line_ || is_line;
        for (Polyline& line : shape.lines) projection_->second.apply_unchecked(line);
        projection_->second.apply_unchecked(shape.points);
        std::erase_if(shape.lines, [&](const Polyline& line) { return !reaches(line, box_); });
        std::erase_if(shape.points, [&](Point point) { return !box_.holds(point); });

        for (const Polyline& line : shape.lines) metres_ += length_of(line);
        if (metres_ <= limits::road_metres) return !shape.lines.empty() || !shape.points.empty();
        throw InputError(
            site_.roads.origin,
            fmt::format("The roads near the site pass the limit of {:.0f} km.", limits::road_metres / 1000),
            "Cut the file down, or choose roads with `filter`.");
    }

    void note_hindrance(const Layer& layer, Feature& feature, const RoadTags& tags) {
        if (!feature.shape.lines.empty()) {
            if (!tags.is_divide() || !place(layer, feature.shape)) return;
            for (Polyline& line : feature.shape.lines) file_.divides.push_back({.line = std::move(line)});
        } else if (site_.road_limits) {
            std::set<std::string> unreadable;
            RoadLimits limits = tags.limits(site_.track_speeds, site_.private_roads, unreadable);
            if ((!limits.stops_any() && unreadable.empty()) || !place(layer, feature.shape)) return;
            unreadable_.merge(unreadable);
            limits.where = label_of(layer, feature);
            for (const Point point : feature.shape.points) file_.barriers.push_back({point, limits});
        }
    }

    void add_roads(Layer& layer) {
        file_.from_osm = file_.from_osm || osm_id_column(layer) || layer.column("other_tags");
        if (layer.others > 0)
            in_.notes.warn({layer.file}, "Left out for not being lines: " + layer.others_in_words() + ".");
        const bool is_geofabrik = is_from_geofabrik(layer);
        for (Feature& feature : layer.features) {
            const RoadTags tags(layer.columns, feature.values);
            if (tags.cut_short()) cut_short_.push_back(label_of(layer, feature));
            const RoadTags::Direction direction = tags.direction(is_geofabrik);
            const bool reversed = direction == RoadTags::Direction::against;
            const RoadKind kind{.one_way = direction != RoadTags::Direction::both,
                                .open_sided = tags.is_open_sided(),
                                .level = tags.level(),
                                .limits = site_.road_limits ? add_limits(tags, label_of(layer, feature), reversed) : 0};
            for (Polyline& line : feature.shape.lines) {
                if (reversed) std::ranges::reverse(line);
                file_.roads.push_back({std::move(line), kind});
            }
        }
    }

    int add_limits(const RoadTags& tags, std::string where, bool reversed) {
        RoadLimits limits = tags.limits(site_.track_speeds, site_.private_roads, unreadable_);
        limits.barrier.clear();  // On a road itself, the tag tells of a fence or a kerb beside it.
        if (!limits.stops_any() && !limits.along.limited() && !limits.against.limited()) return 0;
        if (reversed) std::swap(limits.along, limits.against);
        limits.where = std::move(where);
        file_.limits.push_back(std::move(limits));
        return static_cast<int>(file_.limits.size()) - 1;
    }

    void report() const {
        const Origin origin{site_.roads.file};
        if (!unreadable_.empty()) {
            in_.notes.warn(origin, fmt::format("These limits give no figure that can be read, and do not apply: {}.",
                                               listed({unreadable_.begin(), unreadable_.end()}, 5)));
        }
        if (!cut_short_.empty()) {
            in_.notes.warn(origin, fmt::format("The tags of {} are cut short, so access and limits may be missing. "
                                               "A GeoPackage holds them all.",
                                               listed(cut_short_, 5)));
        }
    }

    Reading& in_;
    const SiteEntry& site_;
    Box box_;
    RoadFile file_;
    std::optional<std::pair<Crs, Plane::Projection>> projection_;
    bool has_seen_line_ = false;
    double metres_ = 0;
    std::set<std::string> unreadable_;
    std::vector<std::string> cut_short_;
};

}  // namespace

RoadFile read_roads(Reading& in, const SiteEntry& site, const Box& box) { return RoadReader(in, site, box).read(); }

}  // namespace furrow::input
