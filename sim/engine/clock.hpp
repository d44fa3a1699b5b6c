#pragma once

#include <memory>

#include "sim/model/scenario.hpp"
#include "sim/model/time.hpp"

namespace furrow {

/// A radio message between a machine and the dispatcher, known to its sender by `id`.
struct Transmission {
    MachineIndex machine = 0;
    bool from_machine = true;
    int id = 0;
};

/// What a clock drives. It owns model time and the order of simultaneous events.
class Clockwork {
public:
    /// Does everything that is due up to and at `until`. Returns when it next needs the clock, or `never`.
    virtual Time advance_to(Time until) = 0;
    /// A transmission has arrived. `advance_to` follows, with the same time.
    virtual void receive(int id, Time now) = 0;

protected:
    ~Clockwork() = default;
};

class Clock {
public:
    virtual ~Clock() = default;
    /// Advances the clockwork from time 0 until it needs the clock no more and nothing is on the air.
    virtual void run(Clockwork& clockwork) = 0;
    virtual void transmit(const Transmission& transmission) = 0;
    /// Whether the next run needs a new process.
    [[nodiscard]] virtual bool worn_out() const { return false; }
};

/// Lets the clockwork run through its own agenda. It has no radio.
std::unique_ptr<Clock> make_calendar_clock();

/// Starts SimGrid, which a process can do only once.
std::unique_ptr<Clock> make_simgrid_clock(const std::optional<Radio>& radio, int machines);

}  // namespace furrow
