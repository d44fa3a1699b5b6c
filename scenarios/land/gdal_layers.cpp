#include <cpl_vsi.h>
#include <fmt/core.h>
#include <gdal.h>
#include <ogr_api.h>

#include <algorithm>
#include <mutex>

#include "scenarios/land/gdal.hpp"
#include "scenarios/land/layers.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

/// The tags that GDAL's OpenStreetMap driver is to make into columns.
std::string osm_configuration() {
    static constexpr std::string_view text =
        "closed_ways_are_polygons=landuse\n"
        "[points]\nother_tags=no\n"
        "[lines]\nosm_id=yes\nother_tags=no\n"
        "attributes=name,highway,oneway,junction,access,vehicle,motor_vehicle,agricultural,motorroad,bridge,tunnel,"
        "surface,tracktype\n"
        "[multipolygons]\nosm_id=yes\nother_tags=no\nattributes=name,landuse,crop,trees,operator\n"
        "[multilinestrings]\nother_tags=no\n[other_relations]\nother_tags=no\n";
    static constexpr const char* path = "/vsimem/furrow-osm.ini";
    static std::once_flag once;
    std::call_once(once, [] {
        auto* bytes = reinterpret_cast<GByte*>(const_cast<char*>(text.data()));
        VSIFCloseL(VSIFileFromMemBuffer(path, bytes, text.size(), FALSE));
    });
    return path;
}

bool is_osm(const std::string& path) {
    return has_extension(path, ".osm") || has_extension(path, ".osm.gz") || has_extension(path, ".pbf") ||
           has_extension(path, ".osm.xml");
}

Dataset open_layers(const std::string& path, const std::string& shown, const LayerRequest& request) {
    std::vector<std::string> options{"WRITE_GFS=NO"};
    if (!request.encoding.empty()) options.push_back("ENCODING=" + request.encoding);
    // The driver's own index needs ids in rising order, which files from editors lack.
    if (is_osm(path))
        options = {"CONFIG_FILE=" + osm_configuration(),
                   has_extension(path, ".pbf") ? "USE_CUSTOM_INDEXING=YES" : "USE_CUSTOM_INDEXING=NO"};
    Dataset dataset = open_vector(has_extension(path, ".gz") ? "/vsigzip/" + path : path, options);
    if (dataset) return dataset;
    throw InputError(
        request.origin,
        fmt::format("{} is not a map file that can be read{}.", in_quotes(shown), GdalScope::complaint()),
        has_extension(path, ".shp")
            ? "A Shapefile needs its .shx and .dbf files beside it."
            : "If it is whole, convert it to GeoPackage. Formats that point to other data, such as VRT, are refused.");
}

std::vector<std::string> column_names(OGRLayerH source) {
    std::vector<std::string> names;
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(source);
    names.reserve(OGR_FD_GetFieldCount(definition));
    for (int i = 0; i < OGR_FD_GetFieldCount(definition); ++i)
        names.emplace_back(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, i)));
    return names;
}

/// Throws `InputError` if the condition does not suit the layer.
void set_filter(OGRLayerH source, const std::string& condition, const Origin& origin) {
    GdalScope::forget_complaints();
    if (OGR_L_SetAttributeFilter(source, condition.c_str()) == OGRERR_NONE && !GdalScope::failed()) return;
    throw InputError(origin,
                     fmt::format("The filter {} cannot be applied{}.", in_quotes(condition), GdalScope::complaint()),
                     fmt::format("Write it as SQL, with text in single quotes. The columns are {}.",
                                 listed(column_names(source), 30)));
}

void read_features(OGRLayerH source, const LayerRequest& request, Layer& layer) {
    const bool has_keys = *OGR_L_GetFIDColumn(source) != '\0' || layer.from_osm;
    const bool wants_fields = request.geometry == LayerRequest::Geometry::polygons;
    std::size_t vertices = 0;
    GdalScope::forget_complaints();
    while (const OwnedFeature next = next_feature(source)) {
        const GIntBig number = OGR_F_GetFID(next.get()) + (has_keys ? 0 : 1);
        Feature feature{.id = std::to_string(number),
                        .shape = shape_of_geometry(OGR_F_GetGeometryRef(next.get())),
                        .origin = {layer.file}};
        if (!request.suits(feature.shape)) {
            ++layer.others;
            continue;
        }
        feature.values = values_of(next.get());
        if (request.keep && !request.keep(layer, feature)) continue;
        vertices += feature.shape.vertices();
        layer.features.push_back(std::move(feature));
        if (vertices > limits::vertices || (wants_fields && layer.features.size() > limits::fields))
            refuse_large_layer(layer.file);
    }
    if (!GdalScope::failed()) return;
    throw InputError({layer.file}, fmt::format("The file cannot be read to its end{}.", GdalScope::complaint()),
                     request.filter.empty() ? "It may be damaged or cut short. Export it again."
                                            : "Check `filter`, and that the file is whole.");
}

}  // namespace

std::vector<Layer> read_gdal_layers(const std::string& path, const std::string& shown, const LayerRequest& request,
                                    Notes& notes) {
    const GdalScope scope;
    const Dataset dataset = open_layers(path, shown, request);
    for (const std::string& file : files_of(dataset)) notes.used(file);
    const bool from_osm = std::string_view(GDALGetDriverShortName(GDALGetDatasetDriver(dataset.get()))) == "OSM";
    const bool wants_fields = request.geometry == LayerRequest::Geometry::polygons;
    const std::string osm_layer = wants_fields ? "multipolygons" : "lines";
    if (from_osm)
        GDALDatasetExecuteSQL(dataset.get(), ("SET interest_layers = " + osm_layer).c_str(), nullptr, nullptr);

    std::vector<Layer> layers;
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset.get()); ++i) {
        OGRLayerH source = GDALDatasetGetLayer(dataset.get(), i);
        if (from_osm && OGR_L_GetName(source) != osm_layer) continue;
        Layer& layer = layers.emplace_back(Layer{.name = OGR_L_GetName(source), .file = shown, .from_osm = from_osm});
        if (!request.wants_layer(layer.name) || OGR_L_GetGeomType(source) == wkbNone) continue;
        layer.crs = crs_text(OGR_L_GetSpatialRef(source));
        layer.columns = column_names(source);
        if (!request.filter.empty()) {
            set_filter(source, request.filter, request.origin);
        } else if (from_osm) {
            set_filter(source,
                       wants_fields ? "landuse IN ('farmland', 'farm', 'orchard', 'vineyard')" : "highway IS NOT NULL",
                       request.origin);
        }
        read_features(source, request, layer);
    }
    return layers;
}

std::vector<bool> rows_meeting(const std::string& condition, const std::vector<std::string>& columns,
                               const std::vector<std::vector<std::string>>& rows, DecimalMark mark,
                               const Origin& origin) {
    std::vector<bool> met(rows.size(), condition.empty());
    if (condition.empty()) return met;
    const GdalScope scope;
    register_drivers();
    const Dataset memory(GDALCreate(GDALGetDriverByName("Memory"), "", 0, 0, 0, GDT_Unknown, nullptr), GDALClose);
    OGRLayerH layer = GDALDatasetCreateLayer(memory.get(), "rows", nullptr, wkbNone, nullptr);
    const auto number_in = [&](const std::string& cell) {
        return parse_number(cell, origin, mark == DecimalMark::comma ? mark : DecimalMark::point);
    };
    std::vector<bool> numeric;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        numeric.push_back(
            std::ranges::all_of(rows, [&](const auto& row) { return row[i].empty() || number_in(row[i]); }));
        OGRFieldDefnH field = OGR_Fld_Create(columns[i].c_str(), numeric.back() ? OFTReal : OFTString);
        OGR_L_CreateField(layer, field, TRUE);
        OGR_Fld_Destroy(field);
    }
    for (const std::vector<std::string>& row : rows) {
        const OwnedFeature feature(OGR_F_Create(OGR_L_GetLayerDefn(layer)), OGR_F_Destroy);
        for (int i = 0; i < std::ssize(row); ++i) {
            if (row[i].empty()) continue;
            OGR_F_SetFieldString(
                feature.get(), i,
                numeric[i] ? fmt::format("{}", number_in(row[i]).value_or(0)).c_str() : row[i].c_str());
        }
        if (OGR_L_CreateFeature(layer, feature.get()) != OGRERR_NONE) throw std::bad_alloc();
    }
    set_filter(layer, condition, origin);
    while (const OwnedFeature next = next_feature(layer)) met[OGR_F_GetFID(next.get())] = true;
    return met;
}

}  // namespace furrow::input
