#include "sim/fleet/run.hpp"

#include <fmt/core.h>

#include <limits>

#include "sim/fleet/calls.hpp"
#include "sim/fleet/dispatcher.hpp"
#include "sim/fleet/radio.hpp"
#include "sim/fleet/steps.hpp"
#include "sim/fleet/stoppages.hpp"
#include "sim/fleet/transporter.hpp"
#include "sim/fleet/travel.hpp"
#include "sim/fleet/weather.hpp"
#include "sim/fleet/worker.hpp"

namespace furrow::fleet {
namespace {

Queue queue_for(int servers) { return {.idle_servers = servers > 0 ? servers : std::numeric_limits<int>::max()}; }

Rig rig_at_home(const Setup& setup, MachineIndex index) {
    const MachineSpec& machine = setup.machines[index];
    const TypeSpec& spec = setup.types[machine.type];
    Rig rig{.index = index, .type_index = machine.type, .type = spec.type, .spec = &spec, .spot = spec.home};
    rig.fuel = spec.type->fuel.tank;
    rig.endurance = spec.type->endurance;
    rig.next_job = machine.first_job;
    rig.end_job = machine.end_job;
    rig.supplies = machine.first_job < machine.end_job || !spec.harvesters.empty();
    if (!spec.harvesters.empty()) {
        const std::vector<MachineIndex>& pool = setup.types[setup.machines[spec.harvesters[0]].type].takers;
        const auto rank = std::ranges::lower_bound(pool, index) - pool.begin();
        const bool is_in_pool = rank < std::ssize(pool) && pool[rank] == index;
        rig.follows = spec.harvesters[(is_in_pool ? rank : index) % spec.harvesters.size()];
    }
    return rig;
}

void decide(Run& run, Rig& rig) {
    if (halt(run, rig) || drive_on(run, rig)) return;
    if (rig.type->works_fields()) {
        decide_as_worker(run, rig);
    } else {
        decide_as_transporter(run, rig);
    }
}

void ring(Run& run, int alarm) {
    if (++run.events > most_events) refuse_as_too_long(run.scenario);
    if (alarm == weather_alarm) {
        change_weather(run);
    } else if (run.airwaves == nullptr || alarm < first_radio_alarm(run)) {
        take_turn(run, run.rigs[alarm - 1]);
    } else {
        run.airwaves->time_out(run, alarm);
    }
}

std::string explain_wait(const Run& run, const Rig& rig) {
    if (rig.call.open && rig.coming == none) {
        const std::string& crop = run.setup.crops[rig.call.crop];
        const bool can_be_served = std::ranges::any_of(
            rig.spec->taker_types, [&](TypeIndex type) { return run.setup.types[type].carries[rig.call.crop]; });
        if (can_be_served) return "waits to unload, and no transporter that is on duty has been sent";
        return fmt::format("waits to unload, and no transporter can take its {}", crop.empty() ? "crop" : crop);
    }
    if (rig.broken) return "is broken down";
    if (rig.depot != none) return fmt::format("waits to tip at {}", run.scenario.site.depots[rig.depot].id);
    return fmt::format("is still in the activity '{}'", activity_names[static_cast<std::size_t>(rig.step.activity)]);
}

}  // namespace

State initial_state(const Setup& setup) {
    const Scenario& scenario = setup.scenario;
    const auto count = static_cast<int>(setup.machines.size());
    State state{.luck = {.seed = setup.seed}, .agenda = Agenda(1 + count * (scenario.radio ? 3 : 1))};
    state.suppliers.resize(setup.types.size());
    for (MachineIndex index = 0; index < count; ++index) {
        const Rig& rig = state.rigs.emplace_back(rig_at_home(setup, index));
        for (const TypeIndex taker : rig.spec->taker_types) state.suppliers[taker] += rig.supplies ? 1 : 0;
        state.agenda.set(alarm_of(rig), {});
        const Speed speed = rig.type->field_speed;
        state.desk.cards.push_back({.field_pace = speed.si > 0 ? 1 / speed.si : 0});
    }
    for (const Depot& depot : scenario.site.depots) state.depots.push_back({queue_for(depot.bays), depot.storage});
    state.field_started.resize(scenario.site.fields.size());
    state.mechanics = queue_for(scenario.operation.mechanics);

    state.ledger.accounts.resize(setup.types.size());
    state.ledger.fields.resize(scenario.site.fields.size());
    state.desk.on_offer = MachineSet(count);
    state.rigs_out = count;
    return state;
}

void start(Run& run) {
    const std::size_t count = run.rigs.size();
    run.desk.unanswered.reserve(count);
    run.offered.reserve(count);

    run.season_yield = run.draw(run.scenario.uncertainty.season_yield, Source::season_yield);
    for (Rig& rig : run.rigs) draw_next_failure(run, rig);
    start_weather(run);
}

void take_turn(Run& run, Rig& rig) {
    if (rig.call_due == run.now) {
        rig.call_due = Time::never();
        make_call(run, rig, rig.next_call);
        return run.agenda.set(alarm_of(rig), rig.step.alarm);
    }
    Rig& giver = rig.step.kind == Step::Kind::take ? run.rigs[rig.serves] : rig;
    const MachineIndex taker = is_joint(giver) ? giver.alongside : none;
    settle(run, giver);
    if (taker != none) decide(run, run.rigs[taker]);
    decide(run, giver);
}

Time advance_to(Run& run, Time until) {
    for (;;) {
        const Agenda::Alarm next = run.agenda.next();
        if (next.time > run.now) {
            if (run.desk.has_news) {
                offer_calls(run);
                continue;
            }
            if (run.rigs_out == 0 || next.time > Time::from(longest_run)) return Time::never();
            if (next.time > until) return next.time;
            run.now = next.time;
        }
        ring(run, next.number);
    }
}

std::string explain_standstill(const Run& run) {
    // Others wait because of those that are on their way to unload, so these come first.
    const auto blame = [](const Rig& rig) {
        if (rig.parked_for_good) return 0;
        return rig.depot != none ? 4 : rig.call.open ? 3 : rig.type->works_fields() ? 2 : 1;
    };
    const Rig& rig = *std::ranges::max_element(run.rigs, {}, blame);
    const std::string place = rig.spot.field == none ? "" : " in " + run.scenario.site.fields[rig.spot.field].id;
    const bool goes_on = run.agenda.next().time != Time::never();
    return fmt::format("{}{} {}{}", run.machine(rig).id, place, explain_wait(run, rig),
                       goes_on ? " after ten years" : "");
}

}  // namespace furrow::fleet
