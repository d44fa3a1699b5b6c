#pragma once

#include "scenarios/sections/field.hpp"

namespace furrow::input {

enum class Distance { straight, manhattan, manhattan_ecef };

struct DepotEntry {
    Depot depot;
    Position at;
    Origin origin;
};

/// A file that the site names, and how to read it.
struct SiteFile {
    std::string file;
    std::string layer;
    std::string filter;
    Crs crs;
    std::string encoding;
    std::string unit;
    Origin origin;
};

/// The site as it was written, before its places are joined.
struct SiteEntry {
    Origin origin;
    std::vector<DepotEntry> depots;
    std::vector<FieldEntry> fields;
    Distance distance = Distance::straight;
    SiteFile matrix;
    SiteFile roads;
    bool private_roads = false;
    bool road_limits = false;
    SiteFile terrain;
    double road_resistance = Network::default_road_resistance;
    Soil soil;
};

Keys site_keys(Reading& in, SiteEntry& site);

/// Reads the `site` section with every file that it names.
Site read_site(Reading& in, const Node& node);

}  // namespace furrow::input
