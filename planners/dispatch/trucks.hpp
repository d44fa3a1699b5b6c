#pragma once

// Trucks take from carts at the gate, and never from a harvester.

#include <vector>

#include "planners/dispatch/haulage.hpp"
#include "sim/model/dispatcher.hpp"

namespace furrow::dispatch {

/// A cart's call goes to the truck that can be there first. A truck with no call waits at the gate of the field in
/// work that has the fewest trucks.
class Trucks {
public:
    /// A field counts as in work from `notice` before its harvester starts.
    Trucks(const fleet::Facts& facts, const Haulage& haulage, Seconds notice);

    void direct(const fleet::FleetView& fleet, fleet::Orders& orders) {
        if (!trucks_.empty()) direct_all(fleet, orders);
    }

private:
    void direct_all(const fleet::FleetView& fleet, fleet::Orders& orders);
    void answer(const fleet::FleetView& fleet, MachineIndex cart, fleet::Orders& orders);
    void station(const fleet::FleetView& fleet, MachineIndex truck, fleet::Orders& orders);
    [[nodiscard]] bool carries_for(TypeIndex truck, TypeIndex harvester) const;

    const fleet::Facts& facts_;
    const Haulage& haulage_;
    const std::vector<MachineIndex>& trucks_;
    Time notice_;
    std::vector<MachineIndex> carts_;
    // In one review, by machine:
    std::vector<bool> spoken_for_;
    std::vector<FieldIndex> stands_at_;  ///< The field that a truck is at, or on its way to.
};

}  // namespace furrow::dispatch
