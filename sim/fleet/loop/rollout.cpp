#include "sim/fleet/loop/rollout.hpp"

#include <utility>

#include "sim/fleet/actions/field_work.hpp"
#include "sim/fleet/actions/repair.hpp"
#include "sim/fleet/actions/settle.hpp"
#include "sim/fleet/actions/steps.hpp"
#include "sim/fleet/actions/travel.hpp"
#include "sim/fleet/actions/weather.hpp"
#include "sim/fleet/decisions/dispatcher.hpp"
#include "sim/fleet/loop/stepping.hpp"

namespace furrow::fleet {
namespace {

/// Brings every rig, and so the ledger, up to the present. Repairs and refills cannot be cut short, and run on.
void settle_all(Run& run) {
    for (Rig& rig : run.rigs) {
        using enum Step::Kind;
        if (rig.step.kind == repair || rig.step.kind == refill) continue;
        rig.giving.call_due = Time::never();
        if (rig.step.kind != take) settle(run, rig);
        interrupt(run, rig);
    }
}

/// What has been seen stays: the season, and the yield and speed in fields already begun.
void forget_the_future(Run& run, int future) {
    settle_all(run);
    Stream fresh(
        {.seed = run.luck.seed, .source = Source::look_ahead, .occurrence = static_cast<std::uint64_t>(run.now.us)});
    run.luck = {.seed = fresh(), .replication = static_cast<std::uint64_t>(future)};
    for (Rig& rig : run.rigs) {
        rig.travel.drives = 0;  // Discards the luck that was drawn ahead.
        if (rig.travel.drive.under_way) draw_road_luck(run, rig);
        if (!rig.wear.broken) draw_next_failure(run, rig);
        if (rig.step.kind == Step::Kind::repair) {
            rig.step.end = std::max(rig.step.start + Time::from(draw_repair_time(run, rig)), run.now);
            run.agenda.set(alarm_of(rig), rig.step.end);
        }
        forget_coming_patches(rig);
    }
    forget_coming_weather(run);
}

Prospect so_far(const Run& run) {
    Prospect sums{.harvester_wait = time_spent(run.ledger, run.scenario, MachineKind::harvester, Activity::wait)};
    for (const Account& account : run.ledger.accounts) sums.distance += account.road;
    return sums;
}

}  // namespace

Prospect Rollout::play(const Trial& trial) const {
    if (run_.radio != nullptr) {
        throw InputError(run_.scenario.planner(Slot::dispatch).origin,
                         "A dispatch rule that looks ahead needs the state of every machine, which a dispatcher "
                         "behind a radio does not have.",
                         "Choose another rule, or remove 'radio'.");
    }

    if (trial.candidate < none || trial.candidate >= std::ssize(run_.shortlisted)) {
        throw std::out_of_range("there is no such candidate to play forward");
    }
    if (!run_.rollout) run_.rollout = std::make_unique<Run>(run_.setup);
    Run& copy = *run_.rollout;
    static_cast<State&>(copy) = run_;
    copy.heard.clear();
    forget_the_future(copy, trial.future);

    const Prospect before = so_far(copy);
    const Time horizon = copy.after(trial.horizon);
    try {
        const MachineIndex caller = std::exchange(copy.round.on_offer, none);
        if (trial.candidate != none) assign(copy, run_.shortlisted[trial.candidate], caller);
        carry_out_orders(copy);
        begin_round(copy, caller);
        run_under_rule(copy, trial.then, horizon);
        if (copy.rigs_out > 0) copy.now = std::min(horizon, Time::from(longest_run));
        settle_all(copy);
    } catch (const Stuck&) {
        return {.harvester_wait = Seconds::unlimited()};
    }
    const Prospect after = so_far(copy);
    return {after.harvester_wait - before.harvester_wait, after.distance - before.distance};
}

DispatchProblem problem_of(const Run& run, const Foresight& foresight) {
    return {.now = run.now, .call = call_on_offer(run), .candidates = run.shortlisted, .foresight = foresight};
}

Time run_under_rule(Run& run, const DispatchRule& rule, Time until) {
    const Rollout foresight(run);
    for (;;) {
        const Time next = run_to_decision(run, until);
        if (!awaits_decision(run)) return next;
        apply_choice(run, rule.choose(problem_of(run, foresight)));
    }
}

}  // namespace furrow::fleet
