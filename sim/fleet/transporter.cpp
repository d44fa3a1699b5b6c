#include "sim/fleet/transporter.hpp"

#include <utility>

#include "sim/fleet/calls.hpp"
#include "sim/fleet/depot.hpp"
#include "sim/fleet/dispatcher.hpp"
#include "sim/fleet/field_work.hpp"
#include "sim/fleet/fuel.hpp"
#include "sim/fleet/steps.hpp"
#include "sim/fleet/travel.hpp"
#include "sim/model/costs.hpp"

namespace furrow::fleet {
namespace {

bool wait_for_work(Run& run, Rig& rig) { return stay(run, rig, run.sky.wet ? Activity::wait_weather : Activity::wait); }

/// Drives to the gate, and from there to where the harvester will be by then.
bool catch_up(Run& run, Rig& rig, const Rig& harvester) {
    if (!rig.chasing) {
        const Spot& gate = harvester.job->entry;
        if (rig.spot.place != gate.place && set_off(run, rig, gate)) return true;
        const Way way = way_between(run, rig.spot, spot_ahead(run, harvester, {}));
        rig.chasing = true;
        rig.chase_to = spot_ahead(run, harvester, time_for(*rig.type, way, rig.load));
    }
    return set_off(run, rig, rig.chase_to);
}

bool answer_call(Run& run, Rig& rig) {
    if (rig.serves == none) return false;
    Rig& giver = run.rigs[rig.serves];
    if (giver.alongside == rig.index) {
        const bool is_over = rig.full() || (!giver.loaded() && giver.type->capacity.si > 0);
        if (!is_over) return wait_for_work(run, rig);
        giver.alongside = none;
        giver.just_unloaded = true;
        release(rig);
        return false;
    }
    if (!rig.arrived) {
        if (giver.call.chase ? catch_up(run, rig, giver) : set_off(run, rig, giver.call.where)) return true;
        rig.arrived = true;
        if (giver.call.chase || giver.step.kind == Step::Kind::stay) interrupt(run, giver);
    }
    return wait_for_work(run, rig);
}

/// A cart drives to the gate, and stays there until a truck has taken at least some of its load.
bool fill_truck(Run& run, Rig& cart) {
    if (std::exchange(cart.just_unloaded, false) || !cart.loaded()) return cart.delivering = false;
    cart.delivering = true;
    const Spot gate = gate_of(run, cart.spot);
    if (!cart.call.open && cart.alongside == none) {
        const Time there = run.after(time_for(*cart.type, way_between(run, cart.spot, gate), cart.load));
        make_call(run, cart, {gate, there, cart.load, cart.type->unload_rate});
    }
    return head_for(run, cart, gate) || hand_over(run, cart, gate);
}

bool get_rid_of_load(Run& run, Rig& rig, bool work_remains) {
    const auto go_on = rig.type->tips_into == none ? deliver : fill_truck;
    if (rig.delivering && go_on(run, rig)) return true;
    if (!rig.loaded() || (work_remains && !rig.full())) return false;
    rig.delivering = true;
    report_prospects(run, rig);
    return go_on(run, rig);
}

bool return_to_field(Run& run, Rig& rig) {
    if (!rig.spec->returns_to_field) return false;
    if (run.rigs[rig.follows].job == nullptr) {
        const std::vector<MachineIndex>& all = rig.spec->harvesters;
        const auto at_work =
            std::ranges::find_if(all, [&](MachineIndex other) { return run.rigs[other].job != nullptr; });
        if (at_work == all.end()) return false;
        rig.follows = *at_work;
    }
    const Spot& gate = run.rigs[rig.follows].job->entry;
    if (rig.spot.field == gate.field || !set_off(run, rig, gate)) return false;
    if (!rig.needs_refill) report_prospects(run, rig);
    return true;
}

void stand_by(Run& run, Rig& rig) {
    Outlook& outlook = rig.outlook;
    if (outlook.status != Outlook::Status::free || outlook.where.place != rig.spot.place) {
        outlook = {Outlook::Status::free, rig.crop, outlook.last_order, run.now, rig.spot, rig.load};
        report_outlook(run, rig);
    }
    wait_for_work(run, rig);
}

void expect_to_move(const Run& run, const Rig& rig, const Spot& target, Outlook& outlook) {
    outlook.free_at += Time::from(time_for(*rig.type, way_between(run, outlook.where, target), outlook.load));
    outlook.where = target;
}

void expect_to_answer(const Run& run, const Rig& rig, const Call& call, Outlook& outlook) {
    expect_to_move(run, rig, call.where, outlook);
    const Mass taken = std::min(call.amount, rig.room());
    outlook.free_at = std::max(outlook.free_at, call.needed) + Time::from(taken / call.rate);
    outlook.load += taken;
    outlook.crop = call.crop;
}

void expect_to_empty(const Run& run, const Rig& rig, Outlook& outlook) {
    if (rig.type->tips_into != none) {
        expect_to_move(run, rig, gate_of(run, outlook.where), outlook);
        outlook.free_at += Time::from(outlook.load / rig.type->unload_rate);
    } else if (const DepotIndex depot = best_depot(run, rig, outlook.where.place, outlook.crop); depot != none) {
        expect_to_move(run, rig, run.setup.depots[depot], outlook);
        outlook.free_at += Time::from(tipping_time(*rig.type, run.scenario.site.depots[depot], outlook.load));
    }
    outlook.load = {};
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
    if (top_up(run, rig) || return_to_field(run, rig)) return;
    stand_by(run, rig);
}

void report_prospects(Run& run, Rig& rig) {
    Outlook& outlook = rig.outlook;
    if (!run.setup.weighs_busy) return report_away(run, rig);
    outlook = {Outlook::Status::busy, rig.crop, outlook.last_order, run.now, rig.spot, rig.load};
    if (rig.drive.under_way) {
        const Time due = rig.step.start + Time::from(rig.drive.nominal * (1 - rig.drive.done));
        outlook.free_at = std::max(due, run.now);
        outlook.where = rig.heading;
    }
    if (rig.serves != none) expect_to_answer(run, rig, run.rigs[rig.serves].call, outlook);
    if (rig.delivering || rig.type->capacity - outlook.load <= crumb) expect_to_empty(run, rig, outlook);
    report_outlook(run, rig);
}

void report_away(Run& run, Rig& rig) {
    if (std::exchange(rig.outlook.status, Outlook::Status::away) != Outlook::Status::away) report_outlook(run, rig);
}

void alert_followers(Run& run, const Rig& harvester) {
    for (const MachineIndex index : run.setup.returners) {
        Rig& rig = run.rigs[index];
        if (rig.outlook.status == Outlook::Status::free && (rig.follows == harvester.index || !rig.departed)) {
            interrupt(run, rig);
        }
    }
}

}  // namespace furrow::fleet
