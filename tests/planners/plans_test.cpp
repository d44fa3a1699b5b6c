#include <algorithm>
#include <atomic>
#include <catch2/catch.hpp>

#include "planners/builtin.hpp"
#include "planners/make_plan.hpp"
#include "planners/sequence/adjacent.hpp"
#include "reports/plan_json.hpp"
#include "scenarios/load.hpp"
#include "scenarios/plan_file.hpp"
#include "sim/fleet/simulate.hpp"
#include "sim/model/allocate_slot.hpp"

using namespace furrow;
using Catch::Contains;

namespace {

constexpr const char* farm_yaml = R"yaml(
furrow: 1
site:
  depots: [{id: yard, at: [-100, 0]}]
  fields:
    - {id: north, boundary: "POLYGON ((0 0, 203 0, 190 97, 0 90, 0 0))", yield: 8 t/ha}
    - {id: "süd \"2\"", boundary: "POLYGON ((0 -200, 150 -200, 150 -100, 0 -100, 0 -200))", yield: 8 t/ha}
    - {id: far, at: [900, 0], area: 1 ha, field_efficiency: 80%, yield: 5 t/ha}
fleet:
  combine: {kind: harvester, count: 2, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s, turn_radius: 4 m,
            capacity: 5 t, unload_rate: 100 kg/s, cost: {fixed: 100 EUR}}
  wide: {kind: harvester, count: 0, width: 8 m, work_speed: 1 m/s, road_speed: 5 m/s, turn_radius: 6 m,
         capacity: 5 t, unload_rate: 100 kg/s}
  trailer: {kind: transporter, count: 2, road_speed: 5 m/s, capacity: 10 t, unload_rate: 100 kg/s}
uncertainty:
  yield: {dist: normal, mean: 1, sd: 0.1}
planners: {coverage: longest-edge, sequence: adjacent, allocate: nearest}
)yaml";

/// One strip of 100 m by 4 m with its gate at the origin, and a plot of 1000 s that lies 500 m from the yard.
constexpr const char* strip_yaml = R"yaml(
furrow: 1
site:
  depots: [{id: yard, at: [0, 0]}]
  fields:
    - {id: strip, boundary: "POLYGON ((0 -2, 100 -2, 100 2, 0 2, 0 -2))", gates: [[0, 0]]}
    - {id: plot, at: [500, 0], work_time: 1000 s}
fleet:
  mower: {kind: mower, count: 2, width: 4 m, work_speed: 1 m/s, road_speed: 5 m/s}
)yaml";
constexpr const char* out_and_back = R"({"kind": "work", "points": [[0, 0], [100, 0]], "time_s": 100},
                                        {"kind": "transit", "points": [[100, 0], [0, 0]], "time_s": 100})";

Scenario farm(std::vector<std::string> settings = {}) {
    return parse_scenario(farm_yaml, "farm.yaml", {.settings = std::move(settings)}).scenario;
}

Plan from_json(const Scenario& scenario, const std::string& json) {
    return complete_plan(scenario, parse_plan(json, "plan.json", scenario), builtin_planners());
}

std::string with_machines(const std::string& machines) {
    return R"({"furrow_plan": 1, "machines": [)" + machines + "]}";
}

Plan strip_plan(const std::string& legs, std::vector<std::string> settings = {}) {
    return from_json(
        parse_scenario(strip_yaml, "strip.yaml", {.settings = std::move(settings)}).scenario,
        with_machines(R"({"id": "mower-1", "trips": [[{"field": "strip", "legs": [)" + legs + R"(]}, "plot"]]})"));
}

Outcome outcome_of(const Scenario& scenario, const Plan& plan) {
    return trace({scenario, plan, *builtin_planners().make<DispatchRule>(scenario), 7}, 3).outcome;
}

template <class Interface, class Planner>
Registry registry_with(const Planner& planner) {
    Registry registry = builtin_planners();
    registry.add({.slot = static_cast<Slot>(Interface::slot), .info = {"spy"}, .make = [&planner](const Parameters&) {
                      return std::shared_ptr<const Interface>(&planner, [](auto*) {});
                  }});
    return registry;
}

}  // namespace

TEST_CASE("A plan is the same for any number of threads, and its file simulates to the same outcome") {
    const Scenario scenario =
        farm({GENERATE("operation.machines_per_field=1", "operation.machines_per_field=all"), "fleet.wide.count=1"});
    const Plan plan = make_plan(scenario, builtin_planners());
    CHECK(list_of(check_plan(scenario, plan)).empty());
    const std::string json = plan_json(scenario, plan);
    CHECK((plan_json(scenario, make_plan(scenario, builtin_planners(), {.threads = 3})) == json));

    const Plan read = from_json(scenario, json);
    CHECK((plan_json(scenario, read) == json));
    CHECK((outcome_of(scenario, read) == outcome_of(scenario, plan)));
    CHECK((plan.predicted == goals_of(outcome_of(without_uncertainty(scenario), plan).metrics)));
}

TEST_CASE("A mixed team shares a field, each at its own speed") {
    const Scenario scenario = farm({"operation.machines_per_field=all", "fleet.wide.count=1"});
    const Plan plan = make_plan(scenario, builtin_planners());
    for (const auto& [machine, speed] : {std::pair{0, 2.0}, {1, 2.0}, {2, 1.0}}) {
        REQUIRE(plan.trips[machine].at(0).size() == 3);
        for (const Job& job : plan.trips[machine][0]) {
            CHECK((job.path->totals().work_length / job.path->totals().work_time).si ==
                  Approx(job.field == 2 ? 0.8 * speed : speed));
        }
    }
}

TEST_CASE("No built-in path is too fast for its machine") {
    const Scenario team =
        farm({"fleet.combine={preset: forage-harvester, width: 5 m}",
              "fleet.wide={preset: forage-harvester, width: 5 m, turn_model: tracked, count: 3}",
              "operation.machines_per_field=all", "planners.coverage={name: grid-search, effort: 0.01}",
              "site.fields=[{id: a, boundary: 'POLYGON ((0 0, 299 0, 99.7 273))', yield: 6 t/ha}]"});
    // A formula prices the turns, though some must go round the hole.
    const Scenario holed =
        farm({"site.fields=[{id: a, boundary: 'POLYGON ((0 0, 144 0, 144 67.5, 72 67.5, 72 135, 0 135), "
              "(28.8 20.2, 43.2 20.2, 43.2 33.8))'}]",
              "site.depots.0.at=[983, -2294]", "fleet={tractor: {preset: tractor, width: 3 m, turn_model: xie-2025}}",
              "planners=null"});
    for (const Scenario* scenario : {&team, &holed})
        CHECK(list_of(check_plan(*scenario, make_plan(*scenario, builtin_planners()))).empty());
}

TEST_CASE("The cache keeps paths while only counts change") {
    struct Counting : SequencePlanner {
        TrackOrder order(const SequenceProblem& problem, PlanningContext&) const override {
            ++calls;
            return adjacent_order(problem);
        }
        mutable std::atomic<int> calls = 0;
    } spy;
    const Registry registry = registry_with<SequencePlanner>(spy);
    const PlanOptions options{.cache = make_path_cache()};
    const auto calls_with = [&](const std::string& setting) {
        const Scenario scenario = farm({"planners.sequence=spy", setting});
        spy.calls = 0;
        const std::string cached = plan_json(scenario, make_plan(scenario, registry, options));
        const int calls = spy.calls;
        CHECK((cached == plan_json(scenario, make_plan(scenario, registry))));
        return calls;
    };
    CHECK(calls_with("fleet.combine.count=1") > 0);
    CHECK(calls_with("fleet.combine.count=3") == 0);
    CHECK(calls_with("fleet.trailer.count=4") == 0);
    CHECK(calls_with("fleet.combine.width=6 m") > 0);
}

TEST_CASE("An allocate planner's futures repeat, and are not a study's") {
    struct Peeking : AllocatePlanner {
        Allocation allocate(const AllocateProblem& problem, PlanningContext&) const override {
            Allocation allocation(problem.machines.size());
            allocation[0] = {{{0}, {1}, {2}}};
            futures = problem.simulate(allocation, 4);
            CHECK((futures == problem.simulate(allocation, 4)));
            return allocation;
        }
        mutable std::vector<Outcome> futures;
    } spy;
    const Scenario scenario = farm({"planners.allocate=spy"});
    const Plan plan = make_plan(scenario, registry_with<AllocatePlanner>(spy), {.seed = 7});
    REQUIRE(spy.futures.size() == 4);
    CHECK(spy.futures[3].metrics[Metric::delivered] != spy.futures[2].metrics[Metric::delivered]);
    CHECK(spy.futures[3].metrics[Metric::delivered] != outcome_of(scenario, plan).metrics[Metric::delivered]);
}

TEST_CASE("A list of objectives gives a front, and the plan is one of its members") {
    // Two plots of an hour beside the yard, and 100 for each mower used: (1 h, 200) or (2 h, 100).
    const std::string planner = GENERATE("mix-aco", "ihho", "search");
    const Scenario scenario = parse_scenario(R"(
furrow: 1
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{id: a, at: [0, 0], work_time: 1 h}, {id: b, at: [0, 0], work_time: 1 h}]
fleet: {mower: {kind: mower, count: 2, road_speed: 5 m/s, cost: {fixed: 100 EUR}}}
objective: [makespan, cost]
planners: {allocate: )" + planner + "}")
                                  .scenario;
    const Plan plan = make_plan(scenario, builtin_planners());
    const std::vector<Goals>& front = plan.notes.front;
    REQUIRE(front.size() == 2);
    CHECK((front[0] == Goals{{3600, 200}}));
    CHECK((front[1] == Goals{{7200, 100}}));
    CHECK((plan.predicted == front.at(plan.notes.chosen)));
    CHECK_THAT(plan.notes.remarks.at(0), Contains("member 1 of the 2"));
    CHECK(from_json(scenario, plan_json(scenario, plan)).notes.front.size() == 2);
}

TEST_CASE("A short plan is completed, and a field named twice is shared") {
    const Plan plan = from_json(farm(), with_machines(R"({"id": "combine-2", "trips": [["far"], ["north"]]},
                                                         {"id": "combine-1", "trips": [["north", "süd \"2\""]]})"));
    CHECK(plan.trips[1].size() == 2);
    const double share = plan.trips[0][0][0].path->totals().share;
    CHECK(share == Approx(0.5).margin(0.15));
    CHECK(share + plan.trips[1][1][0].path->totals().share == Approx(1));
}

TEST_CASE("Legs written by another program are priced and simulated") {
    // 200 s in the strip, 100 s to the plot, 1000 s in it and 100 s home.
    CHECK(strip_plan(out_and_back).predicted.value_or(Goals{})[Goal::makespan] == Approx(1400));
    const Plan unpriced = strip_plan(R"({"kind": "work", "points": [[0, 0], [100, 0]]},
                                        {"kind": "transit", "points": [[100, 0], [0, 0]]})");
    CHECK(unpriced.trips[0][0][0].path->totals().work_time.si == Approx(100));
    CHECK(unpriced.trips[0][0][0].path->totals().share == 1);
}

TEST_CASE("A plan made for a slower machine gets a warning") {
    CHECK(strip_plan(out_and_back).notes.warnings.empty());
    CHECK_THAT(strip_plan(out_and_back, {"fleet.mower.work_speed=2 m/s"}).notes.warnings.at(0),
               Contains("more slowly"));
}

TEST_CASE("A plan that cannot finish has a warning in place of its prediction") {
    Scenario scenario = farm();
    scenario.site.depots[0].storage = tonne;
    const Plan plan = make_plan(scenario, builtin_planners());
    CHECK_FALSE(plan.predicted.has_value());
    CHECK_THAT(plan.notes.warnings.at(0), Contains("does not finish"));
}

TEST_CASE("The checker finds each fault of a path") {
    const auto work = [](const std::string& rest) { return R"({"kind": "work", )" + rest + "}"; };
    CHECK_THROWS_WITH(strip_plan(work(R"("points": [[0, 0], [100, 0], [0, 0]], "time_s": 150)")),
                      Contains("leg 1 covers 200.0 m in 150.0 s, but the machine reaches only 1.00 m/s"));
    CHECK_THROWS_WITH(strip_plan(work(R"("points": [[0, 0], [107, 0], [0, 0]])")), Contains("runs 7.0 m outside"));
    CHECK_THROWS_WITH(strip_plan(work(R"("points": [[3, 0], [100, 0]])")),
                      Contains("starts 3.0 m from the entry gate") && Contains("ends 100.0 m from the exit gate"));
    CHECK_THROWS_WITH(strip_plan(work(R"("points": [[0, 0], [90, 0]])") + "," + work(R"("points": [[80, 0], [0, 0]])")),
                      Contains("leg 2 starts 10.0 m from the end of the leg before"));
    CHECK_THROWS_WITH(strip_plan(work(R"("points": [[0, 0], [5, 0], [0, 0]])")), Contains("sweep only 10.0%"));
    CHECK_THROWS_WITH(strip_plan(work(R"("points": [[0, 0], [100, 0], [0, 0]], "share": 0.9)")),
                      Contains("add up to 0.9"));
    CHECK_THROWS_WITH(strip_plan(work(R"("points": [[0, 0]], "time_s": -1)")), Contains("negative or not finite"));
}

TEST_CASE("A plan is read back with the fault of course that it owns up to, and no other") {
    const Scenario scenario = parse_scenario(strip_yaml, "strip.yaml").scenario;
    const auto reaching = [&](const std::string& x) {
        return from_json(scenario, R"({"furrow_plan": 1,
            "warnings": ["mower-1, trip 1, field strip: leg 1 runs 7.0 m outside the field."],
            "machines": [{"id": "mower-1", "trips": [["plot", {"field": "strip", "legs":
                [{"kind": "work", "points": [[0, 0], [)" +
                                       x + ", 0], [0, 0]]}]}]]}]}");
    };
    CHECK(reaching("107").notes.warnings.size() == 1);
    CHECK_THROWS_WITH(reaching("108"), Contains("runs 8.0 m outside"));
}

TEST_CASE("A leg across a hole is outside the field, though both its ends are inside") {
    Scenario scenario = parse_scenario(strip_yaml).scenario;
    const Plan plan = strip_plan(out_and_back);
    scenario.site.fields[0].land[0].holes.push_back({{10, -1}, {10, 1}, {14, 1}, {14, -1}, {10, -1}});
    CHECK_THAT(list_of(check_plan(scenario, plan)), Contains("leg 1 runs 1.0 m outside the field (2 legs in all)"));
}

TEST_CASE("The checker holds a plan to each hard limit, and no tighter") {
    // The trip has 1200 s in fields, starts the plot at 300 s and is home at 1400 s.
    const Plan plan = strip_plan(out_and_back);
    const auto faults = [&](double slack) {
        Scenario scenario = parse_scenario(strip_yaml).scenario;
        scenario.types[0].endurance = {1200 + slack};
        scenario.types[0].available.to = {1400 + slack};
        scenario.site.fields[1].window = {.closes = {300 + slack}, .hard = true};
        return list_of(check_plan(scenario, plan));
    };
    CHECK(faults(0).empty());
    CHECK_THAT(faults(-1), Contains("exceed the endurance of 1199.0 s") && Contains("home before 1400.0 s") &&
                               Contains("cannot start before 300.0 s"));

    Scenario hauling = farm({"operation.unloading=self-haul"});
    const Plan hauled = make_plan(hauling, builtin_planners());
    hauling.operation.whole_loads = true;
    CHECK_THAT(list_of(check_plan(hauling, hauled)), Contains("exceed the capacity of 5000.0 kg"));
}

TEST_CASE("A plan file's violations are all listed") {
    CHECK_THROWS_WITH(from_json(farm(), with_machines(R"({"id": "combine-1", "trips": [["nroth"]]},
                                                         {"id": "combine-3", "trips": [["north"]]},
                                                         {"id": "trailer-1", "trips": [[{"field": "far", "entry": 2}]]})")),
                      Contains("plan.json: The plan has 6 violations") &&
                          Contains("line 1: the scenario has no field 'nroth'. Did you mean 'north'?") &&
                          Contains("line 2: the scenario has no machine 'combine-3'") && Contains("has no gate 2") &&
                          Contains("a transporter is dispatched") && Contains("field north: no machine works it"));
}

TEST_CASE("What is not a plan is refused with its line") {
    const Scenario scenario = farm();
    const auto read = [&](const std::string& json) { return parse_plan(json, "plan.json", scenario); };
    CHECK_THROWS_WITH(read("{\n\n,}"), Contains("plan.json:3: The plan is not valid JSON"));
    CHECK_THROWS_WITH(read(R"({"furrow_plan": 2})"), Contains("format 2"));
    CHECK_THROWS_WITH(read(with_machines("\n{\"id\": \"combine-1\", \"trip\": []}")),
                      Contains("plan.json:2:") && Contains("Did you mean 'trips'?"));
    CHECK_THROWS_WITH(read(with_machines(R"({"id": "combine-1", "trips": ["far"]})")), Contains("Expected a list"));
    for (const std::string& json : {std::string(), std::string("[]"), std::string("1e999"), std::string(100000, '[')}) {
        CHECK_THROWS_AS(read(json), InputError);
    }
    CHECK_THROWS_AS(read_plan("/", scenario), InputError);
}
