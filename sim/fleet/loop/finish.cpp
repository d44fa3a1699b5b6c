#include "sim/fleet/loop/finish.hpp"

#include <fmt/core.h>

#include "sim/fleet/actions/settle.hpp"
#include "sim/fleet/actions/tracing.hpp"

namespace furrow::fleet {
namespace {

std::string explain_wait(const Run& run, const Rig& rig) {
    if (rig.giving.next.is(Transfer::called)) {
        const std::string& crop = run.setup.crops[rig.giving.call.crop];
        const bool can_be_served = std::ranges::any_of(
            rig.spec->taker_types, [&](TypeIndex type) { return run.setup.types[type].carries[rig.giving.call.crop]; });
        if (can_be_served) return "waits to unload, and no transporter that is on duty has been sent";
        return fmt::format("waits to unload, and no transporter can take its {}", crop.empty() ? "crop" : crop);
    }
    if (rig.wear.broken) return "is broken down";
    if (rig.delivery.depot != none)
        return fmt::format("waits to tip at {}", run.scenario.site.depots[rig.delivery.depot].id);
    return fmt::format("is still in the activity '{}'", activity_names[static_cast<std::size_t>(rig.step.activity)]);
}

/// Why a run that has stopped has not finished.
std::string explain_standstill(const Run& run) {
    // Others wait because of those that are on their way to unload, so these come first.
    const auto blame = [](const Rig& rig) {
        if (rig.duty.parked_for_good) return 0;
        return rig.delivery.depot != none ? 4 : rig.is_calling() ? 3 : rig.type->works_fields() ? 2 : 1;
    };
    const Rig& rig = *std::ranges::max_element(run.rigs, {}, blame);
    const std::string place = rig.spot.field == none ? "" : " in " + run.scenario.site.fields[rig.spot.field].id;
    const bool goes_on = run.agenda.next().time != Time::never();
    return fmt::format("{}{} {}{}", run.machine(rig).id, place, explain_wait(run, rig),
                       goes_on ? " after ten years" : "");
}

}  // namespace

void finish(Run& run, Outcome& outcome) {
    outcome.replication = run.luck.replication;
    if (!outcome.failed() && run.rigs_out > 0) outcome.failure = explain_standstill(run);
    for (Rig& rig : run.rigs) {
        if (rig.step.kind == Step::Kind::stay) settle(run, rig);
    }
    close_books(run.ledger, run.scenario, run.now, outcome);
    outcome.events = run.events;
    if (run.trace != nullptr) tidy(*run.trace, run.now);
}

}  // namespace furrow::fleet
