#include "sim/fleet/simulation.hpp"

#include <catch2/catch.hpp>

#include "tests/sim/fleet/random_farm.hpp"

using namespace furrow;
using namespace furrow::test;

namespace {

/// Returns how many decisions it took.
int step_under(const DispatchRule& rule, Simulation& simulation, int most_decisions = 1'000'000) {
    const std::unique_ptr<fleet::Dispatcher> dispatcher = rule.make_dispatcher(simulation.facts());
    int decisions = 0;
    for (; decisions < most_decisions; ++decisions) {
        const Decision* open = simulation.next_decision();
        if (open == nullptr) break;
        if (open->offer != nullptr) {
            simulation.apply(rule.choose(*open->offer));
        } else {
            fleet::Orders orders;
            dispatcher->review(open->fleet, open->preview, orders);
            simulation.apply(orders);
        }
    }
    return decisions;
}

}  // namespace

TEST_CASE("Stepping a simulation, or a copy made on the way, gives the outcome of playing it through") {
    int decisions = 0;
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        const Farm farm = random_farm(seed);
        const Outcome expected = trace(farm.on(Engine::calendar), 2).outcome;
        Simulation simulation(farm.on(Engine::calendar), 2);
        decisions += step_under(*farm.dispatch, simulation, static_cast<int>(seed % 7));
        if (seed % 2 == 0) simulation.next_decision();  // Half of the copies are made with a decision open.
        Simulation copy = simulation;
        decisions += step_under(*farm.dispatch, simulation);
        CHECK(simulation.outcome() == expected);
        step_under(*farm.dispatch, copy);
        CHECK(copy.outcome() == expected);
        copy.restart(2);
        step_under(*farm.dispatch, copy);
        CHECK(copy.outcome() == expected);
    }
    CHECK(decisions > 1000);
}

TEST_CASE("A simulation says when it is misused, and why it is stuck") {
    std::uint64_t seed = 0;
    while (trace(random_farm(seed).on(Engine::calendar), 0).outcome.metrics[Metric::unloads] == 0) ++seed;
    Farm farm = random_farm(seed);
    farm.dispatch = dispatch_rule("nearest");
    farm.scenario.weather.reset();
    for (MachineType& type : farm.scenario.types) type.shift.clear();
    Simulation simulation(farm.on(Engine::calendar));
    CHECK_THROWS_WITH(simulation.apply(0), "no offer is open");
    CHECK_THROWS_WITH(simulation.outcome(), "the replication is not over");
    REQUIRE(simulation.next_decision() != nullptr);
    CHECK_THROWS_WITH(simulation.apply(1000), Catch::Contains("candidate 1000"));
    while (simulation.next_decision() != nullptr) simulation.apply(none);
    CHECK_THAT(simulation.outcome().failure, Catch::Contains("no transporter that is on duty has been sent"));

    farm.scenario.radio = Radio{};
    CHECK_THROWS_AS(Simulation(farm.on(Engine::calendar)), InputError);
}
