#include "api/check.hpp"

#include "reports/understood.hpp"
#include "sim/model/allocate_slot.hpp"
#include "sim/model/coverage_slot.hpp"
#include "sim/model/dispatch_slot.hpp"
#include "sim/model/sequence_slot.hpp"

namespace furrow::api {
namespace {

/// Makes the slot's planner, which checks its parameters, and puts its name in place of a default.
template <class Interface>
void settle_planner(const Registry& registry, Scenario& scenario) {
    PlannerChoice& choice = scenario.planners[Interface::slot];
    static_cast<void>(registry.make<Interface>(choice));
    choice.name = registry.find(static_cast<Slot>(Interface::slot), choice).info.name;
}

}  // namespace

Description check(const Farm& farm, std::optional<UnitSystem> units) {
    const LoadedScenario& loaded = farm.loaded();
    Scenario scenario = loaded.scenario;
    scenario.report_units = units.value_or(scenario.report_units);
    settle_planner<CoveragePlanner>(farm.planners(), scenario);
    settle_planner<SequencePlanner>(farm.planners(), scenario);
    settle_planner<AllocatePlanner>(farm.planners(), scenario);
    settle_planner<DispatchRule>(farm.planners(), scenario);
    return {.text = understood_text(scenario),
            .json = understood_json(scenario, loaded.warnings),
            .warnings = loaded.warnings};
}

}  // namespace furrow::api
