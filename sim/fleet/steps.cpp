#include "sim/fleet/steps.hpp"

#include "sim/fleet/calls.hpp"
#include "sim/fleet/depot.hpp"
#include "sim/fleet/field_work.hpp"
#include "sim/fleet/fuel.hpp"
#include "sim/fleet/stoppages.hpp"
#include "sim/fleet/tracing.hpp"
#include "sim/fleet/travel.hpp"

namespace furrow::fleet {
namespace {

/// The activities that wear a machine.
bool is_operating(Activity activity) {
    using enum Activity;
    return activity == drive || activity == work || activity == turn || activity == unload;
}

void apply(Run& run, Rig& rig, double fraction) {
    switch (rig.step.kind) {
        case Step::Kind::stay:
        case Step::Kind::take: break;
        case Step::Kind::drive: return settle_drive(run, rig, fraction);
        case Step::Kind::cross: return settle_crossing(run, rig, fraction);
        case Step::Kind::follow: return settle_field_work(run, rig, fraction);
        case Step::Kind::give: return move_crop(rig, run.rigs[rig.alongside], rig.step.mass * fraction);
        case Step::Kind::tip: return settle_tipping(run, rig, fraction);
        case Step::Kind::refill: return finish_refill(run, rig);
        case Step::Kind::repair: return finish_repair(run, rig);
    }
}

void book(Run& run, Rig& rig, bool standing) {
    Step& step = rig.step;
    if (const Time spent = run.now - step.start; spent.us > 0) {
        run.account(rig)[step.activity] += spent;
        run.ledger.stamp(rig.index, step.activity, run.now);
        if (is_operating(step.activity)) rig.until_failure = rig.until_failure - spent;
        if (rig.spec->burns && standing) burn_standing(run, rig, spent);
    }
    if (rig.owes_start) burn_for_start(run, rig);
    step.kind = Step::Kind::stay;
    step.start = run.now;
}

void apply_and_book(Run& run, Rig& rig) {
    const Step& step = rig.step;
    const bool moves =
        step.kind == Step::Kind::drive || step.kind == Step::Kind::cross || step.kind == Step::Kind::follow;
    const bool joint = is_joint(rig);
    if (step.kind != Step::Kind::stay) {
        apply(run, rig, run.now >= step.end ? 1 : (run.now - step.start).seconds() / (step.end - step.start).seconds());
    }
    book(run, rig, !moves);
    if (joint) book(run, run.rigs[rig.alongside], !moves);
}

[[gnu::cold]] void settle_and_record(Run& run, Rig& rig) {
    const Snapshot before = snapshot(run, rig);
    apply_and_book(run, rig);
    record(run, before);
}

}  // namespace

bool begin(Run& run, Rig& rig, Step::Kind kind, Activity activity, Time end) {
    rig.step.kind = kind;
    rig.step.activity = activity;
    rig.step.start = run.now;
    rig.step.end = end;

    Time alarm = end;
    if (activity != Activity::repair && activity != Activity::refuel) alarm = std::min(alarm, rig.check_clock_at);
    if (is_operating(activity)) {
        alarm = std::min(alarm, run.now + rig.until_failure);
        if (rig.cold) start_engine(run, rig);
    }
    rig.step.alarm = std::max(alarm, run.now);
    rig.call_due = Time::never();
    run.agenda.set(alarm_of(rig), rig.step.alarm);
    return true;
}

void join_in(Run& run, const Rig& giver) {
    Rig& taker = run.rigs[giver.alongside];
    settle(run, taker);
    begin(run, taker, Step::Kind::take, Activity::unload, Time::never());
}

void settle(Run& run, Rig& rig) {
    if (run.trace != nullptr) return settle_and_record(run, rig);
    if (rig.step.kind == Step::Kind::stay) return book(run, rig, true);
    apply_and_book(run, rig);
}

void interrupt(Run& run, Rig& rig) {
    using enum Step::Kind;
    const Step::Kind kind = rig.step.kind;
    if (kind == drive || kind == tip || kind == refill || kind == repair) return;
    rig.step.alarm = run.now;
    run.agenda.set(alarm_of(rig), run.now);
}

}  // namespace furrow::fleet
