#pragma once

#include "scenarios/keys/places.hpp"
#include "scenarios/land/boundary.hpp"
#include "sim/model/site.hpp"

namespace furrow::input {

/// A file of fields, and what to take from it.
struct FieldSource {
    std::string file;
    std::string layer;
    Crs crs;
    std::string encoding;
    std::vector<std::string> only;
    std::vector<std::string> except;
    std::string filter;
    std::string id_column;
    std::string yield_column;
    std::string crop_column;
    Area min_area;
    Area max_area = Area::unlimited();
    bool keep_overlaps = false;
    Length drawing_unit;
    bool in_local_metres = false;  ///< Neither the site nor the entry has a CRS.
};

/// A field as it was written, before its gates are joined to the network.
struct FieldEntry {
    Field field;
    Position at;
    std::vector<Point> gates;
    FieldSource source;
    std::string yield_map;
    std::string yield_unit;
    int file_entry = none;  ///< The same for all fields of one entry with `file`.
};

Keys field_keys(Reading& in, FieldEntry& entry);

/// The keys of an entry that speak of its file, not of the fields in it.
Keys source_keys(Reading& in, FieldSource& source);
Key drawing_unit_key(Reading& in, Length& unit);

/// Reads one field. `land` is its boundary if that came from a file.
FieldEntry read_field(Reading& in, const Node& node, std::optional<Land> land = {});

}  // namespace furrow::input
