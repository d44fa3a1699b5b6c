#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace furrow::input {

/// While one lives, GDAL on this thread prints nothing, writes nothing beside the user's files, and is refused the
/// network. Every call into GDAL is made under one.
class GdalScope {
public:
    GdalScope();
    ~GdalScope();
    GdalScope(const GdalScope&) = delete;
    GdalScope& operator=(const GdalScope&) = delete;

    /// Clears the record that the next two read. GDAL reports many failures only there, and carries on with less data.
    static void forget_complaints();
    /// GDAL's first failure, or else its latest warning, in brackets after a space; or nothing.
    [[nodiscard]] static std::string complaint();
    [[nodiscard]] static bool failed();
};

void register_drivers();

/// An open GDAL data set; null if it could not be opened.
using Dataset = std::unique_ptr<void, void (*)(void*)>;

// These open only formats that hold their own data. Others, such as VRT and WFS, can point to a server.
Dataset open_vector(const std::string& path, const std::vector<std::string>& options = {});
Dataset open_raster(const std::string& path);

using OwnedFeature = std::unique_ptr<void, void (*)(void*)>;

/// Null after a layer's last.
OwnedFeature next_feature(void* layer);

/// A feature's columns as text.
std::vector<std::string> values_of(void* feature);

/// The data set's files on disk, such as a Shapefile's companions.
std::vector<std::string> files_of(const Dataset& dataset);

/// A whole file, which may be in an archive; empty if it cannot be read or is larger.
std::optional<std::string> bytes_of(const std::string& path, std::size_t most_bytes);

/// A spatial reference handle as WKT; empty if it is null or not tied to the Earth.
std::string crs_text(void* reference);

}  // namespace furrow::input
