#pragma once

// The work of driving over a field, after Lin et al. (2025), with Bekker's terms for soft soil.

#include "sim/model/machine.hpp"
#include "sim/model/path.hpp"

namespace furrow {

/// Rolling, compaction and bulldozing resistance on level ground, with `load` on board.
Force motion_resistance(const Body& body, const Soil& soil, Mass load);

/// Prices lines on one site for one type of machine. Downhill, whatever gravity gives beyond the resistance goes into
/// the brakes. A step that touches a missing terrain cell counts as level.
class TractionModel {
public:
    TractionModel(const Site& site, const MachineType& type);

    [[nodiscard]] Traction level(Length run, bool working) const;
    [[nodiscard]] Traction along(const Polyline& line, bool working) const;
    [[nodiscard]] Traction between(Point from, Point to, bool working) const;

private:
    struct Burden {
        Force weight;
        Force resistance;
    };

    [[nodiscard]] Energy step(const Burden& burden, Length run, Length rise, bool working) const;

    const Raster* terrain_;  ///< Null where slope makes no difference.
    Force draft_;
    Burden empty_;
    Burden full_;
};

/// What a line meets on the terrain.
struct Relief {
    Length unknown;       ///< Over missing cells, or off the raster.
    double steepest = 0;  ///< Radians, in the direction of the fall, whichever way the line runs.
};

Relief relief_along(const Raster& terrain, const Polyline& line);

}  // namespace furrow
