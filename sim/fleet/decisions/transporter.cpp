#include "sim/fleet/decisions/transporter.hpp"

#include <utility>

#include "sim/fleet/actions/expectations.hpp"
#include "sim/fleet/actions/reporting.hpp"
#include "sim/fleet/actions/steps.hpp"
#include "sim/fleet/actions/transfer.hpp"
#include "sim/fleet/actions/travel.hpp"
#include "sim/fleet/decisions/refuelling.hpp"
#include "sim/fleet/decisions/unloading.hpp"
#include "sim/fleet/state/progress.hpp"

namespace furrow::fleet {
namespace {

/// Where the yield is patchy, a transporter that was called early sets out across the field with this much to spare.
constexpr Seconds spare_for_patches = minute;

bool wait_for_work(Run& run, Rig& rig, Time until = Time::never()) {
    return stay(run, rig, run.sky.wet ? Activity::wait_weather : Activity::wait, until);
}

/// In a patchy field the meeting place keeps moving, so there is no use in driving to it before it is time.
bool hang_back(Run& run, Rig& rig, const Rig& giver) {
    const Call& call = giver.giving.call;
    if (!run.setup.directed || giver.work.patches == 1 || giver.job == nullptr) return false;
    if (rig.spot.field != call.where.field) return set_off(run, rig, run.gate_of(call.where));
    const Seconds lead =
        time_for(*rig.type, way_between(*rig.spec, rig.spot, call.where), rig.load) + spare_for_patches;
    const Time leaves = (call.chase ? planned_start(rig, call) : call.needed) - Time::from(lead);
    return giver.step.kind == Step::Kind::follow && leaves > run.now && wait_for_work(run, rig, leaves);
}

/// Drives to the gate, and from there to where the harvester will be by then, or at the time that was ordered.
bool catch_up(Run& run, Rig& rig, Transfer& transfer) {
    const Rig& harvester = run.rigs[transfer.giver()];
    const Time start = planned_start(rig, harvester.giving.call);
    if (!transfer.is(Transfer::chasing)) {
        const Spot& gate = harvester.job->entry;
        if (rig.spot.place != gate.place && set_off(run, rig, gate)) return true;
        const Way way = way_between(*rig.spec, rig.spot, spot_ahead(harvester, run.now, {}));
        const Seconds span = std::max(time_for(*rig.type, way, rig.load), (start - run.now).seconds());
        give_chase(run, transfer, spot_ahead(harvester, run.now, span));
    }
    return set_off(run, rig, rig.taking.chase_to) || (start > run.now && wait_for_work(run, rig, start));
}

bool answer_call(Run& run, Rig& rig) {
    if (rig.taking.serves == none) return false;
    Transfer& transfer = transfer_of(run, rig);
    const Rig& giver = run.rigs[transfer.giver()];
    if (transfer.is(Transfer::coupled)) {
        const bool is_over = rig.full() || (!giver.loaded() && giver.type->capacity.si > 0);
        if (!is_over) return wait_for_work(run, rig);
        finish_transfer(run, transfer);
        return false;
    }
    if (!transfer.is(Transfer::met)) {
        const Call& call = giver.giving.call;
        if (transfer.is(Transfer::answered) && hang_back(run, rig, giver)) return true;
        if (call.chase ? catch_up(run, rig, transfer) : set_off(run, rig, call.where)) return true;
        meet(run, transfer);
    }
    return wait_for_work(run, rig);
}

/// A cart drives to the gate, and stays there until a truck has taken at least some of its load.
bool fill_truck(Run& run, Rig& cart) {
    if (std::exchange(cart.giving.just_unloaded, false) || !cart.loaded()) return cart.delivery.under_way = false;
    cart.delivery.under_way = true;
    const Spot gate = run.gate_of(cart.spot);
    if (!cart.is_calling() && !cart.is_coupled()) {
        const Time there = run.after(time_for(*cart.type, way_between(*cart.spec, cart.spot, gate), cart.load));
        make_call(run, cart, {gate, there, cart.load, cart.type->unload_rate});
    }
    return head_for(run, cart, gate) || hand_over(run, cart, gate);
}

bool get_rid_of_load(Run& run, Rig& rig, bool work_remains) {
    const auto go_on = rig.type->tips_into == none ? deliver : fill_truck;
    if (rig.delivery.under_way && go_on(run, rig)) return true;
    if (!rig.loaded() || (work_remains && !rig.full())) return false;
    rig.delivery.under_way = true;
    report_prospects(run, rig);
    return go_on(run, rig);
}

bool go_where_sent(Run& run, Rig& rig) {
    if (!rig.taking.sent_to) return false;
    if (const Spot place = *rig.taking.sent_to; set_off(run, rig, place)) return true;
    rig.taking.sent_to.reset();
    return false;
}

/// Returns whether the call is still the one that the dispatcher meant, and the transporter can take the load.
bool accept_call(Run& run, Rig& taker, const SentOrder& order, bool is_free) {
    Rig& giver = run.rigs[order.caller];
    if (!giver.giving.next.is(Transfer::called) || giver.giving.call.serial != order.call) return false;
    if (!is_free || (taker.loaded() && taker.crop != giver.giving.call.crop)) {
        turn_down(run, giver);
        return false;
    }
    answer(giver, taker);
    taker.taking.not_before = order.at;
    return true;
}

bool return_to_field(Run& run, Rig& rig) {
    if (!rig.spec->returns_to_field) return false;
    if (run.rigs[rig.taking.follows].job == nullptr) {
        const std::vector<MachineIndex>& all = rig.spec->harvesters;
        const auto at_work =
            std::ranges::find_if(all, [&](MachineIndex other) { return run.rigs[other].job != nullptr; });
        if (at_work == all.end()) return false;
        rig.taking.follows = *at_work;
    }
    const Spot& gate = run.rigs[rig.taking.follows].job->entry;
    if (rig.spot.field == gate.field || !set_off(run, rig, gate)) return false;
    if (!rig.engine.needs_refill) report_prospects(run, rig);
    return true;
}

}  // namespace

void decide_as_transporter(Run& run, Rig& rig) {
    const bool work_remains = run.suppliers[rig.type_index] > 0;
    if (refill(run, rig) || answer_call(run, rig) || get_rid_of_load(run, rig, work_remains)) return;
    if (!work_remains) {
        report_away(run, rig);
        set_supplying(run, rig, false);
        return retire(run, rig);
    }
    if (top_up(run, rig) || go_where_sent(run, rig) || return_to_field(run, rig)) return;
    report_free(run, rig);
    wait_for_work(run, rig);
}

bool obey(Run& run, Rig& taker, const SentOrder& order) {
    using enum Order::Kind;
    taker.taking.outlook.last_order = order.serial;
    const bool is_free = taker.taking.outlook.status == Outlook::Status::free;
    const bool sets_out = order.kind == answer ? accept_call(run, taker, order, is_free)
                                               : is_free && (order.kind == wait_at || taker.loaded());
    if (!sets_out) {
        report_outlook(run, taker);
        return false;
    }
    taker.delivery.ordered = order.depot;
    if (order.kind == tip) taker.delivery.under_way = true;
    if (order.kind == wait_at) taker.taking.sent_to = order.place;
    report_prospects(run, taker);
    return true;
}

void alert_followers(Run& run, const Rig& harvester) {
    for (const MachineIndex index : run.setup.returners) {
        Rig& rig = run.rigs[index];
        if (rig.taking.outlook.status == Outlook::Status::free &&
            (rig.taking.follows == harvester.index || !rig.duty.departed)) {
            interrupt(run, rig);
        }
    }
}

}  // namespace furrow::fleet
