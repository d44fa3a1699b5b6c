#include <algorithm>
#include <catch2/catch.hpp>

#include "planners/builtin.hpp"
#include "planners/make_plan.hpp"
#include "planners/sequence/track_code.hpp"
#include "scenarios/load.hpp"
#include "scenarios/plan_file.hpp"
#include "sim/fleet/simulate.hpp"
#include "sim/model/allocate_slot.hpp"
#include "tests/support/files.hpp"

using namespace furrow;

namespace {

Scenario example(const std::string& name, std::vector<std::string> settings = {}) {
    return load_scenario(test::source_file("scenarios/examples/" + name + ".yaml"), {.settings = std::move(settings)})
        .scenario;
}

Plan plan_for(const Scenario& scenario, std::optional<Seconds> limit = {}) {
    return make_plan(scenario, builtin_planners(), {.time_limit = limit});
}

double figure(const Scenario& scenario, Goal goal) { return plan_for(scenario).predicted.value_or(Goals{})[goal]; }

/// Tracks of uneven length and spacing, whose far headland costs more than the near one.
SequenceProblem random_tracks(Stream& random) {
    const int tracks = 1 + random.below(9);
    std::vector<double> offsets;
    SequenceProblem problem{.machines = 1 + random.below(std::min(tracks, 3)),
                            .closed = random.below(2) == 0,
                            .longest_weight = random.below(2) * 0.5};
    for (int i = 0; i < tracks; ++i) {
        offsets.push_back(random.uniform(0, 30));
        problem.work.push_back(random.uniform(10, 60));
    }
    problem.turn = [offsets](Pass from, Pass to) {
        const double gap = std::abs(offsets[from.track] - offsets[to.track]);
        return std::max(gap, 12 - gap) * (from.reversed == to.reversed ? 3 : from.reversed ? 1 : 1.5);
    };
    problem.entry = [offsets](Pass pass) { return offsets[pass.track] + (pass.reversed ? 9 : 0); };
    problem.exit = [offsets](Pass pass) { return offsets[pass.track] + (pass.reversed ? 0 : 9); };
    return problem;
}

/// Two depots, two crops, a hard window, endurance, and a type that can do only some fields.
constexpr const char* mixed_fleet = R"(
furrow: 1
site:
  depots: [{id: west, at: [0, 0]}, {id: east, at: [3000, 0]}]
  fields:
    - {id: a, at: [500, 0], area: 2 ha, crop: grass}
    - {id: b, at: [900, 400], area: 3 ha, crop: grass}
    - {id: c, at: [2500, 100], area: 1 ha, crop: clover, window: {closes: 15 min, hard: true}}
    - {id: d, at: [2800, 700], area: 2 ha, crop: clover}
    - {id: e, at: [1500, 900], area: 3 ha, crop: grass}
    - {id: f, at: [1200, -600], area: 2 ha, crop: grass, window: {opens: 1 h, closes: 9 h}}
fleet:
  light: {kind: mower, count: 2, width: 3 m, work_speed: 2 m/s, road_speed: 5 m/s, endurance: 2 h, crops: grass}
  heavy: {kind: mower, count: 2, width: 6 m, work_speed: 2 m/s, road_speed: 5 m/s, depot: east}
)";

}  // namespace

TEST_CASE("A permutation's cost is the score of its plan, and 2-opt never lengthens one machine's turning") {
    optimise::Run run({}, {});
    for (int round = 0; round < 300; ++round) {
        const SequenceProblem problem = random_tracks(run.random);
        const papers::TrackCode code(problem);
        optimise::Permutation tracks = optimise::identity(problem.tracks());
        run.random.shuffle(tracks);
        REQUIRE(code.cost(tracks) == Approx(problem.score(code.decode(tracks))));
        if (problem.machines == 1) REQUIRE(code.cost(code.untangled(tracks, run)) <= code.cost(tracks) + 1e-9);
    }
}

TEST_CASE("Each sequence planner drives every track once, with every machine") {
    const std::string name = GENERATE("skip", "ga", "mc-ga", "de", "aede");
    PlannerChoice choice{.name = name};
    if (name != "skip") choice.parameters = {{"iterations", "5"}, {"population", "5"}};
    const auto planner = builtin_planners().make<SequencePlanner>(choice);
    Stream random({});
    for (int round = 0; round < 60; ++round) {
        const SequenceProblem problem = random_tracks(random);
        PlanningContext context;
        if (round % 10 == 0) context.time_limit = Seconds{1e-7};
        const TrackOrder order = planner->order(problem, context);
        REQUIRE(std::ssize(order) == problem.machines);
        optimise::Permutation driven;
        for (const std::vector<Pass>& passes : order) {
            REQUIRE_FALSE(passes.empty());
            for (const Pass pass : passes) driven.push_back(pass.track);
        }
        REQUIRE(std::ranges::is_permutation(driven, optimise::identity(problem.tracks())));
        if (problem.tracks() > 1) REQUIRE(context.notes.curves.at(0).y.back() == Approx(problem.score(order)));
    }
}

TEST_CASE("skip passes over as many tracks as it is told") {
    const SequenceProblem problem{.work = std::vector<double>(10, 1),
                                  .turn = [](Pass, Pass) { return 1.0; },
                                  .entry = [](Pass) { return 0.0; },
                                  .exit = [](Pass) { return 0.0; }};
    PlanningContext context;
    const TrackOrder order =
        builtin_planners().make<SequencePlanner>(PlannerChoice{"skip", {{"tracks", "1"}}})->order(problem, context);
    const std::vector expected{0, 2, 4, 6, 8, 9, 7, 5, 3, 1};
    CHECK(std::ranges::equal(order.at(0), expected, {}, &Pass::track));
}

TEST_CASE("mc-ga reaches the optima of Xie's plot 10") {
    // Xie et al. (2025), Table 6
    for (const auto& [radius, seconds] : {std::pair{"0.8", 46.11}, {"0.9", 48.65}, {"1.0", 51.20}}) {
        Scenario scenario =
            example("xie-plot", {"planners.sequence=mc-ga", std::string("fleet.mower.turn_radius=") + radius + " m"});
        scenario.site.fields[0].tracks.offsets.resize(10);
        scenario.site.fields[0].tracks.near_slant = 0;
        CHECK(figure(scenario, Goal::turning) == Approx(seconds).margin(0.005));
    }
}

TEST_CASE("mix-aco is within 2% of Xie's mean for sixteen plots, and evens out three robots") {
    const Plan plan = plan_for(example("xie-mowers", {"planners.allocate=mix-aco", "objective=transfer"}));
    const Goals figures = plan.predicted.value_or(Goals{});
    // Table 9 has 0.774 h, and the proven optimum is 0.7350 h. Table 10 has the last robot home at 2.450 h.
    CHECK(figures[Goal::transfer] <= 1.02 * 0.774 * 3600);
    CHECK(figures[Goal::transfer] >= 0.7349 * 3600);
    CHECK(figures[Goal::makespan] <= 1.1 * 2.450 * 3600);
}

TEST_CASE("aede turns 15% to 25% less than Han's on the rectangle, as docs/papers.md reports") {
    // Table 2 has 536.8 s. The proven optimum is 354.34 s, which is 34% less.
    const double turning =
        figure(example("han-rectangular", {"planners.sequence=aede", "fleet.tractor.count=1"}), Goal::turning);
    CHECK(turning <= 0.85 * 536.8);
    CHECK(turning >= 0.75 * 536.8);
}

TEST_CASE("Block working gives Han's times for one to six tractors") {
    // Table 2: turning, and operating time.
    int tractors = 0;
    for (const auto& [turning, operating] :
         {std::pair{839.3, 3119.3}, {816.9, 1548.4}, {794.5, 1077.2}, {772.0, 763.0}, {749.6, 605.9}, {732.5, 528.3}}) {
        const Scenario scenario = example("han-rectangular", {"planners.sequence=adjacent", "planners.allocate=nearest",
                                                              "fleet.tractor.count=" + std::to_string(++tractors)});
        CHECK(figure(scenario, Goal::turning) == Approx(turning).margin(0.06));
        CHECK(figure(scenario, Goal::makespan) == Approx(operating).margin(0.06));
    }
}

TEST_CASE("Han's three orchards take the paper's working times") {
    // Table 2, one tractor: operating time less turning time.
    for (const auto& [shape, seconds] : {std::pair{"rectangular", 2280}, {"trapezoidal", 1960}, {"irregular", 1640}}) {
        const Plan plan =
            plan_for(example(std::string("han-") + shape, {"planners.sequence=adjacent", "fleet.tractor.count=1"}));
        CHECK(plan.trips[0][0][0].path->totals().work_time.si == Approx(seconds));
    }
}

TEST_CASE("Liu's Table 6 routes deliver the crop of Table 5") {
    const Scenario scenario = without_uncertainty(example("liu-harvest", {"planners.sequence=adjacent"}));
    const Registry registry = builtin_planners();
    const Plan plan = complete_plan(
        scenario, read_plan(test::source_file("scenarios/examples/plans/liu-table-6.json"), scenario), registry);
    const Outcome outcome = trace({scenario, plan, *registry.make<DispatchRule>(scenario)}, 0).outcome;
    CHECK(outcome.metrics[Metric::delivered] == Approx(13697.5).margin(1));
    CHECK(plan.trips[1][0].size() == 4);
}

TEST_CASE("Each allocate planner keeps the limits of a mixed fleet, and repeats itself") {
    const std::string name = GENERATE("aco", "mix-aco", "hho", "ihho", "dbo", "otdbo");
    const std::string variant = GENERATE("objective=makespan", "objective=distance", "operation.machines_per_field=2");
    CAPTURE(name, variant);
    Scenario scenario = parse_scenario(mixed_fleet, "mixed.yaml", {.settings = {variant}}).scenario;
    scenario.planners[AllocatePlanner::slot] = {name, {{"iterations", "10"}}};
    const Plan plan = plan_for(scenario);
    CHECK(check_plan(scenario, plan).empty());
    CHECK(plan.notes.warnings.empty());
    CHECK(plan.predicted == plan_for(scenario).predicted);
    REQUIRE(plan.notes.curves.size() == 1);
    CHECK(plan.notes.curves[0].planner == name);
    CHECK(std::ranges::is_sorted(plan.notes.curves[0].y, std::greater{}));

    scenario.planners[AllocatePlanner::slot].parameters["iterations"] = "1000000000";
    CHECK(check_plan(scenario, plan_for(scenario, Seconds{0.002})).empty());
    scenario.site.fields[2].window.closes = minute;
    CHECK_THROWS_AS(plan_for(scenario), Infeasible);
}

TEST_CASE("Each allocate planner finds the shortest round of fields along a road") {
    const std::string name = GENERATE("aco", "mix-aco", "hho", "ihho", "dbo", "otdbo");
    std::string yaml = "furrow: 1\nobjective: distance\nplanners: {allocate: " + name +
                       "}\nfleet: {mower: {kind: mower, count: 2, road_speed: 1 m/s}}\n"
                       "site:\n  depots: [{id: yard, at: [0, 0]}]\n  fields:\n";
    for (const std::string x : {"300", "100", "600", "200", "500", "400"}) {
        yaml.append("    - {id: f").append(x).append(", at: [").append(x).append(", 0], work_time: 1 h}\n");
    }
    // One machine, out to 600 m and back.
    CHECK(figure(parse_scenario(yaml).scenario, Goal::distance) == Approx(1200));
}
