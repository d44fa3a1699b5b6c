#pragma once

#include "sim/engine/clock.hpp"
#include "sim/fleet/run.hpp"

namespace furrow::fleet {

/// Plays replications of one experiment on one clock, in memory that it keeps from each to the next.
class Player final : Clockwork {
public:
    Player(const Setup& setup, Clock& clock) : clock_(clock), initial_(initial_state(setup)), run_(setup) {}

    /// The result is valid until the next call. With `trace`, its rows are filled in too.
    const Outcome& play(std::uint64_t replication, Trace* trace);

private:
    Time advance(Time now) override;
    void receive(int id, Time now) override;

    Clock& clock_;
    State initial_;
    Run run_;
    Outcome outcome_;
    bool over_ = false;
};

}  // namespace furrow::fleet
