#include "sim/fleet/take_over.hpp"

#include "sim/fleet/course.hpp"
#include "sim/fleet/steps.hpp"
#include "sim/fleet/travel.hpp"

namespace furrow::fleet {
namespace {

/// When the rig can expect to finish its last job, from nominal times and the mean time to repair.
Seconds expected_finish(const Run& run, const Rig& rig) {
    const std::vector<JobSpec>& jobs = run.setup.jobs;
    const Seconds so_far = rig.step.kind == Step::Kind::follow ? (run.now - rig.step.start).seconds() : Seconds{};
    Seconds left = jobs[rig.end_job - 1].planned_end;
    if (rig.next_job > run.machine(rig).first_job) left -= jobs[rig.next_job - 1].planned_end;
    if (rig.job != nullptr) {
        const auto time = time_with(rig.work.stretch);
        left += Seconds{time(rig.job->path->totals()) - time(rig.work.done)} - so_far;
    }
    if (rig.broken) left += Seconds{rig.type->breakdowns->repair.mean()};
    return run.now.seconds() + left;
}

}  // namespace

const JobSpec* take_over_job(Run& run, Rig& rig) {
    if (!run.scenario.operation.take_over) return nullptr;
    Rig* delayed = nullptr;
    Seconds latest;
    for (Rig& other : run.rigs) {
        if (other.type != rig.type || other.next_job >= other.end_job || other.job == nullptr) continue;
        const JobSpec& last = run.setup.jobs[other.end_job - 1];
        const Seconds there = run.now.seconds() + time_for(*rig.type, way_between(run, rig.spot, last.entry), {});
        const Seconds if_relieved = std::max(there, last.field->window.opens) + last.path->totals().time();
        const Seconds finish = expected_finish(run, other);
        if (finish > std::max({latest, if_relieved, last.planned_end + minute})) {
            latest = finish;
            delayed = &other;
        }
    }
    if (delayed == nullptr) return nullptr;
    if (rig.parked_for_good) ++run.rigs_out;
    rig.parked_for_good = false;
    return &run.setup.jobs[--delayed->end_job];
}

void ask_for_relief(Run& run, const Rig& delayed) {
    if (!run.scenario.operation.take_over || delayed.next_job >= delayed.end_job) return;
    for (Rig& rig : run.rigs) {
        if (rig.type != delayed.type || !rig.parked_for_good) continue;
        rig.check_clock_at = run.now;
        interrupt(run, rig);
    }
}

}  // namespace furrow::fleet
