#pragma once

// With `take_over`, a machine that has run out of work relieves a delayed one of its type.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Takes the last field from the machine that will finish latest, if that is behind its plan and this one would be
/// done with the field sooner. Null if there is none to take.
const JobSpec* take_over_job(Run& run, Rig& rig);

/// Has the machines that are already home consider it again.
void ask_for_relief(Run& run, const Rig& delayed);

}  // namespace furrow::fleet
