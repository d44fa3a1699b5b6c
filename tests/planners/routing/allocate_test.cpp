#include <catch2/catch.hpp>

#include "planners/allocate/bound.hpp"
#include "planners/allocate/nearest.hpp"
#include "sim/fleet/simulate.hpp"
#include "tests/planners/routing/farms.hpp"
#include "tests/support/files.hpp"

using namespace furrow;
using namespace furrow::test;
using Catch::Contains;

namespace {

constexpr double impossible = Seconds::unlimited().si;

double score_by(const std::string& planner, const AllocateProblem& problem, PlanningContext& context) {
    AllocateProblem predicted_only = problem;
    predicted_only.simulate = nullptr;
    try {
        const auto allocator = builtin_planners().make<AllocatePlanner>(PlannerChoice{.name = planner});
        return Evaluator(problem).evaluate(allocator->allocate(predicted_only, context)).score;
    } catch (const Infeasible&) {
        return impossible;
    }
}

/// Tries every way of adding the tasks from `task` on to the allocation.
double brute_force(const Evaluator& evaluator, Allocation& allocation, int task) {
    if (task == std::ssize(evaluator.problem().tasks)) {
        const Evaluation result = evaluator.evaluate(allocation);
        return result.feasible() ? result.score : impossible;
    }
    double best = impossible;
    for (const MachineIndex machine : evaluator.workers()) {
        Trips& trips = allocation[machine];
        const auto try_in = [&](auto& list, const auto& item) {
            for (int at = 0; at <= std::ssize(list); ++at) {
                list.insert(list.begin() + at, item);
                Allocation longer = allocation;
                best = std::min(best, brute_force(evaluator, longer, task + 1));
                list.erase(list.begin() + at);
            }
        };
        for (int way = 0; way < std::ssize(evaluator.ways(evaluator.problem().machines[machine].type, task)); ++way) {
            for (std::vector<Visit>& trip : trips) try_in(trip, Visit{task, way});
            try_in(trips, std::vector{Visit{task, way}});
        }
    }
    return best;
}

std::string in_a_row(const std::string& fields, const std::string& machine) {
    return "site:\n  depots: [{id: yard, at: [0, 0]}]\n  fields: [" + fields +
           "]\nfleet:\n  mower: {road_speed: 1 m/s, " + machine + "}\n";
}

std::string order_of(const Scenario& scenario, const std::vector<Trip>& trips) {
    std::string text;
    for (const Trip& trip : trips) {
        for (const Job& job : trip) text += scenario.site.fields[job.field].id;
        text += "|";
    }
    return text;
}

}  // namespace

TEST_CASE("The shift clock stands still through breaks and nights") {
    // From 09:00, on shift 08-12 and 13-17: 3 h by noon, 7 h by evening, and the next day begins 23 h after the start.
    const ShiftClock clock({{hour * 8, hour * 12}, {hour * 13, hour * 17}}, hour * 9);
    CHECK(clock.reading(hour * 3.5) == hour * 3);
    CHECK(clock.reading(hour * 24) == hour * 8);
    CHECK(clock.ending(hour * 7) == hour * 8);
    CHECK(clock.beginning(hour * 7) == hour * 23);
    CHECK(clock.nights_before(hour * 6) == clock.nights_before({}));
    CHECK(clock.nights_before(hour * 16) == clock.nights_before({}) + 2);
}

TEST_CASE("Where nothing waits for transport, the evaluator agrees with the simulation") {
    int compared = 0;
    for (int seed = 0; seed < 100; ++seed) {
        const std::string yaml = RandomFarm(seed, 8).yaml();
        CAPTURE(seed, yaml);
        with_problem(farm(yaml), [&](const AllocateProblem& problem) {
            const Evaluator evaluator(problem);
            const Allocation allocation = nearest_allocation(evaluator);
            const Evaluation predicted = evaluator.evaluate(allocation);
            if (!predicted.feasible()) return;
            const Outcome outcome = problem.simulate(allocation, 0).front();
            REQUIRE(outcome.failure.empty());
            for (std::size_t goal = 0; goal < goal_names.size(); ++goal) {
                CAPTURE(goal_names[goal]);
                REQUIRE(predicted.goals.values[goal] ==
                        Approx(goals_of(outcome.metrics).values[goal]).epsilon(1e-6).margin(1e-3));
            }
            ++compared;
        });
    }
    CHECK(compared > 80);
}

TEST_CASE("A machine that hauls for itself tops up at the depot, in the evaluator as in the simulation") {
    // Each of the four tanks of crop takes 500 s of work (5 L) and 400 s of road (4 L). Home with the second, it has
    // used 18 of its 30 L, which is over half, and refills in 180 s. So: 4 x (500 + 400 + 50 of tipping) + 180 s.
    const Scenario scenario = farm(R"(
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{id: a, at: [1000, 0], area: 2 ha, yield: 10 t/ha}]
fleet:
  combine: {kind: harvester, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s, capacity: 5 t, unload_rate: 100 kg/s,
            fuel: {work: 36 L/h, road: 36 L/h, tank: 30 L, refill_rate: 6 L/min}}
operation: {unloading: self-haul}
)");
    with_problem(scenario, [](const AllocateProblem& problem) {
        const Evaluator evaluator(problem);
        const Allocation allocation = nearest_allocation(evaluator);
        const Metrics simulated = problem.simulate(allocation, 0).front().metrics;
        CHECK(simulated[Metric::refills] == 1);
        for (const Goals& goals : {evaluator.evaluate(allocation).goals, goals_of(simulated)}) {
            CHECK(goals[Goal::makespan] == Approx(3980));
            CHECK(goals[Goal::fuel] == Approx(36));
        }
    });
}

TEST_CASE("The road there and back counts towards refuelling within a field") {
    // The work takes 10 L, and each way 1 L.
    const auto refuels_with = [](const std::string& tank) {
        bool refuels = false;
        with_problem(farm(in_a_row("{id: a, at: [360, 0], work_time: 1 h}",
                                   "kind: mower, fuel: {work: 10 L/h, road: 10 L/h, tank: " + tank + "}")),
                     [&](const AllocateProblem& problem) { refuels = Evaluator(problem).refuels_within_a_field(); });
        return refuels;
    };
    CHECK(refuels_with("11.5 L"));
    CHECK_FALSE(refuels_with("12.5 L"));
}

TEST_CASE("A hard window that can be met only by way of other fields is met") {
    // c is 9 km from the yard, or 3 km by way of a and b: 18 min of driving and 2 min of work. Then 1 min and 1 km
    // home.
    const std::string planner = GENERATE("nearest", "search", "exact", "robust", "mix-aco", "ihho", "otdbo");
    CAPTURE(planner);
    const Scratch scratch;
    const std::string matrix =
        scratch.write("km.csv", "km,yard,a,b,c\nyard,0,1,9,9\na,9,0,1,9\nb,9,9,0,1\nc,1,9,9,0\n");
    const Scenario scenario =
        farm(in_a_row("{id: c, at: [0, 0], work_time: 1 min, window: {closes: 30 min, hard: true}},"
                      "{id: b, at: [0, 0], work_time: 1 min}, {id: a, at: [0, 0], work_time: 1 min}",
                      "kind: mower"),
             {"site.distance_matrix=" + matrix, "fleet.mower.road_speed=10 km/h", "planners.allocate=" + planner});
    CHECK((*plan_for(scenario).predicted)[Goal::makespan] == Approx(27 * 60));
}

TEST_CASE("Exact equals brute force, and the bound lies below it") {
    int compared = 0;
    for (int seed = 0; seed < 20; ++seed) {
        const std::string yaml = RandomFarm(seed, 4).yaml();
        CAPTURE(seed, yaml);
        // With no effort the search leaves the work to the tables.
        with_problem(farm(yaml), [&](const AllocateProblem& problem) {
            const Evaluator evaluator(problem);
            Allocation empty(problem.machines.size());
            const double best = brute_force(evaluator, empty, 0);
            PlanningContext context;
            if (best == impossible) {
                CHECK(score_by("exact", problem, context) == impossible);
                return;
            }
            ++compared;
            const auto exact = builtin_planners().make<AllocatePlanner>(
                PlannerChoice{.name = "exact", .parameters = {{"effort", "0"}}});
            CHECK(evaluator.evaluate(exact->allocate(problem, context)).score == Approx(best).epsilon(1e-9));
            CHECK(context.notes.proofs.at(0).gap() == 0);
            CHECK(routing::least_possible_score({problem, context, 1}, {.cutoff = 2 * best + 1}) <= best * (1 + 1e-9));
        });
    }
    CHECK(compared >= 16);
}

TEST_CASE("On small farms search equals exact") {
    int compared = 0;
    for (int seed = 1020; seed < 1036; ++seed) {
        const std::string yaml = RandomFarm(seed, 3 + seed % 6).yaml();
        CAPTURE(seed, yaml);
        with_problem(farm(yaml), [&](const AllocateProblem& problem) {
            PlanningContext context;
            const double best = score_by("exact", problem, context);
            context.seed = 1;
            CHECK(score_by("search", problem, context) == Approx(best).epsilon(1e-6));
            if (best == impossible) return;
            ++compared;
            CHECK(context.notes.proofs.at(0).gap() == 0);
        });
    }
    CHECK(compared >= 13);
}

// `search` also solves farms this small outright, which would hide a weak heuristic from the test above.
TEST_CASE("Ruin and recreate alone finds the optimum of a small farm") {
    int compared = 0;
    for (int seed = 1000; seed < 1012; ++seed) {
        CAPTURE(seed);
        with_problem(farm(RandomFarm(seed, 3 + seed % 6).yaml()), [&](const AllocateProblem& problem) {
            PlanningContext context;
            const double best = score_by("exact", problem, context);
            if (best == impossible) return;
            ++compared;
            context.seed = 1;
            const routing::Workbench bench(problem, context, 1);
            const Allocation found = routing::search_fleet(bench, routing::usual_order(bench, 1)).allocations.front();
            CHECK(bench.evaluator.evaluate(found).score == Approx(best).epsilon(1e-6));
        });
    }
    CHECK(compared >= 10);
}

TEST_CASE("Plans for larger farms pass the checker, beat nearest, and do not depend on the threads") {
    int compared = 0;
    for (int seed = 0; seed < 6; ++seed) {
        const std::string yaml = RandomFarm(seed, 25).yaml();
        CAPTURE(seed, yaml);
        const Scenario scenario = farm(yaml, {"planners.allocate={name: search, effort: 0.05}"});
        std::optional<Goals> nearest;
        try {
            nearest = plan_for(farm(yaml, {"planners.allocate=nearest"})).predicted;
        } catch (const Infeasible&) {
            continue;
        }
        const Plan plan = plan_for(scenario);  // Throws unless it passes the checker.
        REQUIRE(plan.predicted);
        CHECK(scenario.objective.score(*plan.predicted) <= scenario.objective.score(*nearest));
        CHECK(plan_for(scenario, {.threads = 3}).predicted->values == plan.predicted->values);
        ++compared;
    }
    CHECK(compared >= 4);
}

TEST_CASE("Nearest takes the closest field, and goes home when endurance runs out") {
    // After a and b, 200 s of the 250 s are used, so c needs a trip of its own.
    const Scenario scenario =
        farm(in_a_row("{id: c, at: [300, 0], work_time: 100 s}, {id: a, at: [100, 0], work_time: 100 s},"
                      "{id: b, at: [200, 0], work_time: 100 s}",
                      "kind: mower, endurance: 250 s"),
             {"planners.allocate=nearest"});
    CHECK(order_of(scenario, plan_for(scenario).trips[0]) == "ab|c|");
    // Search pairs the two far fields: 200 + 600 m against 400 + 600 m.
    Scenario searched = scenario;
    searched.planners = {};
    CHECK((*plan_for(searched).predicted)[Goal::distance] == Approx(800));
}

TEST_CASE("Nearest goes back for a hard window that it passed over") {
    const Scenario scenario =
        farm(in_a_row("{id: a, at: [100, 0], work_time: 1 h},"
                      "{id: b, at: [200, 0], work_time: 1 h, window: {closes: 300 s, hard: true}}",
                      "kind: mower"),
             {"planners.allocate=nearest"});
    CHECK(order_of(scenario, plan_for(scenario).trips[0]) == "ba|");
}

TEST_CASE("Ties go to less road, and then to an earlier finish") {
    // One field of 10 h sets the makespan. The other machine's best round is the square of 4 x 100 m.
    const Plan square =
        plan_for(farm(in_a_row("{id: big, at: [-50, 0], work_time: 10 h}, {id: a, at: [100, 100], work_time: 1 h},"
                               "{id: b, at: [100, 0], work_time: 1 h}, {id: c, at: [0, 100], work_time: 1 h}",
                               "kind: mower, count: 2")));
    CHECK((*square.predicted)[Goal::distance] == Approx(100 + 400));
    // Two trips of 200 m are needed whoever drives them, so each machine takes one.
    const Plan shared =
        plan_for(farm(in_a_row("{id: a, at: [100, 0], work_time: 1 h}, {id: b, at: [-100, 0], work_time: 1 h}",
                               "kind: mower, count: 2, endurance: 1 h"),
                      {"objective=distance"}));
    CHECK((*shared.predicted)[Goal::makespan] == Approx(3800));
}

TEST_CASE("The parts of a shared field go to different machines") {
    const std::string planner = GENERATE("nearest", "search", "exact");
    const Plan plan =
        plan_for(farm(in_a_row("{id: a, at: [900, 0], work_time: 1 h}, {id: b, at: [1000, 0], work_time: 1 h}",
                               "kind: mower, count: 2"),
                      {"objective=distance", "operation.machines_per_field=all", "planners.allocate=" + planner}));
    CHECK((*plan.predicted)[Goal::distance] == Approx(2 * 2000));
}

TEST_CASE("An impossible case names the field and the limit") {
    const std::string planner = GENERATE("nearest", "search", "exact", "robust");
    const auto refusal = [&](const std::string& fields, const std::string& machine, const std::string& limit) {
        const std::string operation =
            machine.starts_with("kind: harv") ? "operation: {unloading: self-haul, whole_loads: true}\n" : "";
        CHECK_THROWS_MATCHES(plan_for(farm(in_a_row(fields, machine) + operation, {"planners.allocate=" + planner})),
                             Infeasible, Catch::Predicate<Infeasible>([&](const Infeasible& error) {
                                 return Contains("field 'north").match(error.what()) &&
                                        Contains(limit).match(error.what());
                             }));
    };
    const std::string north = "{id: north, at: [0, 600], work_time: 2 h";
    refusal(north + "}", "kind: mower, endurance: 90 min", "endurance of 1.5 h by 30 min");
    refusal(north + ", window: {closes: 4 min, hard: true}}", "kind: mower", "6 min after its hard window");
    refusal(north + "}", "kind: mower, available: {to: 2 h}", "20 min after it stops being available");
    refusal(north + "}", "kind: mower, fuel: {road: 60 L/h, tank: 15 L}", "fuel tank");
    refusal(north + ", area: 1 ha, yield: 9 t/ha}", "kind: harvester, capacity: 8 t", "1000 kg more than its capacity");
    // Each is possible alone.
    const std::string early = ", at: [0, 600], work_time: 2 h, window: {closes: 1 h, hard: true}}";
    refusal("{id: north-1" + early + ", {id: north-2" + early, "kind: mower", "hard window");
}

TEST_CASE("Simulation keeps a plan from missing a hard window while it waits for transport") {
    // The near field is predicted to take 1000 s and the drive on 100 s, which is in time for the far one. But the one
    // trailer needs over 2000 s a load, so the far field, which has no crop to wait for, must come first.
    const Scenario scenario = farm(R"(
site:
  depots: [{id: yard, at: [0, 0]}]
  fields:
    - {id: n, at: [1000, 0], work_time: 1000 s, area: 1 ha, yield: 10 t/ha, window: {closes: 150 s}}
    - {id: f, at: [2000, 0], work_time: 100 s, window: {closes: 1500 s, hard: true}}
fleet:
  combine: {kind: harvester, road_speed: 10 m/s, capacity: 2 t}
  trailer: {kind: transporter, road_speed: 1 m/s, capacity: 2 t}
prices: {lateness: 100 /h}
objective: cost
)");
    const Plan plan = plan_for(scenario);
    CHECK(plan.predicted);
    CHECK(order_of(scenario, plan.trips[0]) == "fn|");
}

TEST_CASE("With one trailer, two combines keep together where that finishes sooner") {
    // Two clusters of twelve fields lie 12 km apart. With a trailer at hand each combine takes a cluster. One trailer
    // cannot serve both clusters, as it needs 1200 s between them and a tank fills in 1000 s.
    std::string yaml =
        "site:\n  depots: [{id: yard, at: [0, 0]}, {id: w, at: [-6000, 300]}, {id: e, at: [6000, 300]}]\n  fields:\n";
    for (int i = 0; i < 24; ++i) {
        yaml += fmt::format("    - {{id: f{}, at: [{}, {}], area: 2 ha, yield: 5 t/ha}}\n", i,
                            (i % 2 == 0 ? -1 : 1) * (6000 + i * 10), i % 5 * 50);
    }
    yaml += R"(fleet:
  combine: {kind: harvester, count: 2, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s, capacity: 5 t, unload_rate: 100 kg/s}
  trailer: {kind: transporter, road_speed: 10 m/s, capacity: 20 t, unload_rate: 200 kg/s}
planners: {dispatch: anticipate}
)";
    const auto first_fields_are_apart = [](const Plan& plan) {
        return plan.trips[0][0][0].field % 2 != plan.trips[1][0][0].field % 2;
    };
    const Scenario scarce = farm(yaml);
    Plan apart = plan_for(farm(yaml, {"fleet.trailer.count=2"}));
    const Plan together = plan_for(scarce);
    CHECK(first_fields_are_apart(apart));
    CHECK_FALSE(first_fields_are_apart(together));

    // Each combine works 12 x 2000 s, unloads 24 x 50 s, and drives 24 km and a little between fields.
    const double by_hand = 24000 + 1200 + 4800;
    CHECK((*together.predicted)[Goal::makespan] == Approx(by_hand * 1.02).epsilon(0.02));
    apart.trips.pop_back();
    const auto dispatch = builtin_planners().make<DispatchRule>(scarce);
    CHECK(trace({scarce, apart, *dispatch}, 0).outcome.metrics[Metric::makespan] > 1.3 * by_hand);
}

TEST_CASE("On fresh replications robust beats the deterministic plan at the 95th percentile") {
    const auto bad_day = [](const std::string& planner) {
        const Scenario scenario = load_scenario(source_file("scenarios/examples/tight-windows.yaml"),
                                                {.settings = {"planners.allocate=" + planner}})
                                      .scenario;
        const Plan plan = plan_for(scenario);
        const auto dispatch = builtin_planners().make<DispatchRule>(scenario);
        std::vector<double> costs;
        simulate({.scenario = scenario, .plan = plan, .dispatch = *dispatch}, {.count = 2000},
                 [&](const Outcome& outcome) { costs.push_back(outcome.metrics[Metric::cost]); });
        std::ranges::sort(costs);
        return costs[1900];
    };
    CHECK(bad_day("{name: robust, effort: 0.3}") < 0.98 * bad_day("search"));
}

TEST_CASE("Search finds the proven optima of Xie's sixteen plots", "[data]") {
    const auto [objective, endurance, hours] =
        GENERATE(table<std::string, std::string, double>({{"transfer", "1.2 h", 0.7350},
                                                          {"transfer", "1.5 h", 0.6414},
                                                          {"makespan", "1.2 h", 2.1013},
                                                          {"makespan", "1.5 h", 2.0781}}));
    const Scenario scenario =
        load_scenario(shared_file("cases/orchard-plots.yaml"),
                      {.settings = {"objective=" + objective, "fleet.mower.endurance=" + endurance}})
            .scenario;
    CHECK(scenario.objective.score(*plan_for(scenario).predicted) / hour.si == Approx(hours).margin(5e-5));
}
