#pragma once

#include "planners/search/routing/draft.hpp"
#include "sim/random/stream.hpp"

namespace furrow::routing {

/// Makes one random change near a client, of a sort that removing and inserting single clients hardly reaches:
/// reverses a stretch, swaps the ends of two tours, moves or swaps whole trips or tours, or splits or joins trips.
void perturb(Draft& draft, int client, Stream& random);

/// Moves a client to any place at all, or swaps it with the stop there: estimates may wrongly keep it from its best.
void move_anywhere(Draft& draft, int client, Stream& random);

/// Adds a call at the depot just before or after the client, or drops the one that is there.
void split_or_join(Draft& draft, int client, Stream& random);

}  // namespace furrow::routing
