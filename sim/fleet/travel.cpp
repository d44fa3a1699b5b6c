#include "sim/fleet/travel.hpp"

#include "sim/fleet/fuel.hpp"
#include "sim/fleet/steps.hpp"
#include "sim/model/costs.hpp"

namespace furrow::fleet {
namespace {

/// Between two spots that share a gate: the straight line with the worse of their detours, or by way of the gate.
Length crossing(const Spot& from, const Spot& to) {
    if (from.depth.si == 0 || to.depth.si == 0) return from.depth + to.depth;
    return std::min(from.depth + to.depth, Length{distance(from.at, to.at) * std::max(from.detour, to.detour)});
}

bool cross_to(Run& run, Rig& rig, const Spot& target) {
    const Length length = crossing(rig.spot, target);
    if (length.si == 0) {
        rig.spot = target;
        return false;
    }
    rig.heading = target;
    rig.step.length = length;
    rig.work.on_path = false;
    return begin(run, rig, Step::Kind::cross, Activity::turn, run.after(length / rig.type->field_speed));
}

bool drive_to(Run& run, Rig& rig, const Spot& target) {
    const Journey journey = run.setup.journey(rig.spot.place, target.place);
    rig.heading = target.depth.si == 0 ? target : gate_of(run, target);
    rig.work.on_path = false;
    if (journey.length.si == 0) {
        rig.spot = rig.heading;
        return false;
    }
    rig.drive = {.under_way = true, .journey = journey, .nominal = road_time(*rig.type, journey.length, rig.load)};
    draw_road_luck(run, rig);
    return drive_on(run, rig);
}

}  // namespace

Way way_between(const Run& run, const Spot& from, const Spot& to) {
    if (from.place == to.place) return {.in_fields = crossing(from, to)};
    return {.in_fields = from.depth + to.depth, .road = run.setup.journey(from.place, to.place)};
}

Seconds time_for(const MachineType& type, const Way& way, Mass load) {
    const Seconds on_road = road_time(type, way.road.length, load);
    return way.in_fields.si > 0 ? on_road + way.in_fields / type.field_speed : on_road;
}

bool head_for(Run& run, Rig& rig, const Spot& target) {
    if (rig.spot.place != target.place) {
        if (rig.spot.depth.si > 0) return cross_to(run, rig, gate_of(run, rig.spot));
        if (drive_to(run, rig, target)) return true;
    }
    return cross_to(run, rig, target);
}

bool set_off(Run& run, Rig& rig, const Spot& target) {
    if (rig.spec->has_range && !is_at(rig, target) && !can_afford(run, rig, target))
        return break_off_to_refill(run, rig);
    return head_for(run, rig, target);
}

bool drive_on(Run& run, Rig& rig) {
    const Drive& drive = rig.drive;
    return drive.under_way && begin(run, rig, Step::Kind::drive, Activity::drive,
                                    run.after(drive.nominal * drive.luck * (1 - drive.done)));
}

void retire(Run& run, Rig& rig) {
    if (head_for(run, rig, rig.spec->home)) return;
    if (!rig.parked_for_good) --run.rigs_out;
    rig.parked_for_good = true;
    rig.check_clock_at = Time::never();
    stay(run, rig, Activity::parked);
}

void draw_road_luck(Run& run, Rig& rig) {
    const std::size_t position = rig.drives % rig.road_luck.size();
    if (position == 0) {
        Stream stream = run.stream(Source::road_time, run.machine(rig).entity, rig.drives);
        for (double& luck : rig.road_luck) luck = run.scenario.uncertainty.road_time.draw(stream);
    }
    rig.drive.luck = rig.road_luck[position];
    ++rig.drives;
}

void settle_drive(Run& run, Rig& rig, double fraction) {
    Drive& drive = rig.drive;
    const double part = (1 - drive.done) * fraction;
    drive.done += part;
    run.account(rig).road += drive.journey.length * part;
    if (rig.spec->burns) burn_on_road(run, rig, part);
    if (fraction < 1) return;
    drive.under_way = false;
    rig.spot = rig.heading;
}

void settle_crossing(Run& run, Rig& rig, double fraction) {
    const Length length = rig.step.length * fraction;
    if (rig.spec->burns) burn_across_field(run, rig, length / rig.type->field_speed, length);
    if (fraction < 1) {
        rig.spot.at = between(rig.spot.at, rig.heading.at, fraction);
        rig.spot.depth += (rig.heading.depth - rig.spot.depth) * fraction;
    } else {
        rig.spot = rig.heading;
    }
}

}  // namespace furrow::fleet
