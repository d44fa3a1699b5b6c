#include "scenarios/land/gdal.hpp"

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_http.h>

#include <utility>

#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

constexpr std::pair<const char*, const char*> gdal_settings[] = {
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},  // No /vsicurl/ or cloud path is that one file.
    {"GML_DOWNLOAD_WFS_SCHEMA", "NO"},
    {"GML_SKIP_RESOLVE_ELEMS", "ALL"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},
    {"GDAL_NUM_THREADS", "1"},
    {"CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"},
    {"OGR_XLSX_HEADERS", "DISABLE"},
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
};

thread_local int open_scopes = 0;

CPLHTTPResult* refuse_fetch(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                            void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                            void* /*user_data*/) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("Furrow never uses the network");
    return result;
}

}  // namespace

GdalScope::GdalScope() {
    if (open_scopes++ > 0) return;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLErrorReset();
    CPLHTTPPushFetchCallback(refuse_fetch, nullptr);
    for (const auto& [name, value] : gdal_settings) CPLSetThreadLocalConfigOption(name, value);
}

GdalScope::~GdalScope() {
    if (--open_scopes > 0) return;
    for (const auto& [name, value] : gdal_settings) CPLSetThreadLocalConfigOption(name, nullptr);
    CPLHTTPPopFetchCallback();
    CPLPopErrorHandler();
}

std::string GdalScope::complaint() {
    const std::string_view message = trimmed(CPLGetLastErrorMsg());
    return message.empty() ? "" : " (GDAL says " + in_quotes(message) + ")";
}

bool GdalScope::failed() { return CPLGetLastErrorType() >= CE_Failure; }

}  // namespace furrow::input
