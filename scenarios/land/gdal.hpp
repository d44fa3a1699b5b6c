#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/land/confinement.hpp"

namespace furrow::input {

/// While one lives, GDAL on this thread prints nothing, writes nothing beside the user's files, and is
/// confined. Every call into GDAL is made under one.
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

private:
    Confinement confinement_;
};

/// Only those of formats that hold their own data. Others, such as VRT and WMS, can point to a server.
void register_drivers();

/// An open GDAL data set; null if it could not be opened.
using Dataset = std::shared_ptr<void>;

// Until these are closed, on the same thread, GDAL can read no other file.
Dataset open_vector(const std::string& path, const std::vector<std::string>& options = {});
Dataset open_raster(const std::string& path);

using OwnedFeature = std::unique_ptr<void, void (*)(void*)>;

using OwnedGeometry = std::unique_ptr<void, void (*)(void*)>;

OwnedGeometry owned(void* geometry);

/// Null after a layer's last.
OwnedFeature next_feature(void* layer);

/// A feature's columns as text.
std::vector<std::string> values_of(void* feature);

/// The data set's files on disk, such as a Shapefile's companions.
std::vector<std::string> files_of(const Dataset& dataset);

/// The path by which GDAL reads a file's content, which may be gzipped.
std::string unzipped_path(const std::string& path);

/// A whole file, which may be in an archive; empty if it cannot be read or is larger.
std::optional<std::string> bytes_of(const std::string& path, std::size_t most_bytes);

/// Up to `count` bytes of a file, which may be in an archive; none if it cannot be read.
std::string first_bytes(const std::string& path, std::size_t count);

/// A spatial reference handle as WKT; empty if it is null or not tied to the Earth.
std::string crs_text(void* reference);

}  // namespace furrow::input
