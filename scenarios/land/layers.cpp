#include "scenarios/land/layers.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "scenarios/land/folders.hpp"
#include "scenarios/land/gdal.hpp"
#include "scenarios/land/row_filter.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/maps/isoxml.hpp"
#include "scenarios/maps/kml_text.hpp"
#include "scenarios/maps/osm_layer.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

std::string stem_of(const std::string& path) {
    const std::string name = file_name(path);
    return name.substr(0, name.rfind('.'));
}

struct VertexCount {
    std::size_t in_all = 0;
    std::size_t in_largest = 0;  ///< Geometry in GeoJSON, or ring in KML.
};

/// Counts the numbers that end a list of coordinates, which is far quicker than having GDAL read them.
VertexCount count_vertices(std::string_view text) {
    VertexCount count;
    std::size_t in_this = 0;
    bool after_comma = false;
    bool after_digit = false;
    for (const char c : text) {
        const bool ends_number = c == ']' || c == '<' || c == ' ' || c == '\n' || c == '\t';
        if (after_comma && after_digit && ends_number) {
            ++count.in_all;
            count.in_largest = std::max(count.in_largest, ++in_this);
            after_comma = false;
        }
        if (c == '{' || c == '<' || c == '"') {
            in_this = 0;
            after_comma = false;
        }
        after_comma = after_comma || c == ',';
        after_digit = is_digit(c);
    }
    return count;
}

/// A part of a partfield has the obstacles of the whole.
void inherit_obstacles(Layer& partfields) {
    std::map<std::string, const Shape*> shapes;
    for (const Feature& feature : partfields.features) shapes.emplace(feature.id, &feature.shape);
    for (Feature& child : partfields.features) {
        const auto parent = shapes.find(child.values.back());
        if (child.values.back().empty() || parent == shapes.end() || parent->second == &child.shape) continue;
        std::vector<Polygon>& obstacles = child.shape.obstacles;
        obstacles.insert(obstacles.end(), parent->second->obstacles.begin(), parent->second->obstacles.end());
        partfields.vertices += child.shape.vertices();
        if (partfields.vertices > limits::vertices) refuse_large_layer(partfields.file);
    }
    partfields.vertices = 0;
}

class LayerFinder {
public:
    LayerFinder(const LayerRequest& request, Notes& notes) : request_(request), notes_(notes) {}

    /// The layers of one file that the user named, which may be an archive.
    std::vector<Layer> layers_of(const std::string& path, int archives_deep = 0) {
        if (!is_virtual(path) && !is_folder(path)) {
            require_file(path, limits::map_bytes, request_.origin);
            notes_.used(path);
        }
        if (has_extension(path, ".wkt")) return chosen({wkt_layer(path)});
        if (is_isoxml(path)) return chosen({isoxml_layer(path)});
        if (is_osm_file(path)) return {read_osm_layer(path, shown_path(path), request_)};
        if (has_extension(path, "json") || has_extension(path, ".kml") || is_gml_in_code_page(path))
            return text_map_layers(path);
        if (has_extension(path, ".kmz")) return kmz_layers(path);
        if (!has_extension(path, ".zip")) return read_gdal_layers(path, shown_path(path), request_, notes_);

        std::vector<Layer> layers;
        for (const std::string& member : data_sets(archive_members(path, request_.origin, limits::map_bytes))) {
            if (archives_deep > 0 && has_extension(member, ".zip")) continue;
            for (Layer& layer : layers_of(member, archives_deep + 1)) layers.push_back(std::move(layer));
        }
        return layers;
    }

private:
    DecodedText text_of(const std::string& path, std::size_t most_bytes = limits::table_bytes) {
        if (!is_virtual(path)) {
            require_file(path, most_bytes, request_.origin);
            notes_.used(path);
        }
        VSIStatBufL status{};
        const bool fits =
            VSIStatL(path.c_str(), &status) == 0 && static_cast<std::size_t>(status.st_size) <= most_bytes;
        const std::optional<std::string> bytes = fits ? bytes_of(path, most_bytes) : std::nullopt;
        if (!bytes) {
            throw InputError(
                {shown_path(path)},
                fmt::format("The file cannot be read, or is over the limit of {} MB.", most_bytes / limits::megabyte),
                "Export it again, with only what this scenario needs.");
        }
        DecodedText decoded = decode_text(*bytes, shown_path(path), request_.encoding);
        if (decoded.guessed) notes_.warn_of_code_page(shown_path(path));
        return decoded;
    }

    /// Its first document may only link to the others, so all are read.
    std::vector<Layer> kmz_layers(const std::string& path) {
        std::vector<Layer> layers;
        for (const std::string& member : archive_members(path, request_.origin, limits::text_map_bytes)) {
            if (!has_extension(member, ".kml")) continue;
            for (Layer& layer : text_map_layers(member)) layers.push_back(std::move(layer));
        }
        return layers;
    }

    /// GDAL reads GeoJSON, KML and GML only as UTF-8, so it is given a copy of any that is not, or that needed mending.
    std::vector<Layer> text_map_layers(const std::string& path) {
        auto [text, recoded, guessed] = text_of(path, limits::text_map_bytes);
        if (request_.geometry == LayerRequest::Geometry::polygons) {
            const VertexCount vertices = count_vertices(text);
            require_few_vertices(vertices.in_largest, {shown_path(path)});
            if (request_.takes_all && vertices.in_all > limits::vertices) refuse_large_layer(shown_path(path));
        }
        if (has_extension(path, ".kml")) text = mended_kml(text, shown_path(path));
        if (!recoded && has_extension(path, "json")) return read_gdal_layers(path, shown_path(path), request_, notes_);
        if (text.starts_with("<?xml")) text.erase(0, text.find('>') + 1);
        const std::string copy = fmt::format("/vsimem/furrow-{}/{}", static_cast<void*>(this), file_name(path));
        VSIFCloseL(VSIFileFromMemBuffer(copy.c_str(), reinterpret_cast<GByte*>(text.data()), text.size(), FALSE));
        const std::unique_ptr<const char, decltype(&VSIUnlink)> remover(copy.c_str(), VSIUnlink);
        return read_gdal_layers(copy, shown_path(path), request_, notes_);
    }

    static bool is_gml_in_code_page(const std::string& path) {
        if (!has_extension(path, ".gml")) return false;
        const std::string start = lower_case(first_bytes(path, 100));
        const auto shows = [&](std::string_view text) { return start.find(text) != std::string::npos; };
        return start.find('\0') != std::string::npos || (shows("encoding") && !shows("utf-8"));
    }

    static bool is_isoxml(const std::string& path) {
        if (!has_extension(path, ".xml")) return false;
        std::string start = first_bytes(path, 4096);
        std::erase(start, '\0');  // Of UTF-16.
        return has_extension(path, "taskdata.xml") || start.find("ISO11783") != std::string::npos ||
               start.find("<XFC") != std::string::npos;
    }

    Layer wkt_layer(const std::string& path) {
        const Origin origin{shown_path(path)};
        const std::string name = stem_of(path);
        Shape shape = parse_wkt(text_of(path).text, origin);
        return {.name = name,
                .file = origin.file,
                .named = true,
                .columns = {"id"},
                .features = {{.id = name, .values = {name}, .shape = std::move(shape), .origin = origin}}};
    }

    Layer isoxml_layer(const std::string& path) {
        Layer layer{.name = file_name(folder_of(shown_path(path))),
                    .file = shown_path(path),
                    .crs = lon_lat_crs,
                    .named = true,
                    .columns = {"id", "code", "name", "parent"}};
        const TaskData main = parse_isoxml(text_of(path).text, layer.file);
        add_partfields(main, layer.file, layer);
        const CPLStringList neighbours(VSIReadDir(folder_of(path).c_str()));
        for (const std::string& part : std::set(main.more_files.begin(), main.more_files.end())) {
            if (!same_name(part.substr(0, 3), "PFD")) continue;
            const int found = neighbours.FindString((part + ".xml").c_str());
            if (found < 0) {
                throw InputError({layer.file},
                                 fmt::format("Its fields are in {}, which is not beside it.", in_quotes(part + ".XML")),
                                 "Copy the whole TASKDATA folder.");
            }
            const std::string file = folder_of(path) + "/" + neighbours[found];
            add_partfields(parse_isoxml(text_of(file).text, shown_path(file)), shown_path(file), layer);
        }
        inherit_obstacles(layer);
        return layer;
    }

    void add_partfields(const TaskData& data, const std::string& file, Layer& layer) {
        for (const Partfield& field : data.fields) {
            const Origin origin{file, field.line};
            if (field.thin_obstacles > 0) {
                notes_.warn(origin, fmt::format("Left out of field '{}', for having no width: {}.", field.id,
                                                counted(field.thin_obstacles, "obstacle")));
            }
            if (field.buffer_zones > 0) {
                notes_.warn(origin, fmt::format("Taken to bear no crop in field '{}': {}.", field.id,
                                                counted(field.buffer_zones, "buffer zone")));
            }
            layer.features.push_back({.id = field.id,
                                      .values = {field.id, field.code, field.name, field.parent},
                                      .shape = {.polygons = field.polygons, .obstacles = field.obstacles},
                                      .origin = origin});
        }
    }

    /// Applies the request to a layer that was read whole.
    [[nodiscard]] std::vector<Layer> chosen(Layer layer) const {
        std::vector<std::vector<std::string>> rows;
        for (const Feature& feature : layer.features) rows.push_back(feature.values);
        const std::vector<bool> met =
            rows_meeting(request_.filter, layer.columns, rows, DecimalMark::point, request_.origin);
        std::vector<Feature> all = std::exchange(layer.features, {});
        for (std::size_t i = 0; i < all.size() && request_.wants_layer(layer.name); ++i) {
            if (!met[i]) continue;
            if (request_.suits(all[i].shape)) {
                request_.offer(layer, std::move(all[i]));
            } else {
                layer.leave_out(all[i]);
            }
        }
        return {std::move(layer)};
    }

    const LayerRequest& request_;
    Notes& notes_;
};

std::vector<std::string> names_of(const std::vector<Layer>& layers) {
    std::vector<std::string> names;
    names.reserve(layers.size());
    for (const Layer& layer : layers) names.push_back(layer.name);
    return names;
}

/// The file, or the maps in the folder, or those that match the pattern.
Paths files_named_by(const LayerRequest& request) {
    const std::string& file = request.file;
    if (!exists(file) && file.find_first_of("*?[") != std::string::npos) return matches_of(file, request.origin);
    return is_folder(file) ? data_sets(files_under(absolute_path(file), request.origin)) : Paths{file};
}

/// A sentence on the layer's clipped elements, or nothing.
std::string clipping_in(const Layer& layer, const LayerRequest& request) {
    if (layer.clipped.empty()) return "";
    return fmt::format("{} where the file lacks nodes: {}.",
                       request.geometry == LayerRequest::Geometry::lines ? "Ways were cut" : "Fields were left out",
                       listed(layer.clipped, 5));
}

[[noreturn]] void refuse_empty(const LayerRequest& request, const std::vector<std::string>& names,
                               const std::string& clipping) {
    const std::string file = in_quotes(request.file);
    if (!names.empty() &&
        std::ranges::none_of(names, [&](const std::string& name) { return request.wants_layer(name); })) {
        throw InputError(request.origin, fmt::format("{} has no layer {}.", file, in_quotes(request.layer)),
                         suggestion(request.layer, names));
    }
    if (!clipping.empty()) {
        throw AllClipped(request.origin, fmt::format("Nothing is left of {}. {}", file, clipping),
                         "Export it with whole ways: in Overpass `out geom`, in osmium `--strategy smart`.");
    }
    if (request.geometry == LayerRequest::Geometry::lines) {
        throw InputError(request.origin, fmt::format("{} has no drivable road near the fields.", file),
                         "Check that it covers them, its `crs`, and any `filter`.");
    }
    throw NoFeatures(
        request.origin, fmt::format("{} gives no field boundaries.", file),
        "It must hold polygons or, from OpenStreetMap, farmland. Check any `filter`, `only` and `except`.");
}

}  // namespace

std::optional<std::size_t> Layer::column(std::string_view wanted) const {
    const auto found = std::ranges::find_if(columns, [&](const std::string& own) { return same_name(own, wanted); });
    return found == columns.end() ? std::nullopt : std::optional<std::size_t>(found - columns.begin());
}

void Layer::leave_out(const Feature& feature) {
    constexpr std::size_t most_named = 5;
    if (++others > most_named) return;
    const std::optional<std::size_t> label = named ? std::nullopt : column("name");
    other_names.push_back(label && !feature.values[*label].empty() ? feature.values[*label] : feature.id);
}

std::string Layer::others_in_words() const {
    return fmt::format("{} ({}{})", counted(others, "feature"), listed(other_names),
                       others > other_names.size() ? " among them" : "");
}

void LayerRequest::offer(Layer& into, Feature feature) const {
    if (keep && !keep(into, feature)) return;
    into.vertices += feature.shape.vertices();
    into.features.push_back(std::move(feature));
    if (into.vertices > limits::vertices || (geometry == Geometry::polygons && into.features.size() > limits::fields))
        refuse_large_layer(into.file);
}

bool LayerRequest::wants_layer(const std::string& name) const {
    return layer.empty() || same_name(layer, name) || fnmatch(layer.c_str(), name.c_str(), 0) == 0;
}

bool LayerRequest::suits(const Shape& shape) const {
    return geometry == Geometry::polygons ? !shape.polygons.empty() : !shape.lines.empty() || !shape.points.empty();
}

void refuse_large_layer(const std::string& file) {
    throw InputError(
        {file}, fmt::format("The file passes the limit of {} vertices or {} fields.", limits::vertices, limits::fields),
        "Choose part of it with `filter`, or cut it down.");
}

void visit_features(const LayerRequest& request, Notes& notes) {
    const GdalScope scope;
    LayerFinder finder(request, notes);
    for (const std::string& path : files_named_by(request)) finder.layers_of(path);
}

std::vector<Layer> read_layers(const LayerRequest& request, Notes& notes) {
    const GdalScope scope;
    LayerFinder finder(request, notes);
    std::vector<Layer> all;
    std::vector<std::string> seen;
    std::string clipping;
    for (const std::string& path : files_named_by(request)) {
        std::vector<Layer> layers = finder.layers_of(path);
        for (const Layer& layer : layers) {
            seen.push_back(layer.name);
            if (layer.clipped.empty()) continue;
            clipping = clipping_in(layer, request);
            notes.warn({layer.file}, clipping);
        }
        std::erase_if(layers, [](const Layer& layer) { return layer.features.empty(); });
        if (layers.size() > 1 && request.layer.empty() && !std::ranges::all_of(layers, &Layer::named)) {
            throw InputError(request.origin,
                             fmt::format("{} has several layers that could be meant: {}.", in_quotes(path),
                                         listed(names_of(layers))),
                             "Choose one with `layer` (for init, --layer), or all with `layer: \"*\"`.");
        }
        for (Layer& layer : layers) all.push_back(std::move(layer));
    }
    if (all.empty()) refuse_empty(request, seen, clipping);
    return all;
}

}  // namespace furrow::input
