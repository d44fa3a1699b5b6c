#pragma once

#include "sim/engine/clock.hpp"
#include "sim/fleet/loop/start.hpp"

namespace furrow::fleet {

/// Plays replications of one experiment on one clock, in memory that it keeps from each to the next.
class Player final : Clockwork {
public:
    Player(const Setup& setup, Clock& clock) : clock_(clock), initial_(initial_state(setup)), run_(setup) {}

    /// The result is valid until the next call. With `trace`, its rows are filled in too.
    const Outcome& play(std::uint64_t replication, Trace* trace);

private:
    Time advance_to(Time until) override;
    void receive(int id, Time now) override;

    /// Messages may still be on the air when the last machine is home, or one is stuck.
    void unless_over(const auto& action) {
        if (run_.rigs_out == 0 || outcome_.failed()) return;
        try {
            action();
        } catch (const Stuck& stuck) {
            outcome_.failure = stuck.what();
        }
    }

    Clock& clock_;
    State initial_;
    Run run_;
    std::unique_ptr<Dispatcher> dispatcher_;  ///< Null unless the rule makes one.
    Outcome outcome_;
};

}  // namespace furrow::fleet
