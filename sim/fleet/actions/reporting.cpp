#include "sim/fleet/actions/reporting.hpp"

#include <utility>

#include "sim/fleet/actions/radio.hpp"
#include "sim/fleet/actions/tipping.hpp"

namespace furrow::fleet {
namespace {

void expect_to_move(const Rig& rig, const Spot& target, Outlook& outlook) {
    outlook.free_at += Time::from(time_for(*rig.type, way_between(*rig.spec, outlook.where, target), outlook.load));
    outlook.where = target;
}

void expect_to_answer(const Rig& rig, const Call& call, Outlook& outlook) {
    expect_to_move(rig, call.where, outlook);
    const Mass taken = std::min(call.amount, rig.room());
    outlook.free_at = std::max(outlook.free_at, call.needed) + Time::from(taken / call.rate);
    outlook.load += taken;
    outlook.crop = call.crop;
}

void expect_to_empty(const Run& run, const Rig& rig, Outlook& outlook) {
    if (rig.type->tips_into != none) {
        expect_to_move(rig, run.gate_of(outlook.where), outlook);
        outlook.free_at += Time::from(outlook.load / rig.type->unload_rate);
    } else if (const DepotIndex depot = best_depot(run, rig, outlook.where.place, outlook.crop); depot != none) {
        expect_to_move(rig, run.setup.depots[depot], outlook);
        outlook.free_at += Time::from(tipping_time(*rig.type, run.scenario.site.depots[depot], outlook.load));
    }
    outlook.load = {};
}

}  // namespace

void report_call(Run& run, const Rig& rig) {
    if (run.radio != nullptr) return run.radio->report(run, rig);
    file_call(run.board, rig.index, rig.giving.call, rig.is_calling());
}

void report_outlook(Run& run, const Rig& rig) {
    if (run.radio != nullptr) return run.radio->report(run, rig);
    file_outlook(run.board, rig.index, *rig.type, rig.taking.outlook);
}

void report_free(Run& run, Rig& rig) {
    Outlook& outlook = rig.taking.outlook;
    if (outlook.status == Outlook::Status::free && outlook.where.place == rig.spot.place) return;
    outlook = {Outlook::Status::free, rig.crop, outlook.last_order, run.now, rig.spot, rig.load};
    report_outlook(run, rig);
}

void report_prospects(Run& run, Rig& rig) {
    Outlook& outlook = rig.taking.outlook;
    if (!run.setup.weighs_busy) return report_away(run, rig);
    outlook = {Outlook::Status::busy, rig.crop, outlook.last_order, run.now, rig.spot, rig.load};
    if (rig.travel.drive.under_way) {
        const Time due = rig.step.start + Time::from(rig.travel.drive.nominal * (1 - rig.travel.drive.done));
        outlook.free_at = std::max(due, run.now);
        outlook.where = rig.travel.heading;
    }
    if (rig.taking.serves != none) expect_to_answer(rig, run.rigs[rig.taking.serves].giving.call, outlook);
    if (rig.delivery.under_way || rig.type->capacity - outlook.load <= crumb) expect_to_empty(run, rig, outlook);
    report_outlook(run, rig);
}

void report_away(Run& run, Rig& rig) {
    if (std::exchange(rig.taking.outlook.status, Outlook::Status::away) != Outlook::Status::away)
        report_outlook(run, rig);
}

void send_order(Run& run, MachineIndex transporter, MachineIndex caller) {
    file_order(run.board, transporter, caller);
    if (run.radio != nullptr) return run.radio->order(run, transporter);
    run.heard.push_back({transporter, run.board.records[transporter].order});
}

}  // namespace furrow::fleet
