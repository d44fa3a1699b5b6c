#pragma once

#include <memory>
#include <vector>

#include "sim/fleet/simulate.hpp"
#include "sim/model/registry.hpp"

namespace furrow::pipeline {

/// Plays plans on the calendar engine while they are being made. Thread-safe.
class Rehearsal {
public:
    Rehearsal(const Scenario& scenario, const Registry& registry, std::uint64_t planning_seed);

    /// As `AllocateProblem::simulate`.
    [[nodiscard]] std::vector<Outcome> play(const Plan& plan, int futures) const;

    /// Sets `plan.predicted`, or warns that even a run without uncertainty fails.
    void predict(Plan& plan) const;

private:
    Scenario certain_;
    Scenario uncertain_;  ///< With no radio.
    std::shared_ptr<const DispatchRule> dispatch_;
    std::uint64_t seed_;
};

}  // namespace furrow::pipeline
