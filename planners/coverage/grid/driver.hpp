#pragma once

#include "planners/coverage/grid/itinerary.hpp"
#include "planners/coverage/grid/patches.hpp"
#include "planners/coverage/layout/field_drive.hpp"
#include "sim/model/coverage_slot.hpp"

namespace furrow::grid {

/// Turns one machine's tours into legs: a straight line for each pass, and real manoeuvres between them.
class Driver {
public:
    /// `field_load` is that of all cells in the field, and `tank` the most that a tour may hold.
    Driver(coverage::FieldDrive from_gate, const MachineType& type, Load field_load, Load tank);

    void drive(const Patch& patch, const Outing& outing);

    [[nodiscard]] Load load_cut() const { return load_cut_; }
    [[nodiscard]] int turns_without_room() const { return route_.count(coverage::Squeeze::no_room); }

    /// Drives to the gate, and gives every leg.
    std::vector<Leg> finish(Point gate);

private:
    void cut(const Patch& patch, std::span<const Visit> pass, Heading heading);
    void cross(const Patch& patch, std::span<const Visit> way, bool to_the_end);
    void follow(const Patch& patch, Polyline line, Load load);

    coverage::FieldDrive route_;
    const MachineType* type_;
    Load field_load_;
    Load tank_;
    Load on_board_ = 0;
    Load load_cut_ = 0;
    std::vector<std::pair<std::size_t, Load>>
        lines_;  ///< Legs on the grid, with their crop; one with none is a transit.
    std::vector<std::size_t> unloads_;
};

/// Adds a planned transfer wherever `tank_share` of the crop has been cut since the last, splitting legs there.
void unload_when_full(std::vector<Leg>& legs, double tank_share);

}  // namespace furrow::grid
