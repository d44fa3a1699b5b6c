#include "sim/fleet/dispatcher.hpp"

#include <fmt/core.h>

#include <utility>

#include "sim/fleet/calls.hpp"
#include "sim/fleet/foresight.hpp"
#include "sim/fleet/radio.hpp"
#include "sim/fleet/travel.hpp"
#include "sim/model/costs.hpp"

namespace furrow::fleet {
namespace {

using Status = Outlook::Status;

void list_as_unanswered(Desk& desk, MachineIndex caller) {
    const auto age = [&](MachineIndex machine) { return std::pair(desk.cards[machine].call.called, machine); };
    std::vector<MachineIndex>& list = desk.unanswered;
    list.push_back(caller);
    for (std::size_t i = list.size() - 1; i > 0 && age(caller) < age(list[i - 1]); --i) std::swap(list[i], list[i - 1]);
    desk.cards[caller].listed = true;
    desk.has_news = true;
}

void update_on_offer(Desk& desk, MachineIndex transporter) {
    const Card& card = desk.cards[transporter];
    desk.on_offer.set(transporter, card.outlook.status != Status::away && !card.promised);
}

void set_status(Desk& desk, MachineIndex transporter, Status status) {
    Card& card = desk.cards[transporter];
    desk.free_transporters += (status == Status::free ? 1 : 0) - (card.outlook.status == Status::free ? 1 : 0);
    card.outlook.status = status;
    update_on_offer(desk, transporter);
}

void set_promised(Desk& desk, MachineIndex transporter, bool promised) {
    desk.cards[transporter].promised = promised;
    update_on_offer(desk, transporter);
}

void cancel_promise(Desk& desk, MachineIndex caller) {
    const MachineIndex awaited = std::exchange(desk.cards[caller].awaits, none);
    if (awaited != none) set_promised(desk, awaited, false);
}

/// Takes a call off the list of unanswered ones. Returns whether it was there.
bool strike_off(Desk& desk, MachineIndex caller) {
    if (!std::exchange(desk.cards[caller].listed, false)) return false;
    cancel_promise(desk, caller);
    desk.unanswered.erase(std::ranges::find(desk.unanswered, caller));
    return true;
}

bool holds_another_crop(const Outlook& outlook, const Call& call) {
    return outlook.crop != call.crop && outlook.load > crumb;
}

/// Returns whether any of them is free. In a large fleet most of the time goes into this loop.
bool list_candidates(Run& run, const TypeSpec& caller, const Call& call) {
    const bool several_crops = run.setup.crops.size() > 1;
    const auto peers = static_cast<int>(caller.takers.size());
    const Spot target = call.where;
    const Time now = run.now;
    Candidate* next = run.candidates.data();
    bool any_free = false;
    int rank = 0;
    for (const TypeIndex type : caller.taker_types) {
        const MachineIndex first = caller.takers[rank];  // Machines of one type are neighbours.
        const int count = run.scenario.types[type].count;
        const int first_rank = std::exchange(rank, rank + count);
        if (!run.setup.types[type].carries[call.crop]) continue;
        run.desk.on_offer.for_each(first, first + count, [&](MachineIndex transporter) {
            const Card& card = run.desk.cards[transporter];
            const Outlook& outlook = card.outlook;
            if (several_crops && holds_another_crop(outlook, call)) return;
            const Way way = way_between(run, outlook.where, target);
            const Seconds travel{way.in_fields.si * card.field_pace + way.road.length.si * card.road_pace};
            any_free |= outlook.status == Status::free;
            *next++ = {.transporter = transporter,
                       .free = outlook.status == Status::free,
                       .free_at = outlook.free_at,
                       .distance = way.in_fields + way.road.length,
                       .arrival = Time{std::max(outlook.free_at.us, now.us)} + Time::from(travel),
                       .room = card.room,
                       .rank = first_rank + transporter - first,
                       .peers = peers};
        });
    }
    run.shortlisted = {run.candidates.data(), next};
    return any_free;
}

const Candidate* ask_rule(Run& run, MachineIndex caller, const Call& call) {
    const MachineSpec& machine = run.setup.machines[caller];
    const Imagination foresight(run, caller);
    const int choice = run.dispatch->choose({.now = run.now,
                                             .call = {caller, call.where.field, call.where.at, call.called, call.needed,
                                                      call.amount, machine.rank, machine.peers},
                                             .candidates = run.shortlisted,
                                             .foresight = foresight});
    if (choice < none || choice >= std::ssize(run.shortlisted)) {
        throw std::runtime_error(
            fmt::format("the dispatch rule chose candidate {} of {}", choice, run.shortlisted.size()));
    }
    return choice == none ? nullptr : &run.shortlisted[choice];
}

/// Crops are never mixed, so a transporter that idles with part of another crop goes to tip it.
void clear_other_crops(Run& run, const TypeSpec& caller, const Call& call) {
    if (run.setup.crops.size() == 1) return;
    for (const MachineIndex index : caller.takers) {
        const Outlook& outlook = run.desk.cards[index].outlook;
        if (outlook.status == Status::free && holds_another_crop(outlook, call)) send_order(run, index, none);
    }
}

/// Returns false if there is no promise, or the transporter has dropped out or is late.
bool keep_promise(Run& run, MachineIndex caller) {
    const Card& card = run.desk.cards[caller];
    const MachineIndex awaited = card.awaits;
    if (awaited == none) return false;
    const Outlook& outlook = run.desk.cards[awaited].outlook;
    if (outlook.status == Status::busy && std::max(outlook.free_at, run.now) <= card.promise_ends) return true;
    cancel_promise(run.desk, caller);
    if (outlook.status != Status::free || holds_another_crop(outlook, card.call)) return false;
    send_order(run, awaited, caller);
    return true;
}

void offer(Run& run, MachineIndex caller) {
    const TypeSpec& spec = *run.rigs[caller].spec;
    const Call& call = run.desk.cards[caller].call;
    const Candidate* chosen = list_candidates(run, spec, call) ? ask_rule(run, caller, call) : nullptr;
    if (chosen == nullptr) return clear_other_crops(run, spec, call);
    assign(run, *chosen, caller);
}

}  // namespace

void report_call(Run& run, const Rig& rig) {
    if (run.airwaves != nullptr) return run.airwaves->report(run, rig);
    file_call(run.desk, rig.index, rig.call);
}

void report_outlook(Run& run, const Rig& rig) {
    if (run.airwaves != nullptr) return run.airwaves->report(run, rig);
    file_outlook(run, rig.index, rig.outlook);
}

void file_call(Desk& desk, MachineIndex machine, const Call& call) {
    Call& known = desk.cards[machine].call;
    if (call.serial == known.serial && call.open == known.open) return;
    if (strike_off(desk, machine)) desk.has_news = !desk.unanswered.empty();
    known.serial = call.serial;
    known.open = false;
    if (!call.open) return;
    known = call;
    list_as_unanswered(desk, machine);
}

void file_outlook(Run& run, MachineIndex machine, const Outlook& outlook) {
    Desk& desk = run.desk;
    Card& card = desk.cards[machine];
    if (outlook.last_order != card.order.serial) return;  // It was sent before the last order arrived.
    // A call that is kept for a busy transporter must be offered again when that one drops out.
    const bool matters = outlook.status != Status::busy && outlook.status != card.outlook.status;
    desk.has_news = desk.has_news || (matters && !desk.unanswered.empty());
    set_status(desk, machine, outlook.status);
    if (outlook.status == Status::away) return;
    card.outlook = outlook;
    const MachineType& type = *run.rigs[machine].type;
    card.room = type.capacity - outlook.load;
    card.road_pace = road_time(type, Length{1}, outlook.load).si;
}

void offer_calls(Run& run, MachineIndex held) {
    Desk& desk = run.desk;
    desk.has_news = false;
    if (desk.free_transporters == 0) return;
    run.offered.clear();
    // An order can change the list, so the round goes through a copy.
    for (const MachineIndex caller : desk.unanswered) run.offered.push_back(caller);
    for (const MachineIndex caller : run.offered) {
        if (caller != held && desk.free_transporters > 0 && !keep_promise(run, caller)) offer(run, caller);
    }
}

void assign(Run& run, const Candidate& chosen, MachineIndex caller) {
    if (chosen.free) return send_order(run, chosen.transporter, caller);
    set_promised(run.desk, chosen.transporter, true);
    Card& card = run.desk.cards[caller];
    card.awaits = chosen.transporter;
    card.promise_ends = std::max(chosen.free_at, run.now) + Time::from(minute);
}

void send_order(Run& run, MachineIndex transporter, MachineIndex caller) {
    Desk& desk = run.desk;
    Card& card = desk.cards[transporter];
    card.order = {
        .serial = card.order.serial + 1, .caller = caller, .call = caller == none ? 0 : desk.cards[caller].call.serial};
    set_status(desk, transporter, Status::away);
    if (caller != none) strike_off(desk, caller);
    if (run.airwaves != nullptr) return run.airwaves->order(run, transporter);
    obey(run, run.rigs[transporter], card.order);
}

void give_up_on_order(Desk& desk, MachineIndex transporter) {
    const Order& order = desk.cards[transporter].order;
    if (order.caller == none) return;
    const Call& call = desk.cards[order.caller].call;

    if (call.open && call.serial == order.call && !desk.cards[order.caller].listed)
        list_as_unanswered(desk, order.caller);
}

}  // namespace furrow::fleet
