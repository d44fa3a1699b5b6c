#pragma once

#include "planners/search/allowance.hpp"
#include "planners/sequence/links.hpp"

namespace furrow::routing {

/// The kicks that a field gets by default.
std::int64_t usual_kicks(const SequenceProblem& problem);

/// Iterated local search: kick the order, mend it by exchanging links, and keep the result by the rule of annealing.
/// Adds its progress to `curve`.
TrackOrder search_tracks(const Links& links, const Allowance& allowance, std::uint64_t seed, Curve& curve);

}  // namespace furrow::routing
