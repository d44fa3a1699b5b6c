#include "sim/fleet/depot.hpp"

#include <fmt/core.h>

#include "sim/fleet/fuel.hpp"
#include "sim/fleet/hours.hpp"
#include "sim/fleet/queue.hpp"
#include "sim/fleet/travel.hpp"
#include "sim/model/costs.hpp"

namespace furrow::fleet {
namespace {

void book_depot(Run& run, Rig& rig) {
    rig.depot = best_depot(run, rig, rig.spot.place, rig.crop);
    if (rig.depot == none) {
        const std::string& crop = run.setup.crops[rig.crop];
        throw Stuck(run, rig,
                    fmt::format("cannot tip {:.0f} kg: no depot that takes {} has storage left", rig.load.si,
                                crop.empty() ? "the crop" : crop));
    }
    Mass& room = run.depots[rig.depot].room;
    rig.booked = rig.load <= room + crumb ? rig.load : room;
    room -= rig.booked;
}

}  // namespace

DepotIndex best_depot(const Run& run, const Rig& rig, PlaceIndex from, CropIndex crop) {
    const Site& site = run.scenario.site;
    const auto suits = [&](DepotIndex depot) {
        return run.depots[depot].room > crumb && takes_crop(site.depots[depot].crops, run.setup.crops[crop]);
    };
    // Trips of whole loads are planned from and to the machine's own depot.
    if ((site.depots.size() == 1 || run.scenario.operation.whole_loads) && suits(rig.type->depot))
        return rig.type->depot;
    DepotIndex best = none;
    Length least = Length::unlimited();
    for (DepotIndex depot = 0; depot < std::ssize(site.depots); ++depot) {
        if (!suits(depot)) continue;
        if (const Length length = site.network.journey(from, site.depots[depot].place).length; length < least) {
            least = length;
            best = depot;
        }
    }
    return best;
}

bool deliver(Run& run, Rig& rig) {
    rig.delivering = rig.loaded();
    if (!rig.delivering) return false;
    if (rig.depot == none) book_depot(run, rig);
    if (set_off(run, rig, run.setup.depots[rig.depot])) return true;
    if (!is_served(run, run.depots[rig.depot].bays, rig)) return stay(run, rig, Activity::wait_depot);

    const Depot& depot = run.scenario.site.depots[rig.depot];
    if (const Time opens = next_opening(run, depot.open).from; opens > run.now) {
        return stay(run, rig, Activity::wait_depot, opens);
    }
    rig.step.mass = rig.booked;
    return begin(run, rig, Step::Kind::tip, Activity::unload, run.after(tipping_time(*rig.type, depot, rig.booked)));
}

void leave_depot(Run& run, Rig& rig) {
    if (rig.depot == none) return;
    leave(run, run.depots[rig.depot].bays, rig);
    run.depots[rig.depot].room += rig.booked;
    rig.depot = none;
}

void settle_tipping(Run& run, Rig& rig, double fraction) {
    const Mass tipped = rig.step.mass * fraction;
    rig.load -= tipped;
    rig.booked -= tipped;
    run.ledger.counted[Metric::delivered] += tipped.si;
    if (fraction < 1) return;
    ++run.ledger.counted[Metric::deliveries];
    leave_depot(run, rig);
    if (!rig.loaded()) rig.load = {};
}

}  // namespace furrow::fleet
