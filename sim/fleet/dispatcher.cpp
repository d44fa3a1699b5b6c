#include "sim/fleet/dispatcher.hpp"

#include <fmt/core.h>

#include "sim/fleet/calls.hpp"
#include "sim/fleet/foresight.hpp"
#include "sim/fleet/radio.hpp"
#include "sim/fleet/travel.hpp"

namespace furrow::fleet {
namespace {

using Status = Outlook::Status;

void list_as_unanswered(Desk& desk, MachineIndex caller) {
    const auto age = [&](MachineIndex machine) { return std::pair(desk.cards[machine].call.called, machine); };
    desk.unanswered.insert(std::ranges::upper_bound(desk.unanswered, age(caller), {}, age), caller);
    desk.has_news = true;
}

void set_status(Desk& desk, Card& card, Status status) {
    desk.free_transporters += (status == Status::free ? 1 : 0) - (card.outlook.status == Status::free ? 1 : 0);
    card.outlook.status = status;
}

bool holds_another_crop(const Outlook& outlook, const Call& call) {
    return outlook.load > crumb && outlook.crop != call.crop;
}

/// Returns whether any of them is free.
bool list_candidates(Run& run, const TypeSpec& caller, const Call& call) {
    run.candidates.clear();
    bool any_free = false;
    const auto peers = static_cast<int>(caller.takers.size());
    for (int rank = 0; rank < peers; ++rank) {
        const MachineIndex index = caller.takers[rank];
        const Card& card = run.desk.cards[index];
        const Outlook& outlook = card.outlook;
        if (outlook.status == Status::away || card.reserved || holds_another_crop(outlook, call)) continue;
        const TypeSpec& spec = *run.rigs[index].spec;
        if (!spec.carries[call.crop]) continue;
        const Way way = way_between(run, outlook.where, call.where);
        const bool free = outlook.status == Status::free;
        any_free = any_free || free;
        run.candidates.push_back(
            {.transporter = index,
             .free = free,
             .free_at = outlook.free_at,
             .distance = way.in_fields + way.road.length,
             .arrival = std::max(outlook.free_at, run.now) + Time::from(time_for(*spec.type, way, outlook.load)),
             .room = spec.type->capacity - outlook.load,
             .rank = rank,
             .peers = peers});
    }
    return any_free;
}

const Candidate* ask_rule(Run& run, MachineIndex caller, const Call& call) {
    const MachineSpec& machine = run.setup.machines[caller];
    const Imagination foresight(run, caller);
    const int choice = run.dispatch->choose({.now = run.now,
                                             .call = {caller, call.where.field, call.where.at, call.called, call.needed,
                                                      call.amount, machine.rank, machine.peers},
                                             .candidates = run.candidates,
                                             .foresight = foresight});
    if (choice < none || choice >= std::ssize(run.candidates)) {
        throw std::runtime_error(
            fmt::format("the dispatch rule chose candidate {} of {}", choice, run.candidates.size()));
    }
    return choice == none ? nullptr : &run.candidates[choice];
}

/// Crops are never mixed, so a transporter that idles with part of another crop goes to tip it.
void clear_other_crops(Run& run, const TypeSpec& caller, const Call& call) {
    if (run.setup.crops.size() == 1) return;
    for (const MachineIndex index : caller.takers) {
        const Outlook& outlook = run.desk.cards[index].outlook;
        if (outlook.status == Status::free && holds_another_crop(outlook, call)) send_order(run, index, none);
    }
}

/// Returns whether the call is kept for a busy transporter.
bool offer(Run& run, MachineIndex caller) {
    const TypeSpec& spec = *run.rigs[caller].spec;
    const Call& call = run.desk.cards[caller].call;
    const Candidate* chosen = list_candidates(run, spec, call) ? ask_rule(run, caller, call) : nullptr;
    if (chosen == nullptr) {
        clear_other_crops(run, spec, call);
    } else if (chosen->free) {
        send_order(run, chosen->transporter, caller);
    } else {
        return run.desk.cards[chosen->transporter].reserved = true;
    }
    return false;
}

}  // namespace

void report_call(Run& run, const Rig& rig) {
    if (run.airwaves != nullptr) return run.airwaves->report(run, rig);
    file_call(run.desk, rig.index, rig.call);
}

void report_outlook(Run& run, const Rig& rig) {
    if (run.airwaves != nullptr) return run.airwaves->report(run, rig);
    file_outlook(run.desk, rig.index, rig.outlook);
}

void file_call(Desk& desk, MachineIndex machine, const Call& call) {
    Call& known = desk.cards[machine].call;
    if (call.serial == known.serial && call.open == known.open) return;
    if (known.open && std::erase(desk.unanswered, machine) > 0) desk.has_news = !desk.unanswered.empty();
    known = call;
    if (call.open) list_as_unanswered(desk, machine);
}

void file_outlook(Desk& desk, MachineIndex machine, const Outlook& outlook) {
    Card& card = desk.cards[machine];
    if (outlook.last_order != card.order.serial) return;  // It was sent before the last order arrived.
    // A call that is kept for a busy transporter must be offered again when that one drops out.
    const bool matters = outlook.status != Status::busy && outlook.status != card.outlook.status;
    desk.has_news = desk.has_news || (matters && !desk.unanswered.empty());
    set_status(desk, card, outlook.status);
    card.outlook = outlook;
}

void offer_calls(Run& run, MachineIndex held) {
    Desk& desk = run.desk;
    desk.has_news = false;
    if (desk.free_transporters == 0) return;
    run.offered = desk.unanswered;
    bool any_reserved = false;
    for (const MachineIndex caller : run.offered) {
        if (caller != held && desk.free_transporters > 0) any_reserved |= offer(run, caller);
    }
    if (!any_reserved) return;
    for (Card& card : desk.cards) card.reserved = false;
}

void send_order(Run& run, MachineIndex transporter, MachineIndex caller) {
    Desk& desk = run.desk;
    Card& card = desk.cards[transporter];
    card.order = {
        .serial = card.order.serial + 1, .caller = caller, .call = caller == none ? 0 : desk.cards[caller].call.serial};
    set_status(desk, card, Status::away);
    std::erase(desk.unanswered, caller);
    if (run.airwaves != nullptr) return run.airwaves->order(run, transporter);
    obey(run, run.rigs[transporter], card.order);
}

void give_up_on_order(Desk& desk, MachineIndex transporter) {
    const Order& order = desk.cards[transporter].order;
    if (order.caller == none) return;
    const Call& call = desk.cards[order.caller].call;
    const bool is_listed = std::ranges::find(desk.unanswered, order.caller) != desk.unanswered.end();
    if (call.open && call.serial == order.call && !is_listed) list_as_unanswered(desk, order.caller);
}

}  // namespace furrow::fleet
