#pragma once

// OpenStreetMap's ways and relations as lines and polygons.

#include "scenarios/land/shapes.hpp"
#include "scenarios/maps/osm.hpp"

namespace furrow::input {

struct OsmShape {
    OsmElement::Kind kind = OsmElement::Kind::way;
    std::int64_t id = 0;
    Tags tags;
    Shape shape;
    /// The file lacks some of its nodes or members. A line is cut there, and an area has no polygons.
    bool clipped = false;
};

/// Goes through a file from its start. A way may come before its nodes, so that is done more than once.
using OsmScan = std::function<void(const OsmVisitor&)>;
using OsmChoice = std::function<bool(const OsmElement&)>;
using OsmTaker = std::function<void(OsmShape)>;

/// The chosen nodes as points and ways as lines, in the file's order.
void take_osm_lines(const OsmScan& scan, const OsmChoice& chosen, const OsmTaker& take);

/// The chosen multipolygons, and then the chosen closed ways.
void take_osm_areas(const OsmScan& scan, const OsmChoice& chosen, const OsmTaker& take);

}  // namespace furrow::input
