#include "sim/fleet/worker.hpp"

#include <fmt/core.h>

#include "sim/fleet/calls.hpp"
#include "sim/fleet/course.hpp"
#include "sim/fleet/field_work.hpp"
#include "sim/fleet/fuel.hpp"
#include "sim/fleet/steps.hpp"
#include "sim/fleet/take_over.hpp"
#include "sim/fleet/transporter.hpp"
#include "sim/fleet/travel.hpp"
#include "sim/fleet/unloading.hpp"
#include "sim/model/costs.hpp"

namespace furrow::fleet {
namespace {

bool has_finished_path(const Rig& rig) { return rig.work.mark >= rig.job->end; }

/// Returns whether there is one.
bool pick_next_job(Run& run, Rig& rig) {
    rig.job = rig.next_job < rig.end_job ? &run.setup.jobs[rig.next_job++] : take_over_job(run, rig);
    rig.work = {};
    set_supplying(run, rig, rig.job != nullptr);
    alert_followers(run, rig);
    return rig.job != nullptr;
}

void leave_field(Run& run, Rig& rig) {
    drop_appointments(run, rig);
    rig.needs_refill = rig.job->ends_trip && rig.next_job < rig.end_job;
    rig.job = nullptr;
}

bool drive_to_path(Run& run, Rig& rig) {
    if (rig.work.on_path) return false;
    if ((rig.work.begun && top_up(run, rig)) || set_off(run, rig, spot_at(*rig.job, rig.work.mark))) return true;
    rig.work.on_path = true;
    return false;
}

bool wait_for_window(Run& run, Rig& rig) {
    if (rig.work.begun) return false;
    const Time opens = Time::from(rig.job->field->window.opens);
    return opens > run.now && stay(run, rig, Activity::wait_window, opens);
}

bool wait_for_dry_field(Run& run, Rig& rig) {
    if (!run.sky.wet) return false;
    drop_appointments(run, rig);
    return stay(run, rig, Activity::wait_weather);
}

void book_start(Run& run, const Rig& rig) {
    const Field& field = *rig.job->field;
    const FieldIndex index = rig.job->entry.field;
    if (run.field_started[index]) return;
    run.field_started[index] = true;
    // Each step rounds to a microsecond, which must not make a plan that is just in time late.
    constexpr Seconds rounding{1e-3};
    const Seconds late = late_start(field, run.now.seconds());
    if (late <= rounding) return;
    if (field.window.hard) {
        throw Stuck(run, rig,
                    fmt::format("can start {} only {:.1f} min after its hard window closed", field.id, late / minute));
    }
    run.ledger.fields[index].lateness_s += late.si;
}

bool work(Run& run, Rig& rig) {
    if (!rig.work.begun) {
        book_start(run, rig);
        begin_job(run, rig);
    }
    const double range = rig.spec->has_range ? range_limit(run, rig) : rig.job->end;
    if (range <= rig.work.mark) return break_off_to_refill(run, rig);
    const double limit = std::min(range, rig.work.patch_end);
    return rig.type->kind == MachineKind::harvester ? harvest(run, rig, limit) : follow_path(run, rig, limit);
}

}  // namespace

void decide_as_worker(Run& run, Rig& rig) {
    for (;;) {
        if (refill(run, rig)) return;
        if (rig.job == nullptr && !pick_next_job(run, rig)) return retire(run, rig);
        if (unload_if_due(run, rig)) return;
        if (has_finished_path(rig)) {
            leave_field(run, rig);
            continue;
        }
        if (drive_to_path(run, rig) || wait_for_window(run, rig) || wait_for_dry_field(run, rig)) return;
        if (work(run, rig)) return;
    }
}

}  // namespace furrow::fleet
