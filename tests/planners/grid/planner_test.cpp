#include <algorithm>
#include <catch2/catch.hpp>
#include <utility>

#include "planners/builtin.hpp"
#include "planners/make_plan.hpp"
#include "scenarios/load.hpp"
#include "sim/fleet/simulate.hpp"

using namespace furrow;
using Catch::Contains;

namespace {

/// 6 by 4 cells of 10 m with 100 kg each, and a tank for two rows.
Scenario field_of_24(const std::vector<std::string>& settings = {}) {
    const std::string yaml = R"yaml(
furrow: 1
site:
  depots: [{id: yard, at: [-100, 5]}]
  fields:
    - {id: f, boundary: "POLYGON ((0 0, 60 0, 60 40, 0 40, 0 0))", yield: 10 t/ha, gates: [[0, 5]]}
fleet:
  combine: {preset: combine, width: 10 m, capacity: 1200 kg}
  cart: {preset: grain-cart}
planners: {coverage: {name: grid-flow}}
)yaml";
    return parse_scenario(yaml, "grid.yaml", {.settings = settings}).scenario;
}

Plan plan_for(const Scenario& scenario) { return make_plan(scenario, builtin_planners()); }

const Path& path_of(const Plan& plan, int machine = 0) { return *plan.trips.at(machine).at(0).at(0).path; }

struct Transfer {
    Point at;
    double share = 0;
};

std::vector<Transfer> transfers_on(const Path& path) {
    std::vector<Transfer> transfers;
    double share = 0;
    for (const Leg& leg : path.legs()) {
        share += leg.share;
        if (leg.unload_after) transfers.push_back({leg.points.back(), std::exchange(share, 0)});
    }
    return transfers;
}

Trace run(const Scenario& scenario, const Plan& plan) {
    return trace({scenario, plan, *builtin_planners().make<DispatchRule>(scenario)}, 0);
}

}  // namespace

TEST_CASE("Each grid planner cuts two rows to a tank") {
    const std::string planner = GENERATE("grid-search", "grid-vrp", "grid-flow");
    const Plan plan = plan_for(field_of_24({"planners.coverage.name=" + planner}));
    CHECK(plan.notes.warnings.empty());

    // Two tours of 11 steps and one U-turn, which is two quarters at 2 cells each: 30 cells of 10 m.
    // The counting bound has the 22 steps, and 4 strips less 2 tours for turns: 26 cells.
    const Proof& proof = plan.notes.proofs.at(0);
    CHECK(proof.planner == planner);
    CHECK(proof.cost == Approx(300));
    CHECK(proof.bound == Approx(planner == "grid-search" ? 260 : 300));

    // Four rows, each stopping 0.2 m short of the boundary at both ends.
    CHECK(path_of(plan).totals().work_length.si == Approx(4 * 59.6));
    const std::vector<Transfer> transfers = transfers_on(path_of(plan));
    REQUIRE(transfers.size() == 2);
    CHECK(transfers[0].share == Approx(0.5));
}

TEST_CASE("Intermittent tours end beside the transporter, over cut ground if they must") {
    const std::string mode = GENERATE("field-edge", "self-haul");
    const Plan plan = plan_for(field_of_24({"operation.unloading=" + mode}));
    CHECK(plan.notes.warnings.empty());
    const std::vector<Transfer> transfers = transfers_on(path_of(plan));
    REQUIRE(transfers.size() == 2);
    for (const Transfer& transfer : transfers) CHECK(distance(transfer.at, {5, 5}) <= 5);
    CHECK_THAT(plan.notes.remarks.at(0), !Contains("; 0 m of re-crossing"));
}

TEST_CASE("Tours keep to the given starts and ends") {
    const Plan plan = plan_for(
        field_of_24({"site.fields.f.tour_starts=[[5, 5], [5, 35]]", "site.fields.f.tour_ends=[[5, 15], [5, 25]]"}));
    CHECK(plan.notes.proofs.at(0).cost == Approx(300));
    const std::vector<Transfer> transfers = transfers_on(path_of(plan));
    REQUIRE(transfers.size() == 2);
    CHECK(distance(transfers[0].at, {0.2, 15}) < 1e-6);
    CHECK(distance(transfers[1].at, {0.2, 25}) < 1e-6);
}

TEST_CASE("Machines share the tours") {
    const Plan plan = plan_for(field_of_24({"fleet.combine.count=2", "operation.machines_per_field=2"}));
    CHECK(path_of(plan, 0).totals().share == Approx(0.5));
    CHECK(path_of(plan, 1).totals().share == Approx(0.5));
}

TEST_CASE("A mower drives one tour and never unloads") {
    const Plan plan = plan_for(field_of_24({"fleet={mower: {preset: mower, width: 10 m}}"}));
    // 23 steps and three U-turns.
    CHECK(plan.notes.proofs.at(0).cost == Approx(350));
    CHECK(transfers_on(path_of(plan)).empty());
}

TEST_CASE("Linked tours unload exactly where the tank is full") {
    const Plan plan = plan_for(field_of_24({"planners.coverage.linked=1", "fleet.combine.capacity=1000 kg"}));
    CHECK(plan.notes.warnings.empty());
    const std::vector<Transfer> transfers = transfers_on(path_of(plan));
    REQUIRE(transfers.size() == 3);
    CHECK(transfers[0].share == Approx(10.0 / 24));
    CHECK(transfers[1].share == Approx(10.0 / 24));
    CHECK(transfers[2].share == Approx(4.0 / 24));
}

TEST_CASE("Loads follow the yield map, and its gaps are reported") {
    // The south row yields three times what each other does, so it holds half the crop.
    // Loads are rounded to thousandths of a mean cell.
    Scenario scenario = field_of_24({"fleet.combine.capacity=2400 kg"});
    Raster map{.origin = {5, 5}, .cell_size = 10, .columns = 6, .rows = 4, .values = std::vector<float>(24, 1)};
    std::fill_n(map.values.begin(), 6, 3);
    scenario.site.fields[0].yield_map = std::make_shared<Raster>(map);
    const Plan plan = plan_for(scenario);
    CHECK(std::ranges::max(path_of(plan).legs(), {}, &Leg::share).share == Approx(0.5).margin(5e-4));

    map.rows = 3;
    scenario.site.fields[0].yield_map = std::make_shared<Raster>(map);
    CHECK_THAT(plan_for(scenario).notes.warnings.at(0), Contains("no value for 6 of the 24 cells"));
}

TEST_CASE("A heavier crop than planned is unloaded early, and all of it is delivered") {
    const std::string mode = GENERATE("stationary", "on-the-go", "field-edge", "self-haul");
    Scenario scenario = field_of_24({"operation.unloading=" + mode});
    const Plan plan = plan_for(scenario);
    scenario.site.fields[0].yield *= 1.5;
    const Trace played = run(scenario, plan);
    CHECK(played.outcome.metrics[Metric::delivered] == Approx(3600));

    // The first tour now holds 1800 kg, so the tank is full after two thirds of it: 20 m into the second row.
    const auto unloads = [](const TraceRow& row) { return row.machine == 0 && row.load_after < row.load_before; };
    const auto first = std::ranges::find_if(played.rows, unloads);
    REQUIRE(first != played.rows.end());
    CHECK(first->load_before.si <= Approx(1200));
    if (mode != "stationary") return;
    CHECK(first->load_before.si == Approx(1200));
    CHECK(std::abs(first->from.x - 30) == Approx(10).margin(0.1));
}

TEST_CASE("A grid that cannot work is refused with its cause") {
    CHECK_THROWS_WITH(plan_for(field_of_24({"planners.coverage.cell_size=12"})), Contains("strips would be left"));
    CHECK_THROWS_WITH(plan_for(field_of_24({"fleet.combine.capacity=90 kg"})), Contains("yields 100 kg"));
    CHECK_THROWS_WITH(plan_for(field_of_24({"planners.coverage.cell_size=0.01"})), Contains("holds at most"));
    CHECK_THROWS_WITH(plan_for(field_of_24({"site.fields.f.tour_ends=[[500, 5]]"})),
                      Contains("m from the nearest cell"));
}
