#pragma once

#include <exception>

#include "scenarios/sections/field_changes.hpp"
#include "scenarios/ways/road_limits.hpp"

namespace furrow::input {

class RoadAccess;

/// No machine is driven so many metres to a field on purpose.
inline constexpr double surprisingly_far = 250e3;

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
    Length drawing_unit;
    Origin origin;
};

/// The site as it was written, before its places are joined.
struct SiteEntry {
    Origin origin;
    std::vector<DepotEntry> depots;
    std::vector<FieldEntry> fields;
    std::exception_ptr all_clipped;  ///< Why a file gave no field. It is thrown only if no other entry gives one.
    FieldChanges changes;
    Distance distance = Distance::straight;
    SiteFile matrix;
    SiteFile roads;
    bool private_roads = false;
    bool road_limits = false;
    TrackSpeeds track_speeds;
    SiteFile terrain;
    double road_resistance = Network::default_road_resistance;
    Soil soil;
};

struct JoinedSite {
    Site site;
    std::shared_ptr<const RoadAccess> access;  ///< Null unless the roads' limits apply.
};

Keys site_keys(Reading& in, SiteEntry& site);

/// Reads the `site` section with every file that it names.
JoinedSite read_site(Reading& in, const Node& node);

}  // namespace furrow::input
