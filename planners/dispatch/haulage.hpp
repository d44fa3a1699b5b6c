#pragma once

// How long transporters take to drive and to get rid of a load, and which depot is quickest given its queue.

#include <vector>

#include "sim/model/fleet_view.hpp"

namespace furrow::dispatch {

/// Driving times of one type of transporter, with the divisions done beforehand.
class Pace {
public:
    explicit Pace(const fleet::TypeFacts& facts);

    [[nodiscard]] Seconds drive(const fleet::Spot& from, const fleet::Spot& to, Mass load) const {
        const fleet::Way way = fleet::way_between(*roads_, from, to);
        const double on_road = way.road.length.si * (load.si > 0 ? loaded_ : empty_);
        return Seconds{way.in_fields.si * in_field_ + on_road} + time_slowed(way.road, load);
    }

private:
    const fleet::Journeys* roads_;
    double empty_;  ///< These are seconds a metre.
    double loaded_;
    double in_field_;
};

/// Taking one load away.
struct Haul {
    DepotIndex depot = none;  ///< `none` for a cart, which fills a truck at the gate.
    const fleet::Spot* to = nullptr;
    Seconds drive;
    Seconds end;  ///< When the transporter is empty.
};

struct Booking {
    MachineIndex transporter = 0;
    Period visit;  ///< From its arrival until it is empty.
    Mass load;
};

class Haulage {
public:
    explicit Haulage(const fleet::Facts& facts);

    [[nodiscard]] const Pace& pace(TypeIndex type) const { return paces_[type]; }

    [[nodiscard]] fleet::Spot gate_of(const fleet::Spot& spot) const {
        return {.place = spot.place, .field = spot.field, .at = gates_[spot.place].at};
    }

    /// Hauls are judged by the stores and trucks of this view, which must last until the next is given.
    void observe(const fleet::FleetView& fleet) { fleet_ = &fleet; }

    /// The haul that brings the transporter back to `from` soonest.
    [[nodiscard]] Haul best_haul(TypeIndex type, const fleet::Spot& from, Seconds leaves, Mass load,
                                 fleet::CropIndex crop) const;

    [[nodiscard]] const std::vector<MachineIndex>& trucks() const { return trucks_; }

    /// When a transporter that arrives then would get a bay.
    [[nodiscard]] Seconds bay_free(DepotIndex depot, Seconds arrival) const;

    /// Later hauls queue behind this one, and find that much less room.
    void book(DepotIndex depot, const Booking& booking);
    /// Those of its visits that begin at `from` or later.
    void cancel_bookings(MachineIndex transporter, Seconds from);

private:
    [[nodiscard]] Mass room_at(DepotIndex depot) const;
    [[nodiscard]] Haul haul_to(DepotIndex depot, TypeIndex type, const fleet::Spot& from, Seconds leaves,
                               Mass load) const;

    [[nodiscard]] Haul haul_to_truck(TypeIndex type, const fleet::Spot& from, Seconds leaves, Mass load) const;

    const fleet::Facts& facts_;
    std::vector<Pace> paces_;                     ///< By type.
    std::vector<fleet::Spot> gates_;              ///< By place.
    std::vector<std::vector<Booking>> bookings_;  ///< By depot.
    std::vector<MachineIndex> trucks_;
    const fleet::FleetView* fleet_ = nullptr;
};

}  // namespace furrow::dispatch
