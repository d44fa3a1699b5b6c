#pragma once

#include "sim/model/dispatch_slot.hpp"

namespace furrow {

/// The response strategy of Liu et al. (2025): the transporter that can be at the unloading point first, even if it
/// must finish something else before. Among those that are in time, a free one is preferred.
class EarliestArrival : public DispatchRule {
public:
    [[nodiscard]] int choose(const DispatchProblem& problem) const override;
};

}  // namespace furrow
