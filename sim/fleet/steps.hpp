#pragma once

// The one mechanism by which activities begin, end and are interrupted.

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

/// Starts a step, and sets the rig's alarm for its end, the end of the shift or a breakdown, whichever is first.
/// Returns true, for the convention in run.hpp.
bool begin(Run& run, Rig& rig, Step::Kind kind, Activity activity, Time end);

inline bool stay(Run& run, Rig& rig, Activity activity, Time until = Time::never()) {
    return begin(run, rig, Step::Kind::stay, rig.departed ? activity : Activity::parked, until);
}

/// Starts the other half of the giver's step on the transporter alongside.
void join_in(Run& run, const Rig& giver);

/// Whether the rig's step has another half.
inline bool is_joint(const Rig& giver) {
    return giver.alongside != none && (giver.step.kind == Step::Kind::follow || giver.step.kind == Step::Kind::give);
}

/// Applies and books what the rig's step has done up to now, and ends it. For a joint step, pass the giver.
void settle(Run& run, Rig& rig);

/// Has the rig decide again within this instant, unless nothing could change its mind.
void interrupt(Run& run, Rig& rig);

}  // namespace furrow::fleet
