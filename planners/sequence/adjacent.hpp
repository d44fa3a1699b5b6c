#pragma once

#include "sim/model/sequence_slot.hpp"

namespace furrow {

/// The tracks as listed, to and fro. Several machines each take a block of neighbouring tracks with about the same
/// work (the block working of Han et al. 2022).
TrackOrder adjacent_order(const SequenceProblem& problem);

}  // namespace furrow
