#include "scenarios/sections/field_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "scenarios/land/gdal.hpp"
#include "scenarios/land/row_filter.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/tables/table_file.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

/// Applies `only` and `except`, and notices the ids in them that the file lacks.
class Selection {
public:
    explicit Selection(const FieldSource& source)
        : only_(source.only.begin(), source.only.end()), except_(source.except.begin(), source.except.end()) {
        unseen_.insert(only_.begin(), only_.end());
        unseen_.insert(except_.begin(), except_.end());
    }

    bool takes(const std::string& id) {
        unseen_.erase(id);
        if (seen_.size() < limits::fields) seen_.push_back(id);
        return (only_.empty() || only_.contains(id)) && !except_.contains(id);
    }

    void require_all_seen(const std::string& file, const Origin& origin) const {
        if (unseen_.empty() || seen_.empty()) return;
        const std::string& id = *unseen_.begin();
        throw InputError(origin, fmt::format("{} has no field {}.", in_quotes(file), in_quotes(id)),
                         suggestion(id, seen_));
    }

private:
    std::set<std::string> only_;
    std::set<std::string> except_;
    std::set<std::string> unseen_;
    std::vector<std::string> seen_;
};

bool takes_all(const FieldSource& source) {
    return source.layer.empty() && source.filter.empty() && source.only.empty() && source.except.empty();
}

std::string value_in(const Layer& layer, const Feature& feature, const std::string& column, const Origin& origin) {
    if (column.empty()) return "";
    if (const auto position = layer.column(column)) return feature.values[*position];
    throw InputError(origin, fmt::format("{} has no column {}.", in_quotes(layer.file), in_quotes(column)),
                     suggestion(column, layer.columns));
}

std::string id_of(const Layer& layer, const Feature& feature, const FieldSource& source, const Origin& origin) {
    if (!source.id_column.empty()) {
        const bool is_key = !layer.column(source.id_column) &&
                            (same_name(source.id_column, "fid") || same_name(source.id_column, "id"));
        const std::string id = is_key ? "" : value_in(layer, feature, source.id_column, origin);
        return id.empty() ? feature.id : id;
    }
    if (layer.from_osm || (layer.named && !feature.id.empty())) return feature.id;
    for (const auto* usual : {"id", "field_id", "name", "field_name", "field", "osm_id", "flik"}) {
        const auto column = layer.column(usual);
        if (column && !feature.values[*column].empty()) return feature.values[*column];
    }
    return feature.id.empty() ? "field" : feature.id;
}

/// An export of OpenStreetMap has all kinds of land in one layer.
bool is_unfarmed(const Layer& layer, const Feature& feature) {
    if (!layer.column("osm_id")) return false;
    const auto value = [&](std::string_view name) {
        const auto column = layer.column(name);
        return column ? feature.values[*column] : "";
    };
    constexpr std::string_view uses[] = {"forest", "wood", "water", "residential", "industrial", "building"};
    const auto is_its = [&](std::string_view use) {
        return value("landuse") == use || value("natural") == use || value("fclass") == use;
    };
    return !value("building").empty() || std::ranges::any_of(uses, is_its);
}

/// AgOpenGPS keeps each field in a folder. Its Boundary.txt is in metres from a point that another file holds.
void refuse_agopengps_boundary(const std::string& file) {
    const GdalScope scope;
    if (!has_extension(file, ".txt") || !std::filesystem::is_regular_file(file)) return;
    if (first_bytes(file, 16).find("$Boundary") == std::string::npos) return;
    throw InputError({file, 1}, "This is a boundary file of AgOpenGPS, which does not say where the field lies.",
                     "Give the Field.kml that is beside it.");
}

/// Numbers the second and later uses of an id: north, north-2.
class DistinctIds {
public:
    std::string operator()(const std::string& id) {
        std::string distinct = id;
        while (!used_.insert(distinct).second) distinct = fmt::format("{}-{}", id, ++repeats_[id] + 1);
        return distinct;
    }

    void report(const Origin& origin, Notes& notes) const {
        std::vector<std::string> repeated;
        for (const auto& [id, count] : repeats_) repeated.push_back(id);
        if (repeated.empty()) return;
        notes.warn(origin, fmt::format("Duplicate ids were numbered, as in '{}-2': {}. `id_column` chooses other ids.",
                                       repeated.front(), listed(repeated, 5)));
    }

private:
    std::set<std::string> used_;
    std::map<std::string, int> repeats_;
};

Headings field_headings(const FieldSource& source) {
    Headings headings;
    const auto add = [&](const char* key, const std::string& chosen, std::initializer_list<const char*> usual) {
        if (!chosen.empty()) headings.insert(headings.begin(), {chosen, key});
        for (const char* spelling : usual) headings.push_back({spelling, key});
    };
    add("id", source.id_column, {"id", "field_id", "name", "field_name", "field"});
    add("yield", source.yield_column, {});
    add("crop", source.crop_column, {});
    add("@x", "", {"x", "lon", "longitude", "lng", "long", "easting"});
    add("@y", "", {"y", "lat", "latitude", "northing"});
    add("@z", "", {"z", "height", "elevation", "altitude"});
    add("boundary", "", {"boundary", "wkt", "geometry"});
    add("window.opens", "", {"opens", "earliest"});
    add("window.closes", "", {"closes", "latest"});
    return headings;
}

/// Moves a row's x, y and z into `at`.
void gather_position(Node& row) {
    Node at{.kind = Node::Kind::list, .origin = row.origin};
    for (const auto* axis : {"@x", "@y", "@z"}) {
        if (row.has(axis)) at.items.push_back(row.near(axis));
    }
    if (row.has("@x") != row.has("@y"))
        row.refuse("This row has only one of its two coordinates.", "Give both x (longitude) and y (latitude).");
    const bool placed = row.has("@x");
    std::erase_if(row.items, [](const Node& item) { return item.key.starts_with('@'); });
    if (placed) row.put("at", std::move(at));
}

std::vector<FieldEntry> fields_of_rows(Reading& in, const FieldEntry& entry, const Node& common,
                                       FieldChanges& changes) {
    if (!entry.source.crs.empty())
        common.refuse("A table's positions are in `site.crs`.", "Remove `crs` from this entry.");
    std::vector<FieldEntry> fields;
    for (Node& row : read_field_rows(entry.source, entry.yield_unit, common.origin, in.notes)) {
        row.fill_from(common);
        if (std::optional<FieldEntry> field = changes.read(in, row)) fields.push_back(std::move(*field));
    }
    return fields;
}

Node feature_node(const Feature& feature, const FieldEntry& entry, const Node& common) {
    Node node{.kind = Node::Kind::map, .key = common.key, .origin = feature.origin};
    node.put("id", scalar_node(feature.id, feature.origin));
    const std::string& yield = feature.values[0];
    const std::string& crop = feature.values[1];
    if (!crop.empty()) node.put("crop", scalar_node(crop, feature.origin));
    if (!yield.empty()) {
        const bool bare = parse_number(yield, feature.origin).has_value();
        if (bare && entry.yield_unit.empty()) {
            common.refuse(
                fmt::format("The yields in the column {} have no unit.", in_quotes(entry.source.yield_column)),
                "Add one, such as `yield_unit: t/ha`.");
        }
        node.put("yield", scalar_node(bare ? yield + " " + entry.yield_unit : yield, feature.origin));
    }
    node.fill_from(common);
    return node;
}

std::vector<FieldEntry> fields_of_layers(Reading& in, const FieldEntry& entry, const Node& common,
                                         FieldChanges& changes) {
    std::vector<FieldEntry> fields;
    std::vector<std::string> empty;
    std::map<Crs, Plane::Projection> projections;
    for (Layer& layer : read_field_layers(entry.source, common.origin, in.notes)) {
        if (!projections.contains(layer.crs))
            projections.emplace(layer.crs, projection_for(in, layer, entry.source.crs, layer.features.front().shape));
        for (Feature& feature : layer.features) {
            Land land = land_of(std::move(feature.shape), projections.at(layer.crs), feature.origin);
            if (area_of(land.polygons) < 1) {
                empty.push_back(feature.id);
            } else if (auto field = changes.read(in, feature_node(feature, entry, common), std::move(land))) {
                fields.push_back(std::move(*field));
            }
        }
    }
    if (fields.empty() && !empty.empty())
        common.refuse(fmt::format("No boundary in {} encloses as much as 1 m2.", in_quotes(entry.source.file)),
                      "Its CRS is probably missing or wrong. Name it with `crs`.");
    if (!empty.empty())
        in.notes.warn(common.origin, fmt::format("Left out for enclosing less than 1 m2: {}.", listed(empty, 5)));
    return fields;
}

}  // namespace

Plane::Projection projection_for(Reading& in, const Layer& layer, const Crs& given, const Shape& sample) {
    const Crs& crs = given.empty() ? layer.crs : given;
    if (in.plane->georeferenced()) {
        if (crs.empty() && !has_extension(layer.file, ".wkt"))
            in.notes.warn({layer.file}, "The file states no CRS, so it is taken to be in `site.crs`.");
        return in.plane->from(crs, {layer.file});
    }
    // GeoJSON claims to be in degrees whatever it holds, so the coordinates themselves must tell.
    const bool claims_metres = !crs.empty() && !is_geographic(crs);
    if (claims_metres || !given.empty() || looks_like_degrees(sample)) {
        throw InputError({layer.file}, "The file has positions on the Earth, and the site has no CRS to match them to.",
                         "Add `crs: EPSG:4326` under `site`, and give each depot as [longitude, latitude].");
    }
    return in.plane->from_site();
}

std::vector<Layer> read_field_layers(const FieldSource& source, const Origin& origin, Notes& notes) {
    Selection selection(source);
    DistinctIds distinct;
    std::vector<std::string> unfarmed;
    const auto keep = [&](const Layer& layer, Feature& feature) {
        const auto decoded = [&](const std::string& bytes) {
            DecodedText name = decode_text(bytes, layer.file, source.encoding);
            if (name.guessed) notes.warn_of_code_page(layer.file);
            return std::move(name.text);
        };
        const bool is_farmed = !source.filter.empty() || !is_unfarmed(layer, feature);
        feature.id = distinct(decoded(id_of(layer, feature, source, origin)));
        const std::string yield = value_in(layer, feature, source.yield_column, origin);
        feature.values = {yield, decoded(value_in(layer, feature, source.crop_column, origin))};
        const bool taken = selection.takes(feature.id);
        if (taken && !is_farmed) unfarmed.push_back(feature.id);
        return taken;
    };
    const LayerRequest request{.file = source.file,
                               .layer = source.layer,
                               .filter = source.filter,
                               .encoding = source.encoding,
                               .origin = origin,
                               .keep = keep,
                               .takes_all = takes_all(source),
                               .in_local_metres = source.in_local_metres,
                               .drawing_unit = source.drawing_unit};
    std::vector<Layer> layers;
    try {
        layers = read_layers(request, notes);
    } catch (const NoFeatures&) {
        selection.require_all_seen(source.file, origin);
        throw;
    }
    selection.require_all_seen(source.file, origin);
    distinct.report(origin, notes);
    if (!unfarmed.empty()) {
        notes.warn(origin,
                   fmt::format("Taken as fields, though OpenStreetMap has them as woods, water or built on: {}. "
                               "`filter` chooses by `landuse` or `fclass`.",
                               listed(unfarmed, 5)));
    }
    for (const Layer& layer : layers) {
        notes.from_osm = notes.from_osm || layer.column("osm_id").has_value();
        if (layer.others > 0)
            notes.warn({layer.file}, "Left out for not being polygons: " + layer.others_in_words() + ".");
        const auto has_heights = [](const Feature& feature) { return feature.shape.has_heights; };
        if (std::ranges::any_of(layer.features, has_heights))
            notes.warn({layer.file}, "Z values in boundaries are not used; heights come from `site.terrain`.");
    }
    return layers;
}

std::vector<Node> read_field_rows(const FieldSource& source, const std::string& yield_unit, const Origin& origin,
                                  Notes& notes) {
    refuse_agopengps_boundary(source.file);
    Reading unused;
    FieldEntry sample;
    Keys keys = field_keys(unused, sample);
    keys.resize(keys.size() - source_keys(unused, sample.source).size());
    TableFile file{.file = source.file, .sheet = source.layer, .encoding = source.encoding, .origin = origin};
    if (takes_all(source)) file.most_rows = 2 * limits::fields;  // Titles, comments and totals are rows too.
    KeyedTable keyed(file, keys, field_headings(source), notes);
    keyed.set_unit("yield", yield_unit);
    const Table& table = keyed.table();
    for (const auto& [key, header] :
         {std::pair("id", source.id_column), {"yield", source.yield_column}, {"crop", source.crop_column}}) {
        const auto column = table.column(key);
        if (!header.empty() && !(column && folded(table.columns[*column].header).starts_with(folded(header))))
            require_column(table, "?", header, "Check its name.");
    }
    const std::optional<std::size_t> ids = table.column("id");
    if (!ids)
        notes.warn({table.file},
                   "There is no column 'id', so the fields are numbered from 1. `id_column` chooses one.");

    std::vector<std::string> columns;
    for (const Column& column : table.columns)
        columns.push_back(column.unit.empty() || column.key.empty() ? column.header : column.key);
    std::vector<std::vector<std::string>> cells;
    for (const Row& row : table.rows) cells.push_back(source.filter.empty() ? std::vector<std::string>{} : row.cells);
    const std::vector<bool> met = rows_meeting(source.filter, columns, cells, table.mark, origin);

    Selection selection(source);
    std::vector<Node> rows;
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        const std::string id = ids ? table.rows[i].cells[*ids] : std::to_string(i + 1);
        if (!met[i] || !selection.takes(id)) continue;
        if (rows.size() == limits::fields)
            throw InputError(origin, fmt::format("The table passes the limit of {} fields.", limits::fields),
                             "Choose some with `only` or `filter`.");
        Node& row = rows.emplace_back(keyed.node_of(table.rows[i]));
        row.key = "fields";
        if (!ids) row.put("id", scalar_node(id, row.origin));
        gather_position(row);
        anchor_paths(path(sample.yield_map), row.entry("yield_map"), folder_of(source.file));
    }
    selection.require_all_seen(source.file, origin);
    if (rows.empty())
        throw InputError(origin, fmt::format("No row of {} is left.", in_quotes(source.file)),
                         "Check `filter`, `only` and `except`.");
    return rows;
}

std::vector<FieldEntry> read_field_file(Reading& in, const Node& node, FieldChanges& changes) {
    FieldEntry entry;
    in.crop = "wheat";  // A stand-in: each field's own crop applies when the keys are read again for it.
    read_keys(field_keys(in, entry), node);

    entry.source.in_local_metres = !in.plane->georeferenced();

    Node common = node;
    for (const Key& key : source_keys(in, entry.source))
        std::erase_if(common.items, [&](const Node& item) { return same_name(item.key, key.name); });
    std::vector<FieldEntry> fields =
        (is_table_file(entry.source.file) ? fields_of_rows : fields_of_layers)(in, entry, common, changes);
    const std::size_t of_any_size = fields.size();
    std::erase_if(fields, [&](const FieldEntry& one) {
        return one.field.area < entry.source.min_area || one.field.area > entry.source.max_area;
    });
    if (fields.empty() && of_any_size > 0) {
        node.refuse(fmt::format("No field of {} has such an area.", in_quotes(entry.source.file)),
                    "Check `min_area` and `max_area`.");
    }
    for (FieldEntry& field : fields) field.source.keep_overlaps = entry.source.keep_overlaps;
    if (!node.has("id") || fields.empty()) return fields;
    if (fields.size() > 1) {
        node.near("id").refuse(fmt::format("One id cannot name the {} fields of this file.", fields.size()),
                               "Remove `id`; `only` picks fields, and `id_column` names them.");
    }
    fields.front().field.id = entry.field.id;
    return fields;
}

}  // namespace furrow::input
