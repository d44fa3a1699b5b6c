#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/text_output.hpp"
#include "planners/builtin.hpp"
#include "planners/plugins.hpp"
#include "reports/understood.hpp"
#include "scenarios/load.hpp"
#include "sim/model/allocate_slot.hpp"
#include "sim/model/coverage_slot.hpp"
#include "sim/model/dispatch_slot.hpp"
#include "sim/model/sequence_slot.hpp"

namespace furrow::cli {
namespace {

/// Makes the slot's planner, which checks its parameters, and puts its name in place of a default.
template <class Interface>
void settle_planner(const Registry& registry, Scenario& scenario) {
    PlannerChoice& choice = scenario.planners[Interface::slot];
    static_cast<void>(registry.make<Interface>(choice));
    choice.name = registry.find(static_cast<Slot>(Interface::slot), choice).info.name;
}

}  // namespace

int check_command(const Options& options) {
    LoadedScenario loaded = load_scenario(options.inputs.front(), {.settings = options.settings});
    Scenario& scenario = loaded.scenario;
    if (!options.units.empty()) scenario.report_units = options.units == "us" ? UnitSystem::us : UnitSystem::metric;

    Registry registry = builtin_planners();
    for (const std::string& file : options.plugins) load_plugin(file, registry);
    settle_planner<CoveragePlanner>(registry, scenario);
    settle_planner<SequencePlanner>(registry, scenario);
    settle_planner<AllocatePlanner>(registry, scenario);
    settle_planner<DispatchRule>(registry, scenario);

    tell_warnings(loaded.warnings);
    fmt::print("{}", options.json ? understood_json(scenario, loaded.warnings) : understood_text(scenario));
    return 0;
}

}  // namespace furrow::cli
