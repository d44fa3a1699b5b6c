#pragma once

// Letting a rule take the decisions, and letting it try them out first.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Plays an answer to the open decision forward, on a copy of the run from which every draw about the future is erased.
class Rollout final : public Foresight, public Preview {
public:
    explicit Rollout(Run& run) : run_(run) {}

    [[nodiscard]] Prospect play(const Trial& trial) const override;
    [[nodiscard]] Prospect play(const Preview::Request& request) const override;

private:
    Run& run_;
};

/// What the rule is shown of the offer that the run awaits.
DispatchProblem problem_of(const Run& run, const Foresight& foresight);

/// As `run_to_decision`, but the rule takes every decision on the way.
Time run_under_rule(Run& run, const DispatchRule& rule, Time until);
Time run_under_rule(Run& run, Dispatcher& dispatcher, Time until);

}  // namespace furrow::fleet
