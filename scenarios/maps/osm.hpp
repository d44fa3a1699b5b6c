#pragma once

// OpenStreetMap's elements, from each form that its servers and editors write. GDAL's driver is not used: it keeps
// what an editor has deleted, misses positions that are given within ways, and joins up ways across missing nodes.

#include <cstdint>
#include <functional>
#include <optional>

#include "scenarios/maps/tags.hpp"
#include "sim/model/geometry.hpp"

namespace furrow::input {

struct OsmNode {
    std::int64_t id = 0;
    std::optional<Point> at;  ///< Longitude and latitude, if they are given in this place.
};

/// A way in a relation.
struct OsmMember {
    std::int64_t id = 0;
    bool inner = false;
    std::vector<OsmNode> nodes;  ///< If they are given in the relation.
};

struct OsmElement {
    enum class Kind { node, way, relation };

    Kind kind = Kind::node;
    std::int64_t id = 0;
    std::optional<Point> at;
    std::vector<OsmNode> nodes;
    std::vector<OsmMember> members;
    Tags tags;

    /// Keeps its memory, for the next element of a file.
    void restart(Kind new_kind, std::int64_t new_id) {
        kind = new_kind;
        id = new_id;
        at.reset();
        nodes.clear();
        members.clear();
        tags.clear();
    }
};

/// OpenStreetMap holds positions as whole numbers of this part of a degree.
inline constexpr double osm_steps = 1e7;

using OsmVisitor = std::function<void(const OsmElement&)>;

// Each of these shows `visit` every element that is not deleted, in the file's order, and throws `InputError`.

/// `next_piece` gives the text bit by bit, and then nothing.
void scan_osm_xml(const std::function<std::string_view()>& next_piece, const std::string& file,
                  const OsmVisitor& visit);
/// What Overpass gives for `[out:json]`.
void scan_osm_json(std::string_view text, const std::string& file, const OsmVisitor& visit);
/// `path` may be in an archive.
void scan_osm_pbf(const std::string& path, const std::string& file, const OsmVisitor& visit);

}  // namespace furrow::input
