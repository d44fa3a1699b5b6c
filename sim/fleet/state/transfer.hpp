#pragma once

// The handing of one load from a giver to a taker, as a state machine. docs/architecture.md draws it.
// It knows nothing of what else the two are doing: either may be working a field, or neither.

#include <cassert>
#include <cstdint>

#include "sim/model/indices.hpp"

namespace furrow::fleet {

class Transfer {
public:
    enum class State : std::uint8_t {
        closed,
        called,    ///< The dispatcher has been asked for a taker.
        answered,  ///< The taker is on its way.
        chasing,   ///< The taker has picked the point at which to catch up with a moving giver.
        met,       ///< The taker is there, and waits for the giver to be ready.
        coupled,   ///< They stay side by side, and the load can flow.
    };
    using enum State;

    Transfer() = default;
    explicit Transfer(MachineIndex giver) : giver_(giver) {}

    [[nodiscard]] bool is(State state) const { return state_ == state; }
    [[nodiscard]] MachineIndex giver() const { return giver_; }
    /// `none` until the call is answered.
    [[nodiscard]] MachineIndex taker() const { return taker_; }

    void call() { move(is(closed), called, none); }
    void answer(MachineIndex taker) { move(is(called), answered, taker); }
    void give_chase() { move(is(answered), chasing, taker_); }
    void meet() { move(is(answered) || is(chasing), met, taker_); }
    /// The giver is not, or will not be, where the taker expects it.
    void move_meeting() { move(is(chasing) || is(met), answered, taker_); }
    void lose_taker() { move(is(answered) || is(chasing) || is(met), called, none); }
    void couple() { move(is(met), coupled, taker_); }
    /// Done, or called off.
    void close() { move(!is(closed), closed, none); }

private:
    void move([[maybe_unused]] bool is_allowed, State next, MachineIndex taker) {
        assert(is_allowed);
        state_ = next;
        taker_ = taker;
    }

    State state_ = closed;
    MachineIndex giver_ = none;
    MachineIndex taker_ = none;
};

}  // namespace furrow::fleet
