#pragma once

#include <string>
#include <vector>

namespace furrow {

/// Only `fields` is needed.
struct StarterRequest {
    std::string fields;
    std::string roads;
    std::string terrain;
    std::string layer;
    std::string id_column;
    std::string yield_column;
    std::string filter;
    std::string crs;      ///< Of a file of fields that states none.
    std::string save_as;  ///< Paths are written relative to this file; without it they are absolute.
};

struct Starter {
    std::string yaml;
    std::vector<std::string> warnings;
};

/// A short commented scenario for these files, which has been loaded once to be sure of it. Throws `InputError`.
Starter starter_scenario(const StarterRequest& request);

}  // namespace furrow
