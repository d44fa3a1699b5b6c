#include "sim/fleet/decisions/unloading.hpp"

#include "sim/fleet/actions/joint_steps.hpp"
#include "sim/fleet/actions/steps.hpp"
#include "sim/fleet/actions/tipping.hpp"
#include "sim/fleet/actions/transfer.hpp"
#include "sim/fleet/decisions/refuelling.hpp"

namespace furrow::fleet {

bool deliver(Run& run, Rig& rig) {
    rig.delivery.under_way = rig.loaded();
    if (!rig.delivery.under_way) return false;
    if (rig.delivery.depot == none) book_depot(run, rig);
    return set_off(run, rig, run.setup.depots[rig.delivery.depot]) || tip(run, rig);
}

bool hand_over(Run& run, Rig& giver, const Spot& meeting) {
    if (!giver.is_coupled()) {
        call_to(run, giver, meeting);
        if (!giver.giving.next.is(Transfer::met)) return stay(run, giver, Activity::wait);
        couple(run, giver);
    }
    return give(run, giver);
}

}  // namespace furrow::fleet
