#include "sim/fleet/loop/stepping.hpp"

#include "sim/fleet/actions/radio.hpp"
#include "sim/fleet/actions/reporting.hpp"
#include "sim/fleet/actions/settle.hpp"
#include "sim/fleet/actions/steps.hpp"
#include "sim/fleet/actions/transfer.hpp"
#include "sim/fleet/actions/travel.hpp"
#include "sim/fleet/actions/weather.hpp"
#include "sim/fleet/decisions/offers.hpp"
#include "sim/fleet/decisions/review.hpp"
#include "sim/fleet/decisions/stoppages.hpp"
#include "sim/fleet/decisions/transporter.hpp"
#include "sim/fleet/decisions/worker.hpp"

namespace furrow::fleet {
namespace {

void decide(Run& run, Rig& rig) {
    if (halt(run, rig) || drive_on(run, rig)) return;
    if (rig.type->works_fields()) {
        decide_as_worker(run, rig);
    } else {
        decide_as_transporter(run, rig);
    }
}

/// Makes the rig's call if that is due. Otherwise ends what it is doing, and lets it decide again.
void take_turn(Run& run, Rig& rig) {
    if (rig.giving.call_due == run.now) {
        rig.giving.call_due = Time::never();
        make_call(run, rig, rig.giving.next_call);
        return run.agenda.set(alarm_of(rig), rig.step.alarm);
    }
    Rig& giver = rig.step.kind == Step::Kind::take ? run.rigs[rig.taking.serves] : rig;
    const MachineIndex taker = is_joint(giver) ? giver.giving.present.taker() : none;
    settle(run, giver);
    if (taker != none) decide(run, run.rigs[taker]);
    decide(run, giver);
    if (giver.spec->forecasts) report_forecast(run, giver);
}

void ring(Run& run, int alarm) {
    if (++run.events > most_events) refuse_as_too_long(run.scenario);
    if (alarm == weather_alarm) {
        change_weather(run);
    } else if (alarm < review_alarm(run)) {
        take_turn(run, run.rigs[alarm - 1]);
    } else if (alarm == review_alarm(run)) {
        run.agenda.set(alarm, Time::never());
        run.board.has_news = true;
    } else {
        run.radio->time_out(run, alarm);
        carry_out_orders(run);
    }
}

}  // namespace

Time run_to_decision(Run& run, Time until) {
    for (;;) {
        while (!awaits_decision(run) && !run.round.callers.empty()) {
            offer_next_call(run);
            carry_out_orders(run);
        }
        if (awaits_decision(run)) return run.now;
        // The dispatcher comes last within an instant.
        for (Agenda::Alarm next = run.agenda.next(); next.time <= run.now || !run.board.has_news;
             next = run.agenda.next()) {
            if (next.time > run.now) {
                if (run.rigs_out == 0 || next.time > Time::from(longest_run)) return Time::never();
                if (next.time > until) return next.time;
                run.now = next.time;
            }
            ring(run, next.number);
        }
        run.setup.directed ? begin_review(run) : begin_round(run);
    }
}

void apply_choice(Run& run, int choice) {
    act_on_choice(run, choice);
    carry_out_orders(run);
}

void apply_orders(Run& run, const Orders& orders) {
    act_on_orders(run, orders);
    carry_out_orders(run);
}

void carry_out_orders(Run& run) {
    for (const SentOrder& order : run.heard) {
        Rig& rig = run.rigs[order.transporter];
        if (obey(run, rig, order)) take_turn(run, rig);
    }
    run.heard.clear();
}

}  // namespace furrow::fleet
