#include "planners/dispatch/trucks.hpp"

#include <algorithm>

namespace furrow::dispatch {
namespace {

/// A truck that should have been free by now may be stuck in a queue, so the call is looked at again after this time.
constexpr Seconds patience_with_truck = minute * 2;

}  // namespace

Trucks::Trucks(const fleet::Facts& facts, const Haulage& haulage, Seconds notice)
    : facts_(facts),
      haulage_(haulage),
      trucks_(haulage.trucks()),
      notice_(Time::from(notice)),
      spoken_for_(facts.type_of.size()),
      stands_at_(facts.type_of.size()) {
    for (MachineIndex machine = 0; machine < std::ssize(facts.type_of); ++machine) {
        if (facts.types[facts.type_of[machine]].type->tips_into != none) carts_.push_back(machine);
    }
}

void Trucks::direct_all(const fleet::FleetView& fleet, fleet::Orders& orders) {
    using Status = fleet::Outlook::Status;
    for (const MachineIndex truck : trucks_) {
        const fleet::Outlook& outlook = fleet.machines[truck].outlook;
        spoken_for_[truck] = outlook.status == Status::away;
        stands_at_[truck] = spoken_for_[truck] ? none : outlook.where.field;
    }
    std::ranges::sort(carts_, {}, [&](MachineIndex cart) { return std::pair(fleet.machines[cart].call.needed, cart); });
    for (const MachineIndex cart : carts_) {
        if (fleet.machines[cart].unanswered) answer(fleet, cart, orders);
    }
    for (const MachineIndex truck : trucks_) {
        if (!spoken_for_[truck] && fleet.machines[truck].outlook.status == Status::free) station(fleet, truck, orders);
    }
}

void Trucks::answer(const fleet::FleetView& fleet, MachineIndex cart, fleet::Orders& orders) {
    const fleet::Call& call = fleet.machines[cart].call;
    const TypeIndex type = facts_.types[facts_.type_of[cart]].type->tips_into;
    const Seconds now = fleet.now.seconds();
    MachineIndex best = none;
    Haul best_haul;
    std::pair<Seconds, Mass> least{Seconds::unlimited(), {}};
    for (const MachineIndex truck : trucks_) {
        if (spoken_for_[truck] || facts_.type_of[truck] != type || !facts_.types[type].carries[call.crop]) continue;
        const fleet::Outlook& outlook = fleet.machines[truck].outlook;
        const bool is_free = outlook.status == fleet::Outlook::Status::free;
        // One that is overdue is taken to need as long again.
        const Seconds leaves = is_free ? now : now + Seconds{std::abs((outlook.free_at.seconds() - now).si)};
        const bool tips_first = outlook.load > fleet::crumb && outlook.crop != call.crop;
        const Haul haul = tips_first ? haulage_.best_haul(type, outlook.where, leaves, outlook.load, outlook.crop)
                                     : Haul{.to = &outlook.where, .end = leaves};
        const Seconds arrival = haul.end + haulage_.pace(type).drive(*haul.to, call.where, outlook.load);
        // Of those that are in time, the fullest, so that it can leave sooner.
        const std::pair rank{std::max(arrival, call.needed.seconds()), -outlook.load};
        if (best != none && rank >= least) continue;
        least = rank;
        best = truck;
        best_haul = haul;
    }
    if (best == none) return;
    spoken_for_[best] = true;
    stands_at_[best] = call.where.field;
    const fleet::Outlook& outlook = fleet.machines[best].outlook;
    if (outlook.status != fleet::Outlook::Status::free) {
        const Time overdue = std::max(fleet.now - outlook.free_at, Time::from(patience_with_truck));
        orders.review_at = std::min(orders.review_at, std::max(outlook.free_at, fleet.now) + overdue);
    } else if (best_haul.to != &outlook.where) {
        orders.list.push_back({.transporter = best, .kind = fleet::Order::Kind::tip, .depot = best_haul.depot});
    } else {
        const Mass full = facts_.types[type].type->capacity;
        const DepotIndex depot = haulage_.best_haul(type, call.where, least.first, full, call.crop).depot;
        orders.list.push_back({.transporter = best, .caller = cart, .depot = depot});
    }
}

void Trucks::station(const fleet::FleetView& fleet, MachineIndex truck, fleet::Orders& orders) {
    const fleet::Outlook& outlook = fleet.machines[truck].outlook;
    const TypeIndex type = facts_.type_of[truck];
    const bool is_loaded = outlook.load > fleet::crumb;
    const auto has_load_here = [&](MachineIndex cart) {
        const fleet::Outlook& own = fleet.machines[cart].outlook;
        return own.where.field == outlook.where.field && own.load > fleet::crumb &&
               own.status == fleet::Outlook::Status::free;
    };
    if (outlook.where.field != none && std::ranges::any_of(carts_, has_load_here)) return;
    stands_at_[truck] = none;
    const fleet::Spot* gate = nullptr;
    std::pair<std::ptrdiff_t, Seconds> least;
    for (MachineIndex harvester = 0; harvester < std::ssize(facts_.type_of); ++harvester) {
        const fleet::Forecast& forecast = fleet.machines[harvester].forecast;
        if (forecast.job == none || !carries_for(type, facts_.type_of[harvester])) continue;
        if (forecast.from - notice_ > fleet.now) {
            orders.review_at = std::min(orders.review_at, forecast.from - notice_);
            continue;
        }
        const fleet::PlannedJob& job = facts_.jobs[forecast.job];
        if (!facts_.types[type].carries[job.crop] || (is_loaded && job.crop != outlook.crop)) continue;
        const bool is_there = outlook.where.field == job.entry.field;
        // A truck that is being filled stays at its field for as long as that is in work.
        const std::pair rank{
            is_there && is_loaded
                ? -1
                : std::ranges::count_if(trucks_,
                                        [&](MachineIndex other) { return stands_at_[other] == job.entry.field; }),
            is_there ? Seconds{} : haulage_.pace(type).drive(outlook.where, job.entry, outlook.load)};
        if (gate != nullptr && rank >= least) continue;
        least = rank;
        gate = &job.entry;
    }
    stands_at_[truck] = gate != nullptr ? gate->field : outlook.where.field;
    if (stands_at_[truck] == outlook.where.field) return;
    orders.list.push_back({.transporter = truck, .kind = fleet::Order::Kind::wait_at, .place = *gate});
}

bool Trucks::carries_for(TypeIndex truck, TypeIndex harvester) const {
    return std::ranges::any_of(facts_.types[harvester].taker_types,
                               [&](TypeIndex cart) { return facts_.types[cart].type->tips_into == truck; });
}

}  // namespace furrow::dispatch
