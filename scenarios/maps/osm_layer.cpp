#include "scenarios/maps/osm_layer.hpp"

#include <cpl_vsi.h>
#include <fmt/core.h>

#include <algorithm>

#include "scenarios/land/gdal.hpp"
#include "scenarios/land/row_filter.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/maps/osm_shapes.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

enum class OsmForm { none, xml, json, pbf };

OsmForm osm_form_of(const std::string& path) {
    if (has_extension(path, ".pbf")) return OsmForm::pbf;
    std::string start = first_bytes(unzipped_path(path), 2048);
    std::erase(start, '\0');  // Of UTF-16.
    const auto shows = [&](std::string_view text) { return start.find(text) != std::string::npos; };
    if (shows("<osm ") || shows("<osm>")) return OsmForm::xml;
    if (shows("\"elements\"") && !shows("\"features\"") && !shows("\"Feature")) return OsmForm::json;
    const bool named_so = has_extension(path, ".osm") || has_extension(path, ".osm.gz");
    return named_so ? OsmForm::xml : OsmForm::none;
}

[[noreturn]] void refuse_unreadable(const std::string& shown, std::size_t most_bytes) {
    throw InputError({shown},
                     fmt::format("The file cannot be read, or unpacked it is over the limit of {} MB.",
                                 most_bytes / limits::megabyte),
                     "Cut it down to the site, or convert it to .osm.pbf.");
}

void scan_xml_file(const std::string& path, const std::string& shown, const OsmVisitor& visit) {
    const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file(VSIFOpenL(unzipped_path(path).c_str(), "rb"), VSIFCloseL);
    std::string block(std::size_t{1} << 18, '\0');
    const auto next_piece = [&] {
        if (!file || VSIFTellL(file.get()) > limits::map_bytes) refuse_unreadable(shown, limits::map_bytes);
        return std::string_view(block.data(), VSIFReadL(block.data(), 1, block.size(), file.get()));
    };
    scan_osm_xml(next_piece, shown, visit);
}

OsmScan scan_of(const std::string& path, const std::string& shown) {
    const OsmForm form = osm_form_of(path);
    if (form == OsmForm::pbf) return [=](const OsmVisitor& visit) { scan_osm_pbf(path, shown, visit); };
    if (form == OsmForm::xml) return [=](const OsmVisitor& visit) { scan_xml_file(path, shown, visit); };
    const std::optional<std::string> bytes = bytes_of(unzipped_path(path), limits::text_map_bytes);
    if (!bytes) refuse_unreadable(shown, limits::text_map_bytes);
    return [=, text = decode_text(*bytes, shown).text](const OsmVisitor& visit) { scan_osm_json(text, shown, visit); };
}

/// A closed way that is a square, a yard or a car park, and not a road round one. GDAL's conversion agrees.
bool is_a_place(const OsmElement& way) {
    constexpr std::string_view keys[] = {"aeroway",  "amenity", "boundary", "building", "craft",   "geological",
                                         "historic", "landuse", "leisure",  "military", "natural", "office",
                                         "place",    "shop",    "sport",    "tourism"};
    const bool closed = way.nodes.size() > 2 && way.nodes.front().id == way.nodes.back().id &&
                        way.nodes.front().at == way.nodes.back().at;
    if (!closed || way.tags["area"] == "no") return false;
    return way.tags["area"] == "yes" || std::ranges::any_of(keys, [&](auto key) { return way.tags.has(key); });
}

bool matters_to_driving(const OsmElement& element) {
    const Tags& tags = element.tags;
    if (element.kind == OsmElement::Kind::node)
        return std::ranges::any_of(
            tags.all(), [](const Tags::Tag& tag) { return tag.first == "barrier" || tag.first.starts_with("max"); });
    return (tags.has("highway") || tags.has("railway") || tags.has("waterway")) && !is_a_place(element);
}

bool is_farmland(const OsmElement& element) {
    constexpr std::string_view uses[] = {"farmland", "farm", "orchard", "vineyard"};
    return std::ranges::count(uses, element.tags["landuse"]) > 0;
}

/// What a filter can choose from.
bool is_used_land(const OsmElement& element) {
    if (element.kind == OsmElement::Kind::relation && element.tags.has("name")) return true;
    return element.tags.has("landuse") || element.tags.has("crop") || element.tags["area"] == "yes";
}

std::vector<std::string> osm_columns(bool of_areas) {
    if (of_areas) return {"osm_id", "osm_way_id", "name", "landuse", "crop", "trees", "operator", "other_tags"};
    return {"osm_id",       "name",      "highway", "oneway", "junction", "access",    "vehicle",   "motor_vehicle",
            "agricultural", "motorroad", "bridge",  "tunnel", "surface",  "tracktype", "other_tags"};
}

std::vector<std::string> osm_values(const OsmShape& found, const Layer& layer) {
    const bool is_way_area = found.kind == OsmElement::Kind::way && layer.column("osm_way_id");
    std::vector<std::string> values;
    values.reserve(layer.columns.size());
    for (const std::string& column : layer.columns) values.push_back(plain_punctuation(found.tags[column]));
    values[is_way_area ? 1 : 0] = std::to_string(found.id);
    values.back() = found.tags.packed();
    return values;
}

}  // namespace

bool is_osm_file(const std::string& path) { return osm_form_of(path) != OsmForm::none; }

Layer read_osm_layer(const std::string& path, const std::string& shown, const LayerRequest& request) {
    const bool wants_fields = request.geometry == LayerRequest::Geometry::polygons;
    Layer layer{.name = wants_fields ? "multipolygons" : "lines",
                .file = shown,
                .crs = lon_lat_crs,
                .from_osm = true,
                .columns = osm_columns(wants_fields)};
    if (!request.wants_layer(layer.name)) return layer;
    const RowFilter filter(request.filter, layer.columns, {}, request.origin);
    const auto take = [&](OsmShape found) {
        Feature feature{.id = std::to_string(found.id),
                        .values = osm_values(found, layer),
                        .shape = std::move(found.shape),
                        .origin = {shown}};
        if (!filter.passes(feature.values, found.id)) return;
        if (found.clipped && (wants_fields || found.tags.has("highway"))) layer.clipped.push_back(feature.id);
        if (request.suits(feature.shape)) request.offer(layer, std::move(feature));
    };
    if (wants_fields) {
        take_osm_areas(scan_of(path, shown), request.filter.empty() ? is_farmland : is_used_land, take);
    } else {
        take_osm_lines(scan_of(path, shown), matters_to_driving, take);
    }
    return layer;
}

}  // namespace furrow::input
