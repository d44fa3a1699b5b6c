#include "planners/dispatch/haulage.hpp"

#include <algorithm>

#include "sim/model/rules.hpp"

namespace furrow::dispatch {
namespace {

double pace_at(Speed speed) { return speed.si > 0 ? 1 / speed.si : 0; }

/// Makes a depot with too little room the last resort, and one that refuses the crop no resort while there is another.
constexpr Seconds if_too_small = day;
constexpr Seconds if_refused = day * 1000;

/// How long a cart is expected to wait when no truck is on duty.
constexpr Seconds if_no_truck = hour * 2;

}  // namespace

Pace::Pace(const fleet::TypeFacts& facts)
    : roads_(facts.roads),
      empty_(pace_at(facts.type->road_speed)),
      loaded_(pace_at(facts.type->loaded_speed)),
      in_field_(pace_at(facts.type->field_speed)) {}

Haulage::Haulage(const fleet::Facts& facts) : facts_(facts), bookings_(facts.depots.size()) {
    for (const fleet::TypeFacts& type : facts.types) paces_.emplace_back(type);
    const Network& network = facts.scenario.site.network;
    for (PlaceIndex place = 0; place < network.size(); ++place)
        gates_.push_back({.place = place, .at = network.at(place)});
    for (MachineIndex machine = 0; machine < std::ssize(facts.type_of); ++machine) {
        if (is_truck(facts.scenario, facts.type_of[machine])) trucks_.push_back(machine);
    }
}

Mass Haulage::room_at(DepotIndex depot) const {
    Mass room = fleet_->depots[depot].room;
    if (!room.limited()) return room;
    for (const Booking& booking : bookings_[depot])
        room -= booking.visit.to > fleet_->now.seconds() ? booking.load : Mass{};
    return room;
}

Haul Haulage::best_haul(TypeIndex type, const fleet::Spot& from, Seconds leaves, Mass load,
                        fleet::CropIndex crop) const {
    if (facts_.types[type].type->tips_into != none) return haul_to_truck(type, from, leaves, load);
    if (bookings_.size() == 1) return haul_to(0, type, from, leaves, load);

    Haul best;
    Seconds soonest = Seconds::unlimited();
    for (DepotIndex depot = 0; depot < std::ssize(bookings_); ++depot) {
        const Haul haul = haul_to(depot, type, from, leaves, load);
        Seconds back = haul.end + paces_[type].drive(*haul.to, from, {});
        if (room_at(depot) < load) back += if_too_small;
        if (!takes_crop(facts_.scenario.site.depots[depot].crops, facts_.crops[crop])) back += if_refused;
        if (best.depot != none && back >= soonest) continue;
        soonest = back;
        best = haul;
    }
    return best;
}

Haul Haulage::haul_to(DepotIndex index, TypeIndex type, const fleet::Spot& from, Seconds leaves, Mass load) const {
    const Depot& depot = facts_.scenario.site.depots[index];
    const Seconds drive = paces_[type].drive(from, facts_.depots[index], load);
    Seconds starts = bay_free(index, leaves + drive);
    if (!depot.open.empty()) {
        starts = std::max(starts, next_opening(facts_.scenario, depot.open, Time::from(starts)).from.seconds());
    }
    return {index, &facts_.depots[index], drive, starts + tipping_time(*facts_.types[type].type, depot, load)};
}

/// The first truck that can be at the gate is taken to have room, and no other cart to serve.
Haul Haulage::haul_to_truck(TypeIndex type, const fleet::Spot& from, Seconds leaves, Mass load) const {
    const MachineType& cart = *facts_.types[type].type;
    const fleet::Spot& gate = gates_[from.place];
    const Seconds drive = paces_[type].drive(from, gate, load);
    Seconds truck_there = leaves + if_no_truck;
    for (const MachineIndex machine : trucks_) {
        const fleet::Outlook& truck = fleet_->machines[machine].outlook;
        if (facts_.type_of[machine] != cart.tips_into || truck.status == fleet::Outlook::Status::away) continue;
        truck_there = std::min(truck_there,
                               truck.free_at.seconds() + paces_[cart.tips_into].drive(truck.where, gate, truck.load));
    }
    return {.to = &gate, .drive = drive, .end = std::max(leaves + drive, truck_there) + load / cart.unload_rate};
}

void Haulage::book(DepotIndex depot, const Booking& booking) {
    // With one depot there is nothing to choose, and its queue shows soon enough in the transporters' reports.
    if (depot == none || bookings_.size() == 1) return;
    std::erase_if(bookings_[depot], [now = fleet_->now.seconds()](const Booking& old) { return old.visit.to <= now; });
    bookings_[depot].push_back(booking);
}

void Haulage::cancel_bookings(MachineIndex transporter, Seconds from) {
    for (std::vector<Booking>& bookings : bookings_) {
        std::erase_if(bookings,
                      [&](const Booking& one) { return one.transporter == transporter && one.visit.from >= from; });
    }
}

/// First come, first served: a bay is free once fewer than `bays` of those who came before are still there.
Seconds Haulage::bay_free(DepotIndex depot, Seconds arrival) const {
    const int bays = facts_.scenario.site.depots[depot].bays;
    if (bays == 0 || std::ssize(bookings_[depot]) < bays) return arrival;
    for (Seconds time = arrival;;) {
        int ahead = 0;
        Seconds first_gone = Seconds::unlimited();
        for (const auto& [transporter, visit, load] : bookings_[depot]) {
            if (visit.from > arrival || visit.to <= time) continue;
            ++ahead;
            first_gone = std::min(first_gone, visit.to);
        }
        if (ahead < bays) return time;
        time = first_gone;
    }
}

}  // namespace furrow::dispatch
