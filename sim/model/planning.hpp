#pragma once

#include <cstdint>
#include <optional>

#include "sim/model/plan.hpp"
#include "sim/model/units.hpp"

namespace furrow {

/// What every planning call is given besides its problem. Planners may be called from several threads at once, each
/// call with its own context.
struct PlanningContext {
    std::uint64_t seed = 0;  ///< For the planner's own choices, with `Source::planner`.
    /// Wall time for this call. Without it a planner stops on a count of steps, so that its result is repeatable.
    std::optional<Seconds> time_limit;
    int threads = 1;  ///< That the call may use. Its result must not depend on this.
    PlanNotes notes;  ///< For the planner to add to.
};

}  // namespace furrow
