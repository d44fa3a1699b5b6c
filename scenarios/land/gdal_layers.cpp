#include <cpl_vsi.h>
#include <fmt/core.h>
#include <gdal.h>
#include <ogr_api.h>

#include <algorithm>

#include "scenarios/land/gdal.hpp"
#include "scenarios/land/layers.hpp"
#include "scenarios/land/row_filter.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/maps/drawings.hpp"
#include "scenarios/maps/geojson_check.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

Dataset open_layers(const std::string& path, const std::string& shown, const LayerRequest& request) {
    std::vector<std::string> options{"WRITE_GFS=NO"};
    if (!request.encoding.empty()) options.push_back("ENCODING=" + request.encoding);
    Dataset dataset = open_vector(unzipped_path(path), options);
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

void check_geojson(const std::string& path, const std::string& shown, bool is_sequence) {
    GeoJsonCheck check(shown, is_sequence);
    const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file(VSIFOpenL(unzipped_path(path).c_str(), "rb"), VSIFCloseL);
    std::string block(std::size_t{1} << 16, '\0');
    while (const std::size_t count = file ? VSIFReadL(block.data(), 1, block.size(), file.get()) : 0)
        check.feed({block.data(), count});
}

/// The layers of one open file.
class GdalFile {
public:
    GdalFile(const std::string& path, const std::string& shown, const LayerRequest& request, Notes& notes)
        : request_(request), notes_(notes), shown_(shown), dataset_(open_layers(path, shown, request)) {
        for (const std::string& file : files_of(dataset_)) notes.used(file);
        const std::string_view driver = GDALGetDriverShortName(GDALGetDatasetDriver(dataset_.get()));
        if (driver.starts_with("GeoJSON")) check_geojson(path, shown, driver == "GeoJSONSeq");
        is_dxf_ = driver == "DXF";
        is_drawing_ = is_dxf_ || driver.ends_with("KML");
        if (is_dxf_) find_unit(path);
        // Closed lines are how CAD draws a boundary. Beside polygons in KML they are headlands and driven paths.
        takes_outlines_ = wants_fields() && (is_dxf_ || (is_drawing_ && !has_polygons()));
    }

    std::vector<Layer> layers() {
        std::vector<Layer> layers;
        for (OGRLayerH source : sources()) {
            Layer& layer = layers.emplace_back(Layer{.name = OGR_L_GetName(source), .file = shown_});
            if (!request_.wants_layer(layer.name) || !may_suit(source)) continue;
            layer.crs = crs_text(OGR_L_GetSpatialRef(source));
            layer.columns = column_names(source);
            if (is_drawing_ && wants_fields()) {
                read_drawn_fields(source, layer);
            } else {
                read(source, request_.filter, &layer,
                     [&](Feature feature) { request_.offer(layer, std::move(feature)); });
            }
        }
        return layers;
    }

private:
    [[nodiscard]] bool wants_fields() const { return request_.geometry == LayerRequest::Geometry::polygons; }

    [[nodiscard]] std::vector<OGRLayerH> sources() const {
        std::vector<OGRLayerH> all(GDALDatasetGetLayerCount(dataset_.get()));
        for (int i = 0; i < std::ssize(all); ++i) all[i] = GDALDatasetGetLayer(dataset_.get(), i);
        return all;
    }

    /// Spares reading a country's buildings to find its roads. A filter is not meant for such layers either.
    [[nodiscard]] bool may_suit(OGRLayerH source) const {
        const OGRwkbGeometryType type = wkbFlatten(OGR_L_GetGeomType(source));
        if (type == wkbNone) return false;
        if (type == wkbPolygon || type == wkbMultiPolygon) return wants_fields();
        if (type == wkbPoint || type == wkbMultiPoint) return !wants_fields() && request_.filter.empty();
        // Where GDAL puts OpenStreetMap's routes, which repeat their roads.
        const std::string_view name = OGR_L_GetName(source);
        if (name == "multilinestrings" || name == "other_relations") return wants_fields() || !request_.layer.empty();
        return true;
    }

    [[nodiscard]] bool has_polygons() const {
        bool found = false;
        for (OGRLayerH source : sources()) read(source, "", nullptr, [&](const Feature&) { found = true; });
        return found;
    }

    /// A coordinate system has its own unit, whatever the header says: programs that know none write inches there.
    void find_unit(const std::string& path) {
        metres_ = request_.drawing_unit.si > 0 ? request_.drawing_unit.si : 1;
        if (request_.drawing_unit.si > 0 || !request_.in_local_metres) return;
        const DrawingUnit unit = dxf_unit(first_bytes(path, limits::megabyte));
        metres_ = unit.metres;
        if (metres_ == 1) return;
        notes_.warn({shown_}, fmt::format("The drawing is read in {}, as its $INSUNITS says. If that is wrong, give "
                                          "`drawing_unit`, such as `1 m`.",
                                          unit.name));
    }

    /// Hands over each feature that meets `filter` and has the wanted geometry. `layer` is told of the others.
    void read(OGRLayerH source, const std::string& filter, Layer* layer,
              const std::function<void(Feature)>& take) const {
        GdalScope::forget_complaints();
        if (OGR_L_SetAttributeFilter(source, filter.c_str()) != OGRERR_NONE || GdalScope::failed())
            refuse_filter(filter, column_names(source), request_.origin);
        if (is_drawing_) OGR_L_ResetReading(source);
        const bool has_keys = *OGR_L_GetFIDColumn(source) != '\0';
        while (const OwnedFeature next = next_feature(source)) {
            Feature feature{.id = std::to_string(OGR_F_GetFID(next.get()) + (has_keys ? 0 : 1)),
                            .values = values_of(next.get()),
                            .shape = shape_of_geometry(OGR_F_GetGeometryRef(next.get())),
                            .origin = {shown_}};
            if (metres_ != 1) scale(feature.shape, metres_);
            if (takes_outlines_) close_outlines(feature.shape);
            if (request_.suits(feature.shape)) {
                take(std::move(feature));
            } else if (layer != nullptr) {
                layer->leave_out(feature);
            }
        }
        if (!GdalScope::failed()) return;
        throw InputError({shown_}, fmt::format("The file cannot be read to its end{}.", GdalScope::complaint()),
                         filter.empty() ? "It may be damaged or cut short. Export it again."
                                        : "Check `filter`, and that the file is whole.");
    }

    /// In a drawing, a nameless shape within a field is an obstacle. AgOpenGPS writes them so, and CAD has no other
    /// way.
    void read_drawn_fields(OGRLayerH source, Layer& layer) const {
        std::vector<Feature> fields;
        read(source, request_.filter, &layer, [&](Feature feature) { fields.push_back(std::move(feature)); });

        // A filter on names must not lose a field its obstacles; one on CAD layers is meant to choose them too.
        const std::optional<std::size_t> name = is_dxf_ ? std::nullopt : layer.column("name");
        std::vector<Feature> nameless;
        read(source, is_dxf_ ? request_.filter : "", nullptr, [&](Feature feature) {
            if (!name || feature.values[*name].empty()) nameless.push_back(std::move(feature));
        });
        if (1.0 * fields.size() * nameless.size() > 1.0 * limits::fields * limits::fields) refuse_large_layer(shown_);
        absorb_obstacles(fields, nameless);

        for (Feature& field : fields) request_.offer(layer, std::move(field));
        for (const Feature& field : layer.features) {
            if (field.shape.obstacles.empty()) continue;
            notes_.warn({shown_}, fmt::format("Taken as obstacles in field '{}': {} with no name.", field.id,
                                              counted(field.shape.obstacles.size(), "shape")));
        }
    }

    const LayerRequest& request_;
    Notes& notes_;
    std::string shown_;
    Dataset dataset_;
    bool is_dxf_ = false;
    bool is_drawing_ = false;
    bool takes_outlines_ = false;
    double metres_ = 1;  ///< In each unit of the coordinates.
};

}  // namespace

std::vector<Layer> read_gdal_layers(const std::string& path, const std::string& shown, const LayerRequest& request,
                                    Notes& notes) {
    const GdalScope scope;
    return GdalFile(path, shown, request, notes).layers();
}

}  // namespace furrow::input
