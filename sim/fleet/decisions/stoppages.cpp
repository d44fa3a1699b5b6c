#include "sim/fleet/decisions/stoppages.hpp"

#include "sim/fleet/actions/repair.hpp"
#include "sim/fleet/actions/steps.hpp"
#include "sim/fleet/actions/transfer.hpp"
#include "sim/fleet/decisions/take_over.hpp"
#include "sim/model/rules.hpp"

namespace furrow::fleet {

bool get_repaired(Run& run, Rig& rig) {
    if (!rig.wear.broken) {
        rig.wear.broken = true;
        ++run.ledger.counted[Metric::breakdowns];
        drop_appointments(run, rig);
        ask_for_relief(run, rig);
    }
    return await_repair(run, rig);
}

bool rest_if_off_duty(Run& run, Rig& rig) {
    const Opening shift = next_opening(run.scenario, rig.type->shift, run.now);
    const Time starts = std::max(shift.from, Time::from(rig.type->available.from));
    if (starts <= run.now) {
        rig.duty.check_clock_at = shift.to;
        rig.duty.off_duty = false;
        return false;
    }
    drop_appointments(run, rig);
    rig.duty.check_clock_at = starts;
    rig.duty.off_duty = true;
    rig.engine.cold = rig.engine.cold || is_night((starts - run.now).seconds());
    return stay(run, rig, Activity::rest);
}

}  // namespace furrow::fleet
