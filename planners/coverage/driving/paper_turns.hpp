#pragma once

#include "planners/coverage/geometry/manoeuvre.hpp"

namespace furrow::coverage {

inline bool follows_a_paper(const MachineType& type) {
    return type.turn_model == TurnModel::han_2022 || type.turn_model == TurnModel::xie_2025;
}

struct PaperTurn {
    Length length;
    Seconds time;
};

/// The turn from the end of one track into a parallel one, by equations 9 and 10 of Han et al. (2022) or 7 and 8 of
/// Xie et al. (2025). Neither paper has pauses.
PaperTurn paper_turn(const MachineType& type, Pose from, Pose to);

/// That turn, drawn as the nearest real one.
Leg paper_turn_leg(const MachineType& type, Pose from, Pose to);

/// The time of these moves between two work lines. A paper's formula holds for a single turn between parallel ones.
double turn_time(const MachineType& type, Pose from, Pose to, std::span<const Move> moves);

}  // namespace furrow::coverage
