#include "sim/fleet/actions/travel.hpp"

#include "sim/fleet/actions/fuel.hpp"
#include "sim/fleet/actions/steps.hpp"

namespace furrow::fleet {
namespace {

bool cross_to(Run& run, Rig& rig, const Spot& target) {
    const Length length = crossing(rig.spot, target);
    if (length.si == 0) {
        rig.spot = target;
        return false;
    }
    rig.travel.heading = target;
    rig.step.length = length;
    rig.work.on_path = false;
    return begin(run, rig, Step::Kind::cross, Activity::turn, run.after(length / rig.type->field_speed));
}

bool drive_to(Run& run, Rig& rig, const Spot& target) {
    const Journey journey = rig.spec->roads->between(rig.spot.place, target.place);
    rig.travel.heading = target.depth.si == 0 ? target : run.gate_of(target);
    rig.work.on_path = false;
    if (journey.length.si == 0) {
        rig.spot = rig.travel.heading;
        return false;
    }
    rig.travel.drive = {.under_way = true, .journey = journey, .nominal = road_time(*rig.type, journey, rig.load)};
    draw_road_luck(run, rig);
    return drive_on(run, rig);
}

}  // namespace

bool head_for(Run& run, Rig& rig, const Spot& target) {
    if (rig.spot.place != target.place) {
        if (rig.spot.depth.si > 0) return cross_to(run, rig, run.gate_of(rig.spot));
        if (drive_to(run, rig, target)) return true;
    }
    return cross_to(run, rig, target);
}

bool drive_on(Run& run, Rig& rig) {
    const Drive& drive = rig.travel.drive;
    return drive.under_way && begin(run, rig, Step::Kind::drive, Activity::drive,
                                    run.after(drive.nominal * drive.luck * (1 - drive.done)));
}

void retire(Run& run, Rig& rig) {
    if (head_for(run, rig, rig.spec->home)) return;
    if (!rig.duty.parked_for_good) --run.rigs_out;
    rig.duty.parked_for_good = true;
    rig.duty.check_clock_at = Time::never();
    stay(run, rig, Activity::parked);
}

void draw_road_luck(Run& run, Rig& rig) {
    const std::size_t position = rig.travel.drives % rig.travel.road_luck.size();
    if (position == 0) {
        Stream stream = run.stream(Source::road_time, run.machine(rig).entity, rig.travel.drives);
        for (double& luck : rig.travel.road_luck) luck = run.scenario.uncertainty.road_time.draw(stream);
    }
    rig.travel.drive.luck = rig.travel.road_luck[position];
    ++rig.travel.drives;
}

void settle_drive(Run& run, Rig& rig, double fraction) {
    Drive& drive = rig.travel.drive;
    const double part = (1 - drive.done) * fraction;
    drive.done += part;
    run.account(rig).road += drive.journey.length * part;
    if (rig.spec->burns) burn_on_road(run, rig, part);
    if (fraction < 1) return;
    drive.under_way = false;
    rig.spot = rig.travel.heading;
}

void settle_crossing(Run& run, Rig& rig, double fraction) {
    const Length length = rig.step.length * fraction;
    if (rig.spec->burns) burn_across_field(run, rig, length / rig.type->field_speed, length);
    if (fraction < 1) {
        rig.spot.at = between(rig.spot.at, rig.travel.heading.at, fraction);
        rig.spot.depth += (rig.travel.heading.depth - rig.spot.depth) * fraction;
    } else {
        rig.spot = rig.travel.heading;
    }
}

}  // namespace furrow::fleet
