#pragma once

// Getting from one spot to another: out of a field, along the road, into a field.

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

struct Way {
    Length in_fields;
    Journey road;
};

Way way_between(const Run& run, const Spot& from, const Spot& to);

/// At nominal speeds.
Seconds time_for(const MachineType& type, const Way& way, Mass load);

inline bool is_at(const Rig& rig, const Spot& spot) { return rig.spot.place == spot.place && rig.spot.at == spot.at; }

inline Spot gate_of(const Run& run, const Spot& spot) {
    return {.place = spot.place, .field = spot.field, .at = run.scenario.site.network.at(spot.place)};
}

/// Begins the next stretch of the way, however much fuel is left.
bool head_for(Run& run, Rig& rig, const Spot& target);

/// The same, but goes to refill first if it could not get home from there.
bool set_off(Run& run, Rig& rig, const Spot& target);

/// Goes on with a road journey that was interrupted.
bool drive_on(Run& run, Rig& rig);

/// Drives home and parks for good.
[[gnu::cold]] void retire(Run& run, Rig& rig);

void draw_road_luck(Run& run, Rig& rig);
void settle_drive(Run& run, Rig& rig, double fraction);
void settle_crossing(Run& run, Rig& rig, double fraction);

}  // namespace furrow::fleet
