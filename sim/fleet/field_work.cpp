#include "sim/fleet/field_work.hpp"

#include "sim/fleet/calls.hpp"
#include "sim/fleet/course.hpp"
#include "sim/fleet/fuel.hpp"
#include "sim/fleet/steps.hpp"
#include "sim/model/costs.hpp"

namespace furrow::fleet {
namespace {

double draw_patch(const Run& run, const JobSpec& job, int patch) {
    const std::uint64_t occurrence = static_cast<std::uint64_t>(job.part) << 32U | static_cast<std::uint64_t>(patch);
    return run.draw(run.scenario.uncertainty.track_yield, Source::track_yield, job.field_entity, occurrence);
}

void measure_stride(Rig& rig) {
    Work& work = rig.work;
    const Path& path = *rig.job->path;
    const int index = path.leg_at(work.mark);
    const Leg& leg = path.legs()[index];
    work.stride = {index + 1.0, leg.time * (leg.kind == LegKind::work ? work.stretch : 1), work.crop * leg.share};
}

void set_crop(Rig& rig, Mass crop) {
    const Totals& totals = rig.job->path->totals();
    rig.work.crop = crop;
    rig.work.stretch = work_stretch(*rig.type, totals.work_time, crop * totals.share, rig.work.speed_factor);
    measure_stride(rig);
}

void enter_patch(const Run& run, Rig& rig) {
    Work& work = rig.work;
    const Path& path = *rig.job->path;
    const double share = path.totals().share * (work.patch + 1) / work.patches;
    work.patch_end = work.patch + 1 < work.patches ? mark_where(path, work.mark, crop_share, share) : path.end();
    const bool is_patchy = work.patches > 1 && work.patch_mean > 0;
    set_crop(rig, work.field_crop * (is_patchy ? draw_patch(run, *rig.job, work.patch) / work.patch_mean : 1));
}

/// Patches hold equal shares, and their factors are scaled to a mean of 1, so that the field's total stays.
void divide_into_patches(const Run& run, Rig& rig) {
    const Uncertainty& uncertainty = run.scenario.uncertainty;
    if (!uncertainty.track_yield.varies()) return;
    const JobSpec& job = *rig.job;
    Work& work = rig.work;
    work.patches =
        std::max(static_cast<int>(std::lround(job.path->totals().share * (job.field->area / uncertainty.patch))), 1);
    work.patch_mean = 0;
    for (int patch = 0; patch < work.patches; ++patch) work.patch_mean += draw_patch(run, job, patch) / work.patches;
}

void book_finish(Run& run, const Rig& rig) {
    const Field& field = *rig.job->field;
    FieldOutcome& outcome = run.ledger.fields[rig.job->entry.field];
    // Of a shared field only the last finish counts.
    outcome.lateness_s += (late_finish(field, run.now.seconds()) - late_finish(field, {outcome.finished_s})).si;
    outcome.finished_s = run.now.seconds().si;
}

/// The step is booked as work; this moves the turning out of it.
void book_turning(Run& run, const Rig& rig, const Totals& part) {
    const Time turning = std::min(Time::from(part.turn_time + part.transit_time), run.now - rig.step.start);
    Account& account = run.account(rig);
    account[Activity::turn] += turning;
    account[Activity::work] = account[Activity::work] - turning;
}

}  // namespace

void begin_job(Run& run, Rig& rig) {
    const JobSpec& job = *rig.job;
    const Uncertainty& uncertainty = run.scenario.uncertainty;
    Work& work = rig.work;
    work.begun = true;
    work.speed_factor = run.draw(uncertainty.work_speed, Source::work_speed, run.machine(rig).entity, job.field_entity);

    const Mass grown =
        job.field->crop_mass() * run.season_yield * run.draw(uncertainty.yield, Source::yield, job.field_entity);
    const Mass lost = grown * crop_loss(*job.field, run.now.seconds());
    run.ledger.counted[Metric::crop_lost] += lost.si * job.path->totals().share;
    if (rig.type->kind == MachineKind::harvester) {
        rig.crop = job.crop;
        work.field_crop = grown - lost;
        divide_into_patches(run, rig);
    }
    enter_patch(run, rig);
}

void forget_coming_patches(Rig& rig) {
    if (rig.job == nullptr || rig.work.patches == 1) return;
    rig.work.patch = 0;
    rig.work.patches = 1;
    rig.work.patch_end = rig.job->end;
    set_crop(rig, rig.work.field_crop);
}

bool follow_path(Run& run, Rig& rig, double to_mark, Mass flow) {
    rig.step.to_mark = to_mark;
    rig.step.mass = flow;
    if (rig.alongside != none) join_in(run, rig);
    return begin(run, rig, Step::Kind::follow, Activity::work, run.after(time_up_to(rig, to_mark)));
}

void settle_field_work(Run& run, Rig& rig, double fraction) {
    const JobSpec& job = *rig.job;
    Work& work = rig.work;
    const double to_mark = rig.step.to_mark;
    const double mark =
        fraction < 1 ? std::min(mark_after(rig, time_up_to(rig, to_mark) * fraction), to_mark) : to_mark;
    const Totals done = job.path->totals_at(mark);
    const Totals part = done.plus(work.done, -1);
    const Seconds time{time_with(work.stretch)(part)};
    const Mass cut = work.crop * part.share;
    const Mass load_before = rig.load;

    work.mark = mark;
    work.done = done;
    rig.spot = spot_at(job, mark);
    rig.load += cut;
    rig.endurance -= time;
    run.ledger.fields[job.entry.field].harvested_kg += cut.si;
    book_turning(run, rig, part);
    if (rig.alongside != none) {
        Rig& taker = run.rigs[rig.alongside];
        taker.spot = rig.spot;
        if (taker.spec->burns) burn_across_field(run, taker, time, part.length());
        move_crop(rig, taker, rig.type->capacity.si > 0 ? rig.step.mass * fraction : cut);
    }
    if (rig.spec->burns) burn_on_path(run, rig, part, (load_before + rig.load) / 2);

    if (mark >= job.end) return book_finish(run, rig);
    if (mark >= work.stride.end) measure_stride(rig);
    while (mark >= work.patch_end) {
        ++work.patch;
        enter_patch(run, rig);
    }
}

Mass crop_up_to(const Rig& rig, double mark) {
    if (mark <= rig.work.stride.end) return rig.work.stride.crop * (mark - rig.work.mark);
    return rig.work.crop * (measure_at(*rig.job->path, mark, crop_share) - rig.work.done.share);
}

double mark_after(const Rig& rig, Seconds span) {
    const auto time = time_with(rig.work.stretch);
    return mark_where(*rig.job->path, rig.work.mark, time, time(rig.work.done) + span.si);
}

double mark_after_cutting(const Rig& rig, Mass crop) {
    const Work& work = rig.work;
    const bool ends_on_leg = work.stride.crop * (work.stride.end - work.mark) > crop + crumb;
    if (ends_on_leg) return crop <= crumb ? work.mark : work.mark + crop / work.stride.crop;
    const Path& path = *rig.job->path;
    if (work.crop * (path.totals().share - work.done.share) <= crop + crumb) return path.end();
    return crop <= crumb ? work.mark : mark_where(path, work.mark, crop_share, work.done.share + crop / work.crop);
}

Seconds time_up_to(const Rig& rig, double mark) {
    if (mark <= rig.work.stride.end) return rig.work.stride.time * (mark - rig.work.mark);
    const auto time = time_with(rig.work.stretch);
    return {std::max(measure_at(*rig.job->path, mark, time) - time(rig.work.done), 0.0)};
}

Spot spot_ahead(const Run& run, const Rig& rig, Seconds span) {
    if (rig.step.kind != Step::Kind::follow) return rig.spot;
    const double mark = mark_after(rig, (run.now - rig.step.start).seconds() + span);
    return spot_at(*rig.job, std::min(mark, mark_after_cutting(rig, rig.room())));
}

}  // namespace furrow::fleet
