#pragma once

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// The state at time 0, before any draw.
State initial_state(const Setup& setup);

/// Begins a replication from that state, and makes its first draws.
void start(Run& run, const State& initial, std::uint64_t replication);

}  // namespace furrow::fleet
