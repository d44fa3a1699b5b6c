#pragma once

#include <optional>

#include "planners/coverage/geometry/land.hpp"
#include "planners/coverage/layout/direction.hpp"

namespace furrow::coverage {

/// A patch cut across by a headland, so that the crop on each side can have its own direction.
struct Division {
    Land headland;
    double heading = 0;  ///< Of the passes along that headland.
    Land sides;
};

/// The best cut from one of the patch's inside corners, if it saves a worthwhile share of `whole_score`.
std::optional<Division> best_division(const Polygon& patch, double whole_score, double headland_width,
                                      const DirectionJudge& judge);

}  // namespace furrow::coverage
