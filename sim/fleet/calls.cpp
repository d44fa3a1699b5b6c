#include "sim/fleet/calls.hpp"

#include "sim/fleet/depot.hpp"
#include "sim/fleet/dispatcher.hpp"
#include "sim/fleet/steps.hpp"
#include "sim/fleet/transporter.hpp"
#include "sim/fleet/travel.hpp"

namespace furrow::fleet {
namespace {

/// The call keeps its age.
void call_again(Run& run, Rig& giver) {
    giver.coming = none;
    ++giver.call.serial;
    report_call(run, giver);
}

void close_call(Run& run, Rig& giver) {
    giver.coming = none;
    giver.call.open = false;
    report_call(run, giver);
}

void withdraw_call(Run& run, Rig& giver) {
    if (giver.coming != none) {
        Rig& taker = run.rigs[giver.coming];
        release(taker);
        report_prospects(run, taker);
        interrupt(run, taker);
    }
    close_call(run, giver);
}

void abandon(Run& run, Rig& taker) {
    Rig& giver = run.rigs[taker.serves];
    release(taker);
    if (giver.alongside == taker.index) {
        giver.alongside = none;
    } else {
        call_again(run, giver);
    }
}

}  // namespace

void release(Rig& taker) {
    taker.serves = none;
    taker.arrived = false;
    taker.chasing = false;
}

void make_call(Run& run, Rig& giver, const Request& request) {
    giver.call = {request, true, giver.call.serial + 1, giver.crop, run.now};
    report_call(run, giver);
}

void make_next_call_at(Run& run, Rig& giver, Time when) {
    if (when <= run.now) return make_call(run, giver, giver.next_call);
    giver.call_due = when;
    run.agenda.set(alarm_of(giver), std::min(when, giver.step.alarm));
}

void obey(Run& run, Rig& taker, const Order& order) {
    taker.outlook.last_order = order.serial;
    const bool is_free = taker.outlook.status == Outlook::Status::free;
    if (order.caller == none) {
        taker.delivering = taker.delivering || (is_free && taker.loaded());
    } else if (Rig& giver = run.rigs[order.caller];
               giver.call.open && giver.call.serial == order.call && giver.coming == none) {
        if (is_free && (!taker.loaded() || taker.crop == giver.call.crop)) {
            giver.coming = taker.index;
            taker.serves = giver.index;
            taker.follows = giver.type->works_fields() ? giver.index : giver.follows;
        } else {
            call_again(run, giver);
        }
    }
    if (!is_free || (taker.serves == none && !taker.delivering)) return report_outlook(run, taker);
    report_prospects(run, taker);
    take_turn(run, taker);
}

void couple(Run& run, Rig& giver) {
    giver.alongside = giver.coming;
    ++run.ledger.counted[Metric::unloads];
    close_call(run, giver);
}

void uncouple(Run& run, Rig& giver) {
    Rig& taker = run.rigs[giver.alongside];
    giver.alongside = none;
    release(taker);
    interrupt(run, taker);
}

void call_to(Run& run, Rig& giver, const Spot& meeting) {
    Call& call = giver.call;
    if (!call.open) return make_call(run, giver, {meeting, run.now, giver.load, giver.type->unload_rate});
    if (!call.chase && call.where.place == meeting.place && call.where.at == meeting.at) return;
    call.chase = false;
    call.where = meeting;
    if (giver.coming == none) return;
    Rig& taker = run.rigs[giver.coming];
    taker.arrived = taker.arrived && is_at(taker, meeting);
    interrupt(run, taker);
}

bool hand_over(Run& run, Rig& giver, const Spot& meeting) {
    if (giver.alongside == none) {
        call_to(run, giver, meeting);
        if (!has_arrived(run, giver)) return stay(run, giver, Activity::wait);
        couple(run, giver);
    }
    giver.step.mass = std::min(giver.load, run.rigs[giver.alongside].room());
    join_in(run, giver);
    return begin(run, giver, Step::Kind::give, Activity::unload, run.after(giver.step.mass / giver.type->unload_rate));
}

void move_crop(Rig& giver, Rig& taker, Mass mass) {
    if (giver.load - mass <= crumb) mass = giver.load;
    giver.load -= mass;
    taker.load += mass;
    taker.crop = giver.crop;
}

void drop_appointments(Run& run, Rig& rig) {
    if (rig.call.open) withdraw_call(run, rig);
    if (rig.alongside != none) uncouple(run, rig);
    if (rig.serves != none) abandon(run, rig);
    leave_depot(run, rig);
    report_away(run, rig);
}

void set_supplying(Run& run, Rig& giver, bool supplies) {
    if (giver.supplies == supplies) return;
    giver.supplies = supplies;
    for (const TypeIndex type : giver.spec->taker_types) run.suppliers[type] += supplies ? 1 : -1;
    for (const MachineIndex index : giver.spec->takers) {
        Rig& taker = run.rigs[index];
        if (run.suppliers[taker.type_index] == 0) interrupt(run, taker);
    }
}

}  // namespace furrow::fleet
