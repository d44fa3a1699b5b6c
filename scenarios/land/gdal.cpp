#include "scenarios/land/gdal.hpp"

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <fmt/core.h>
#include <gdal.h>
#include <gdal_frmts.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>
#include <ogrsf_frmts.h>

#include <mutex>
#include <span>
#include <utility>

#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

constexpr std::pair<const char*, const char*> gdal_settings[] = {
    // Xerces and SpatiaLite open files for themselves, where no `Confinement` sees it.
    {"GML_PARSER", "EXPAT"},           {"SPATIALITE_LOAD", "NO"},
    {"GML_DOWNLOAD_WFS_SCHEMA", "NO"}, {"GML_SKIP_RESOLVE_ELEMS", "ALL"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},   {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"GDAL_NUM_THREADS", "1"},         {"CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"},
};

struct Driver {
    const char* name;
    void (*add)();
};

constexpr Driver vector_drivers[] = {
    {"ESRI Shapefile", RegisterOGRShape},
    {"MapInfo File", RegisterOGRTAB},
    {"DGN", RegisterOGRDGN},
    {"GML", RegisterOGRGML},
    {"GPX", RegisterOGRGPX},
    {"LIBKML", RegisterOGRLIBKML},
    {"KML", RegisterOGRKML},
    {"GeoJSON", RegisterOGRGeoJSON},
    {"GeoJSONSeq", RegisterOGRGeoJSONSeq},
    {"ESRIJSON", RegisterOGRESRIJSON},
    {"TopoJSON", RegisterOGRTopoJSON},
    {"GPKG", RegisterOGRGeoPackage},
    {"SQLite", RegisterOGRSQLite},
    {"OpenFileGDB", RegisterOGROpenFileGDB},
    {"DXF", RegisterOGRDXF},
    {"FlatGeobuf", RegisterOGRFlatGeobuf},
    {"JML", RegisterOGRJML},
};
constexpr Driver raster_drivers[] = {
    {"GTiff", GDALRegister_GTiff}, {"HFA", GDALRegister_HFA},         {"AAIGrid", GDALRegister_AAIGrid},
    {"DTED", GDALRegister_DTED},   {"SRTMHGT", GDALRegister_SRTMHGT}, {"GSAG", GDALRegister_GSAG},
    {"GSBG", GDALRegister_GSBG},   {"GS7BG", GDALRegister_GS7BG},     {"USGSDEM", GDALRegister_USGSDEM},
    {"SAGA", GDALRegister_SAGA},   {"XYZ", GDALRegister_XYZ},         {"GPKG", RegisterOGRGeoPackage},
    {"ENVI", GDALRegister_ENVI},   {"EHdr", GDALRegister_EHdr},
};
/// For the tiles of a GeoPackage.
constexpr Driver inner_drivers[] = {{"PNG", GDALRegister_PNG}, {"JPEG", GDALRegister_JPEG}, {"MEM", GDALRegister_MEM}};

thread_local int open_scopes = 0;
thread_local bool has_failed = false;
thread_local std::string gdal_complaint;

/// GDAL's own record keeps only the latest message, so a warning there hides a failure before it.
void note_complaint(CPLErr level, CPLErrorNum /*number*/, const char* message) {
    if (has_failed || level < CE_Warning) return;
    has_failed = level >= CE_Failure;
    gdal_complaint = trimmed(message);
}

CPLHTTPResult* refuse_fetch(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                            void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                            void* /*user_data*/) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("Furrow never uses the network");
    return result;
}

Dataset open_dataset(const std::string& path, unsigned kind, std::span<const Driver> drivers,
                     const std::vector<std::string>& options) {
    register_drivers();
    CPLStringList names;
    for (const Driver& driver : drivers) names.AddString(driver.name);
    CPLStringList list;
    for (const std::string& option : options) list.AddString(option.c_str());
    GdalScope::forget_complaints();
    auto named = std::make_shared<NamedDataSet>(path);
    GDALDatasetH dataset = GDALOpenEx(path.c_str(), kind | GDAL_OF_READONLY, names.List(), list.List(), nullptr);
    if (dataset == nullptr) return nullptr;
    return {dataset, [named = std::move(named)](GDALDatasetH open) { GDALClose(open); }};
}

}  // namespace

void register_drivers() {
    static std::once_flag once;
    std::call_once(once, [] {
        for (const Driver& driver : raster_drivers) driver.add();
        for (const Driver& driver : vector_drivers) driver.add();
        for (const Driver& driver : inner_drivers) driver.add();
    });
}

GdalScope::GdalScope() {
    if (open_scopes++ > 0) return;
    CPLPushErrorHandler(note_complaint);
    forget_complaints();
    CPLHTTPPushFetchCallback(refuse_fetch, nullptr);
    for (const auto& [name, value] : gdal_settings) CPLSetThreadLocalConfigOption(name, value);
}

GdalScope::~GdalScope() {
    if (--open_scopes > 0) return;
    for (const auto& [name, value] : gdal_settings) CPLSetThreadLocalConfigOption(name, nullptr);
    CPLHTTPPopFetchCallback();
    CPLPopErrorHandler();
}

void GdalScope::forget_complaints() {
    has_failed = false;
    gdal_complaint.clear();
}

std::string GdalScope::complaint() {
    return gdal_complaint.empty() ? "" : " (GDAL says " + in_quotes(gdal_complaint) + ")";
}

bool GdalScope::failed() { return has_failed; }

Dataset open_vector(const std::string& path, const std::vector<std::string>& options) {
    return open_dataset(path, GDAL_OF_VECTOR, vector_drivers, options);
}

Dataset open_raster(const std::string& path) {
    // Overviews are other files, which may be of any format.
    return open_dataset(path, GDAL_OF_RASTER, raster_drivers, {"OVERVIEW_LEVEL=NONE"});
}

OwnedGeometry owned(void* geometry) { return {geometry, OGR_G_DestroyGeometry}; }

OwnedFeature next_feature(void* layer) { return {OGR_L_GetNextFeature(layer), OGR_F_Destroy}; }

std::vector<std::string> values_of(void* feature) {
    std::vector<std::string> values;
    for (int i = 0; i < OGR_F_GetFieldCount(feature); ++i) {
        const bool is_real = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, i)) == OFTReal &&
                             OGR_F_IsFieldSetAndNotNull(feature, i) != 0;
        values.push_back(is_real ? fmt::format("{}", OGR_F_GetFieldAsDouble(feature, i))
                                 : plain_punctuation(OGR_F_GetFieldAsString(feature, i)));
    }
    return values;
}

std::vector<std::string> files_of(const Dataset& dataset) {
    const CPLStringList list(GDALGetFileList(dataset.get()));
    std::vector<std::string> files;
    for (int i = 0; i < list.size(); ++i) {
        VSIStatBufL status{};
        const bool on_disk = !std::string_view(list[i]).starts_with("/vsi") && VSIStatL(list[i], &status) == 0;
        if (on_disk && VSI_ISREG(status.st_mode)) files.emplace_back(list[i]);
    }
    return files;
}

std::string unzipped_path(const std::string& path) { return has_extension(path, ".gz") ? "/vsigzip/" + path : path; }

std::optional<std::string> bytes_of(const std::string& path, std::size_t most_bytes) {
    GByte* bytes = nullptr;
    vsi_l_offset size = 0;
    if (VSIIngestFile(nullptr, path.c_str(), &bytes, &size, static_cast<GIntBig>(most_bytes)) == 0) return std::nullopt;
    const std::unique_ptr<GByte, decltype(&VSIFree)> owner(bytes, VSIFree);
    return std::string(reinterpret_cast<const char*>(bytes), size);
}

std::string first_bytes(const std::string& path, std::size_t count) {
    VSILFILE* file = VSIFOpenL(path.c_str(), "rb");
    if (file == nullptr) return "";
    std::string bytes(count, '\0');
    bytes.resize(VSIFReadL(bytes.data(), 1, count, file));
    VSIFCloseL(file);
    return bytes;
}

std::string crs_text(void* reference) {
    if (reference == nullptr || (OSRIsGeographic(reference) == 0 && OSRIsProjected(reference) == 0)) return "";
    const char* const options[] = {"FORMAT=WKT2", nullptr};
    char* wkt = nullptr;
    OSRExportToWktEx(reference, &wkt, options);
    const std::unique_ptr<char, decltype(&VSIFree)> owner(wkt, VSIFree);
    // A GeoPackage with no coordinate system names a stand-in.
    return wkt == nullptr || std::string_view(wkt).find("Undefined geographic") != std::string_view::npos ? "" : wkt;
}

}  // namespace furrow::input
