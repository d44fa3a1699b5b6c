#pragma once

#include "planners/coverage/driving/turning.hpp"

namespace furrow::coverage {

/// One part of a field as a machine drives it.
struct Ground {
    Polygon part;
    /// Rings round the crop, about where a turn out of a track ends. Their points, without the repeated last one, are
    /// the first nodes of the roadmap.
    std::vector<Ring> lanes;
    Roadmap roadmap;

    Ground(const Polygon& land, const Land& crop, const MachineType& type);
};

/// A drivable route between two poses inside a part: a turn if one fits, else the shorter way round the crop and the
/// holes. Only where even shunting finds no room does it pivot on the spot, and say so.
Route link(const Ground& ground, Pose from, Pose to, const Steering& steering, CropCare crop);

/// Work lines that end this close together are joined by a turn, and others by a transit.
inline LegKind link_kind(Point from, Point to, const MachineType& type) {
    return distance(from, to) <= 4 * type.turn_radius.si + 8 * type.width.si ? LegKind::turn : LegKind::transit;
}

}  // namespace furrow::coverage
