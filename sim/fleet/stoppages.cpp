#include "sim/fleet/stoppages.hpp"

#include "sim/fleet/calls.hpp"
#include "sim/fleet/hours.hpp"
#include "sim/fleet/queue.hpp"
#include "sim/fleet/take_over.hpp"

namespace furrow::fleet {
namespace {

/// After a rest of this length the engine starts cold.
constexpr Time night = Time::from(hour * 4);

}  // namespace

bool get_repaired(Run& run, Rig& rig) {
    if (!rig.broken) {
        rig.broken = true;
        ++run.ledger.counted[Metric::breakdowns];
        drop_appointments(run, rig);
        ask_for_relief(run, rig);
    }
    if (!is_served(run, run.mechanics, rig)) return stay(run, rig, Activity::repair);
    return begin(run, rig, Step::Kind::repair, Activity::repair, run.after(draw_repair_time(run, rig)));
}

bool rest_if_off_duty(Run& run, Rig& rig) {
    const Opening shift = next_opening(run, rig.type->shift);
    const Time starts = std::max(shift.from, Time::from(rig.type->available.from));
    if (starts <= run.now) {
        rig.check_clock_at = shift.to;
        rig.off_duty = false;
        return false;
    }
    drop_appointments(run, rig);
    rig.check_clock_at = starts;
    rig.off_duty = true;
    rig.cold = rig.cold || starts - run.now >= night;
    return stay(run, rig, Activity::rest);
}

void draw_next_failure(Run& run, Rig& rig) {
    if (!rig.type->breakdowns) return;
    const double span =
        run.draw(rig.type->breakdowns->between, Source::breakdown, run.machine(rig).entity, rig.failures);
    rig.until_failure = std::max(Time::from({span}), Time{1});
}

Seconds draw_repair_time(const Run& run, const Rig& rig) {
    return {run.draw(rig.type->breakdowns->repair, Source::repair, run.machine(rig).entity, rig.failures)};
}

void finish_repair(Run& run, Rig& rig) {
    leave(run, run.mechanics, rig);
    rig.broken = false;
    ++rig.failures;
    draw_next_failure(run, rig);
}

}  // namespace furrow::fleet
