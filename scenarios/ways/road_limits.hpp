#pragma once

#include <array>
#include <string>

#include "sim/model/units.hpp"

namespace furrow::input {

/// A machine as a road sign sees it. What is 0 is unknown, and passes.
struct Vehicle {
    Mass weight;  ///< Loaded.
    Length width;
    Length height;
    Speed empty_speed;
    Speed loaded_speed;
};

/// What a stretch of road, or a barrier on it, allows.
struct RoadLimits {
    Mass weight = Mass::unlimited();
    Length width = Length::unlimited();
    Length height = Length::unlimited();
    std::string barrier;  ///< The kind of one that lets no machine through.
    Speed along = Speed::unlimited();
    Speed against = Speed::unlimited();  ///< The direction of its line.
    std::string where;                   ///< For messages: "way 12".

    [[nodiscard]] bool stops(const Vehicle& vehicle) const {
        return !barrier.empty() || vehicle.weight > weight || vehicle.width > width || vehicle.height > height;
    }
    [[nodiscard]] bool stops_any() const {
        return !barrier.empty() || weight.limited() || width.limited() || height.limited();
    }
};

/// The most that any machine makes on a track.
struct TrackSpeeds {
    /// For `tracktype` grade1 (paved) to grade5 (grass): 40, 30, 20, 15 and 10 km/h, as in openrouteservice's
    /// profile for lorries.
    std::array<Speed, 5> graded{{{40 / 3.6}, {30 / 3.6}, {20 / 3.6}, {15 / 3.6}, {10 / 3.6}}};
    Speed ungraded{20 / 3.6};  ///< The middle grade.
};

}  // namespace furrow::input
