#include "tests/benchmarks/papers/bench.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planners/builtin.hpp"
#include "planners/make_plan.hpp"
#include "scenarios/load.hpp"
#include "scenarios/plan_file.hpp"
#include "sim/fleet/simulate.hpp"
#include "sim/study/statistics.hpp"

namespace furrow::bench {

Scenario example(const std::string& name, const std::vector<std::string>& settings) {
    return without_uncertainty(load_scenario("scenarios/examples/" + name + ".yaml", {.settings = settings}).scenario);
}

Scenario han_orchard(const std::string& shape, int tractors) {
    Scenario scenario = example("han-" + shape, {fmt::format("fleet.tractor.count={}", tractors)});
    scenario.objective.weights[Goal::turning] = 0.5;
    scenario.objective.weights[Goal::makespan] = 0.5 / tractors;
    scenario.planners[static_cast<int>(Slot::allocate)] = {"nearest"};
    return scenario;
}

Scenario hill_fields(int fields) {
    static const Scenario district = without_uncertainty(
        load_scenario(bayreuth_file, {.settings = {"objective=energy", "planners.coverage=longest-edge",
                                                   "planners.sequence=adjacent"}})
            .scenario);
    Scenario scenario = district;
    scenario.site.fields.resize(fields);
    scenario.types.resize(1);
    MachineType& tractor = scenario.types[0];
    tractor.kind = MachineKind::tractor;
    tractor.count = 1;
    tractor.capacity = {};
    tractor.body.mass = 5 * tonne;
    // Field work is the same in every order, so only the roads are kept.
    for (Field& field : scenario.site.fields) {
        field.form = Field::Form::work_time;
        field.work_time = {};
        field.gates.resize(1);
    }
    return scenario;
}

std::vector<Plan> plans_by(Slot slot, Scenario scenario, const Trial& trial) {
    scenario.planners[static_cast<std::size_t>(slot)] = {trial.planner, trial.parameters};
    const Registry registry = builtin_planners();
    std::vector<Plan> plans;
    for (int seed = 1; seed <= trial.seeds; ++seed) {
        plans.push_back(
            make_plan(scenario, registry, {.seed = static_cast<std::uint64_t>(seed), .time_limit = trial.time_limit}));
    }
    return plans;
}

std::vector<double> figures_of(const std::vector<Plan>& plans, Goal goal) {
    std::vector<double> figures;
    figures.reserve(plans.size());
    for (const Plan& plan : plans) figures.push_back(plan.predicted.value()[goal]);
    return figures;
}

double mean_of(const std::vector<Plan>& plans, Goal goal) { return study::moments_of(figures_of(plans, goal)).mean; }

Trace play(const Scenario& scenario, const std::string& json) {
    const Registry registry = builtin_planners();
    const Plan plan = complete_plan(scenario, parse_plan(json, "the paper's plan", scenario), registry);
    return trace({.scenario = scenario, .plan = plan, .dispatch = *registry.make<DispatchRule>(scenario)}, 0);
}

std::string table_head(const std::string& columns) {
    std::string head = "\n| " + columns + " |\n|---|";
    for (auto i = std::ranges::count(columns, '|'); i > 0; --i) head += "--:|";
    return head + "\n";
}

std::string paragraph(const std::string& text) {
    constexpr std::size_t width = 120;
    std::string lines = text;
    for (std::size_t start = 0; lines.size() - start > width; ++start) {
        start = lines.rfind(' ', start + width);
        lines[start] = '\n';
    }
    return "\n" + lines + "\n";
}

}  // namespace furrow::bench
