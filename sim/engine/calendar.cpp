#include <stdexcept>

#include "sim/engine/clock.hpp"

namespace furrow {
namespace {

class CalendarClock : public Clock {
public:
    void run(Clockwork& clockwork) override { clockwork.advance_to(Time::never()); }

    void transmit(const Transmission&) override { throw std::logic_error("the calendar engine has no radio"); }
};

}  // namespace

std::unique_ptr<Clock> make_calendar_clock() { return std::make_unique<CalendarClock>(); }

}  // namespace furrow
