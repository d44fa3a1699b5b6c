#pragma once

#include "scenarios/land/layers.hpp"

namespace furrow::input {

/// By its name or, as a download often has no telling name, by how it starts.
bool is_osm_file(const std::string& path);

/// An OpenStreetMap file as GDAL would convert it: `lines` or `multipolygons`, with the usual tags as columns and all
/// of them in `other_tags`. Barriers are points among the lines. `path` may be virtual. Throws `InputError`.
Layer read_osm_layer(const std::string& path, const std::string& shown, const LayerRequest& request);

}  // namespace furrow::input
