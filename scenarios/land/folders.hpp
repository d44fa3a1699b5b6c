#pragma once

// Finding files in folders, in zip archives and by pattern. A file in an archive has one of GDAL's virtual paths.

#include <string>
#include <vector>

#include "sim/model/errors.hpp"

namespace furrow::input {

using Paths = std::vector<std::string>;

inline bool is_virtual(const std::string& path) { return path.starts_with("/vsi"); }

/// The virtual folder that holds the files of a zip archive.
inline std::string archive_root(const std::string& archive) { return "/vsizip/{" + archive + "}"; }

/// "/vsizip/{a.zip}/b.shp" as "a.zip/b.shp".
std::string shown_path(const std::string& path);

// These three return paths in order. They throw `InputError` past a limit.

/// Leaves out the litter of operating systems.
Paths files_under(const std::string& folder, const Origin& origin);
Paths archive_members(const std::string& path, const Origin& origin, std::size_t most_bytes);
Paths matches_of(const std::string& pattern, const Origin& origin);

/// Those of the files that may hold a map. A file geodatabase is named by its folder.
Paths data_sets(const Paths& files);

}  // namespace furrow::input
