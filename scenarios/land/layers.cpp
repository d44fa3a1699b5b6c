#include "scenarios/land/layers.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <fmt/core.h>
#include <fnmatch.h>
#include <glob.h>

#include <algorithm>
#include <set>
#include <utility>

#include "scenarios/land/gdal.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/isoxml.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

using Paths = std::vector<std::string>;

bool is_virtual(const std::string& path) { return path.starts_with("/vsi"); }

/// "/vsizip/{a.zip}/b.shp" as "a.zip/b.shp".
std::string shown_path(const std::string& path) {
    return is_virtual(path) ? replaced(replaced(path, "/vsizip/{", ""), "}/", "/") : path;
}

std::string stem_of(const std::string& path) {
    const std::string name = file_name(path);
    return name.substr(0, name.rfind('.'));
}

/// Every file under a folder or in an archive, in order, without the litter that operating systems leave.
Paths files_under(const std::string& folder, const Origin& origin) {
    const std::unique_ptr<VSIDIR, decltype(&VSICloseDir)> listing(VSIOpenDir(folder.c_str(), 8, nullptr), VSICloseDir);
    Paths files;
    for (std::size_t seen = 0; const VSIDIREntry* entry = listing ? VSIGetNextDirEntry(listing.get()) : nullptr;
         ++seen) {
        if (seen == limits::folder_entries) {
            throw InputError(
                origin,
                fmt::format("{} passes the limit of {} files.", in_quotes(shown_path(folder)), limits::folder_entries),
                "Name the file that holds the data.");
        }
        const std::string name = std::string("/") + entry->pszName;
        const bool litter = name.find("/.") != std::string::npos || name.find("/__MACOSX") != std::string::npos;
        if (!litter && !VSI_ISDIR(entry->nMode)) files.push_back(folder + name);
    }
    std::ranges::sort(files);
    return files;
}

/// The data sets among the files of a folder or an archive.
Paths data_sets(const Paths& files) {
    constexpr std::string_view endings[] = {".shp",    ".gpkg", ".geojson",      ".json", ".kml", ".kmz",
                                            ".gml",    ".fgb",  ".tab",          ".mif",  ".wkt", ".osm",
                                            ".osm.gz", ".pbf",  "/taskdata.xml", ".zip"};
    std::set<std::string> found;
    for (const std::string& file : files) {
        if (has_extension(file, ".gdbtable")) found.insert(folder_of(file));
        if (std::ranges::any_of(endings, [&](std::string_view ending) { return has_extension(file, ending); }))
            found.insert(file);
    }
    return {found.begin(), found.end()};
}

Paths matches_of(const std::string& pattern, const Origin& origin) {
    glob_t found{};
    glob(pattern.c_str(), 0, nullptr, &found);
    Paths files(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);
    if (files.empty()) {
        throw InputError(origin, fmt::format("No file matches {}.", in_quotes(pattern)),
                         "Paths in a scenario are relative to the scenario's own folder.");
    }
    std::ranges::sort(files);
    return files;
}

/// That the largest geometry in GeoJSON or KML must have, since each takes at most three commas. GDAL would need
/// seconds and gigabytes to find out.
std::size_t least_vertices(std::string_view text) {
    std::size_t most = 0;
    std::size_t commas = 0;
    for (const char c : text) {
        commas = c == '{' || c == '<' || c == '"' ? 0 : commas + (c == ',' ? 1 : 0);
        most = std::max(most, commas);
    }
    return most / 3;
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
        if (has_extension(path, "json") || has_extension(path, ".kml")) return text_map_layers(path);
        if (has_extension(path, ".kmz")) archive_members(path, request_.origin, limits::text_map_bytes);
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

    /// GDAL reads GeoJSON and KML only as UTF-8, so it is given a copy of any that is not.
    std::vector<Layer> text_map_layers(const std::string& path) {
        auto [text, recoded, guessed] = text_of(path, limits::text_map_bytes);
        if (request_.geometry == LayerRequest::Geometry::polygons)
            require_few_vertices(least_vertices(text), {shown_path(path)});
        if (!recoded) return read_gdal_layers(path, shown_path(path), request_, notes_);
        if (text.starts_with("<?xml")) text.erase(0, text.find('>') + 1);
        const std::string copy = fmt::format("/vsimem/furrow-{}/{}", static_cast<void*>(this), file_name(path));
        VSIFCloseL(VSIFileFromMemBuffer(copy.c_str(), reinterpret_cast<GByte*>(text.data()), text.size(), FALSE));
        const std::unique_ptr<const char, decltype(&VSIUnlink)> remover(copy.c_str(), VSIUnlink);
        return read_gdal_layers(copy, shown_path(path), request_, notes_);
    }

    static bool is_isoxml(const std::string& path) {
        if (!has_extension(path, ".xml")) return false;
        std::string start(4096, '\0');
        if (VSILFILE* file = VSIFOpenL(path.c_str(), "rb")) {
            VSIFReadL(start.data(), 1, start.size(), file);
            VSIFCloseL(file);
        }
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
                    .columns = {"id", "code", "name"}};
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
        return layer;
    }

    void add_partfields(const TaskData& data, const std::string& file, Layer& layer) {
        for (const Partfield& field : data.fields) {
            const Origin origin{file, field.line};
            if (field.stray_holes > 0) {
                notes_.warn(origin, fmt::format("Left out of field '{}': {} outside its boundary.", field.id,
                                                counted(field.stray_holes, "hole")));
            }
            layer.features.push_back({.id = field.id,
                                      .values = {field.id, field.code, field.name},
                                      .shape = {.polygons = field.polygons},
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
            if (!request_.suits(all[i].shape)) {
                ++layer.others;
            } else if (!request_.keep || request_.keep(layer, all[i])) {
                layer.features.push_back(std::move(all[i]));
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

[[noreturn]] void refuse_empty(const LayerRequest& request, const std::vector<std::string>& names) {
    const std::string file = in_quotes(request.file);
    if (!names.empty() &&
        std::ranges::none_of(names, [&](const std::string& name) { return request.wants_layer(name); })) {
        throw InputError(request.origin, fmt::format("{} has no layer {}.", file, in_quotes(request.layer)),
                         suggestion(request.layer, names));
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

bool LayerRequest::wants_layer(const std::string& name) const {
    return layer.empty() || same_name(layer, name) || fnmatch(layer.c_str(), name.c_str(), 0) == 0;
}

bool LayerRequest::suits(const Shape& shape) const {
    return geometry == Geometry::polygons ? !shape.polygons.empty() : !shape.lines.empty();
}

std::vector<std::string> archive_members(const std::string& path, const Origin& origin, std::size_t most_bytes) {
    const GdalScope scope;
    Paths members = files_under("/vsizip/{" + path + "}", origin);
    if (members.empty()) {
        throw InputError(origin,
                         fmt::format("{} is empty, or is not a whole zip archive.", in_quotes(shown_path(path))),
                         "Download or export it again.");
    }
    double bytes = 0;
    for (const std::string& member : members) {
        if (VSIStatBufL status{}; VSIStatL(member.c_str(), &status) == 0) bytes += static_cast<double>(status.st_size);
    }
    if (bytes > static_cast<double>(most_bytes)) {
        throw InputError(origin,
                         fmt::format("Unpacked, {} passes the limit of {} MB.", in_quotes(shown_path(path)),
                                     most_bytes / limits::megabyte),
                         "Cut it down to what this scenario needs.");
    }
    return members;
}

std::vector<Layer> read_layers(const LayerRequest& request, Notes& notes) {
    const GdalScope scope;
    const std::string& file = request.file;
    const bool is_pattern = !exists(file) && file.find_first_of("*?[") != std::string::npos;
    const Paths files = is_pattern        ? matches_of(file, request.origin)
                        : is_folder(file) ? data_sets(files_under(absolute_path(file), request.origin))
                                          : Paths{file};

    LayerFinder finder(request, notes);
    std::vector<Layer> all;
    std::vector<std::string> seen;
    for (const std::string& path : files) {
        std::vector<Layer> layers = finder.layers_of(path);
        for (const Layer& layer : layers) seen.push_back(layer.name);
        std::erase_if(layers, [](const Layer& layer) { return layer.features.empty(); });
        if (layers.size() > 1 && request.layer.empty() && !std::ranges::all_of(layers, &Layer::named)) {
            throw InputError(request.origin,
                             fmt::format("{} has several layers that could be meant: {}.", in_quotes(path),
                                         listed(names_of(layers))),
                             "Choose one with `layer` (for init, --layer), or all with `layer: \"*\"`.");
        }
        for (Layer& layer : layers) all.push_back(std::move(layer));
    }
    if (all.empty()) refuse_empty(request, seen);
    return all;
}

}  // namespace furrow::input
