#pragma once

// The event loop, which stops at each decision of the dispatch rule. Whoever drives a run, be it a study, a rollout
// or a `Simulation`, does so with these functions.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Does what is due up to and at `until`, but stops for a decision. Otherwise returns when the next event is, or
/// `never` if the run is over.
Time run_to_decision(Run& run, Time until);

inline bool awaits_decision(const Run& run) { return run.round.on_offer != none || run.round.in_review; }

/// Takes the decision on an offer: a position in `Run::shortlisted`, or `none`.
void apply_choice(Run& run, int choice);
/// Takes the decision in a review.
void apply_orders(Run& run, const Orders& orders);

/// Has transporters act on the orders that have just reached them.
void carry_out_orders(Run& run);

}  // namespace furrow::fleet
