// Each way of unloading, worked by hand from the base case in case.hpp.

#include <algorithm>

#include "tests/validation/case.hpp"

using namespace furrow;
using namespace furrow::test;
using enum Metric;

namespace {

const Settings forage{"operation.unloading=on-the-go", "fleet.combine.capacity=0 t"};

/// A second combine, with a field of 5 t on the other side of the yard.
const Settings two_combines{"fleet.combine.count=2",
                            "site.fields.1={id: b, at: [-1000, 0], area: 0.5 ha, yield: 10 t/ha}"};

}  // namespace

TEST_CASE("Stationary unloading") {
    const Metrics m = Case({GENERATE(as<std::string>(), "planners.dispatch=first-free", "planners.dispatch=nearest",
                                     "planners.dispatch=earliest-arrival", "planners.dispatch=dedicated")})
                          .metrics();
    CHECK(m[makespan] == 3100);
    CHECK(m[harvester_wait] == 400);
    CHECK(m[working] == 2000);
    CHECK(m[transfer] == 400);
    CHECK(m[delivered] == about(20000));
    CHECK(m[Metric::distance] == about(6000));
}

TEST_CASE("A call 200 s ahead, by level or by time, ends all waiting") {
    // 200 + 2000 + 4 x 50 s until the last transfer ends, then 200 s home and 100 s tipping.
    const Metrics m =
        Case({GENERATE(as<std::string>(), "operation.call_at=60%", "operation={call_ahead: 200 s}")}).metrics();
    CHECK(m[harvester_wait] == about(0));
    CHECK(m[makespan] == about(2700));
}

TEST_CASE("A transfer that does not fit is partial") {
    // An 8 t trailer takes 3 t of the second tank, at 1450-1480, and has tipped by 1760. The tank is full again at
    // 1780; the trailer is back at 1980 and takes 5 t; it takes 3 t at 2530-2560 and has tipped by 2840. The field is
    // done at 2760 with 4 t in the tank. The trailer is back at 3040, leaves at 3080 and has tipped by 3320.
    const Metrics m = Case({"fleet.trailer.capacity=8 t"}).metrics();
    CHECK(m[makespan] == about(3320));
    CHECK(m[harvester_wait] == about(200 + 200 + 280));
    CHECK(m[delivered] == about(20000));
}

TEST_CASE("Unloading on the go") {
    // As the base case, but the combine cuts during three of the four transfers: for 5000 / 90 s in the first and
    // third, and until the trailer is full in the second. The field is done after 200 + 2000 + 400 s, and what the
    // third transfer left of a trailer load, 10000 - 100 x 5000 / 90 kg, is unloaded standing.
    const Metrics m = Case({"operation.unloading=on-the-go"}).metrics();
    CHECK(m[harvester_wait] == about(400));
    CHECK(m[makespan] == about(2600 + (100 - 5000.0 / 90) + 300));
}

TEST_CASE("A forage harvester stops when no trailer is alongside") {
    // Each of two loads takes 1000 s; a lone trailer is away for 200 + 100 + 200 s between them.
    const Metrics one = Case(forage).metrics();
    CHECK(one[harvester_wait] == about(500));
    CHECK(one[makespan] == about(3000));
    CHECK(Case(forage + Settings{"fleet.trailer.count=2"}).metrics()[makespan] == about(2500));
}

TEST_CASE("Unloading at the field's edge") {
    // The spot is 100 m from the work: 50 s for the combine, 20 s for the trailer. So the combine waits 220 - 50 s,
    // twice, and drives there four times and back three. Then the trailer takes 20 + 200 + 100 s.
    const Metrics m = Case({"operation.unloading=field-edge", "site.fields.a.unload_spots=[[1100, 0]]"}).metrics();
    CHECK(m[harvester_wait] == about(340));
    CHECK(m[turning] == about(8 * 50));
    CHECK(m[makespan] == about(200 + 2000 + 4 * 50 + 340 + 7 * 50 + 320));
}

TEST_CASE("Self-haul") {
    const Settings alone{"operation.unloading=self-haul"};
    CHECK(Case(alone).metrics()[makespan] == 4 * (200 + 500 + 200 + 50));
    // At half speed when loaded, each of four hauls takes 200 s more.
    CHECK(Case(alone + Settings{"fleet.combine.loaded_speed=2.5 m/s"}).metrics()[makespan] == 3800 + 800);
}

TEST_CASE("A cart shuttles to a truck at the gate") {
    // The combine waits once, for the cart to come from the yard. Its last transfer ends at 200 + 2000 + 200 + 4 x 50;
    // the cart needs 50 s more, and the truck 200 s to drive and 200 s to tip.
    const Metrics m =
        Case({"fleet.trailer.capacity=5 t", "fleet.trailer.tips_into=truck",
              "fleet.truck={kind: transporter, road_speed: 5 m/s, capacity: 20 t, unload_rate: 100 kg/s}"})
            .metrics();
    CHECK(m[harvester_wait] == about(200));
    CHECK(m[makespan] == about(2600 + 450));
    CHECK(m[deliveries] == 1);
}

TEST_CASE("A harvester may carry its load on to the next field") {
    const Settings small{"site.fields.a.area=0.2 ha",
                         "site.fields.1={id: b, at: [2000, 0], area: 0.2 ha, yield: 10 t/ha}"};
    CHECK(Case(small).metrics()[unloads] == 2);
    CHECK(Case(small + Settings{"operation.empty_between_fields=false"}).metrics()[unloads] == 1);
}

TEST_CASE("Throughput slows a harvester only in heavy crop") {
    CHECK(Case({"fleet.combine.throughput=8 kg/s"}).metrics()[working] == about(20000.0 / 8));
    CHECK(Case({"fleet.combine.throughput=12 kg/s"}).metrics()[working] == about(2000));
}

TEST_CASE("Two combines that share a cart and finish at different times get all their grain home") {
    const Outcome outcome = Case(two_combines).outcome();
    CHECK(outcome.metrics[delivered] == about(25000));
    CHECK(outcome.fields[1].finished_s == about(700));
    CHECK(outcome.fields[0].finished_s > 2000);
}

TEST_CASE("A dedicated cart never serves the neighbour") {
    const Settings two_carts = two_combines + Settings{"fleet.trailer.count=2"};
    const auto serves_neighbour = [](const Case& c) {
        return std::ranges::any_of(c.traced().rows, [](const TraceRow& row) {
            return row.machine >= 2 && row.partner != none && row.partner != row.machine - 2;
        });
    };
    CHECK(serves_neighbour(Case(two_carts + Settings{"planners.dispatch=first-free"})));
    CHECK_FALSE(serves_neighbour(Case(two_carts + Settings{"planners.dispatch=dedicated"})));
}

TEST_CASE("Each dispatch rule picks as it says") {
    // At the second call, at 1450, trailer 1 has stood beside the combine since 950 and trailer 2 in the yard since 0.
    const auto second_taker = [](const std::string& rule) {
        for (const TraceRow& row : Case({"fleet.trailer.count=2", "planners.dispatch=" + rule}).traced().rows) {
            if (row.machine == 0 && row.partner != none && row.start > Time::from({1000})) return row.partner;
        }
        return none;
    };
    CHECK(second_taker("first-free") == 2);
    CHECK(second_taker("nearest") == 1);
    CHECK(second_taker("earliest-arrival") == 1);
}

TEST_CASE("The response strategy waits for a busy trailer that will be there sooner than a free one") {
    // A spare trailer stands 1800 s from the field. With 400 s of tipping, the first is back at 2300, not 2200.
    const Settings spare{"site.depots.1={id: far, at: [10000, 0]}", "fleet.trailer.unload_rate=25 kg/s",
                         "fleet.spare={kind: transporter, depot: far, road_speed: 5 m/s, capacity: 10 t}"};
    CHECK(Case(spare).metrics()[harvester_wait] == about(200 + 300));
    CHECK(Case(spare + Settings{"planners.dispatch=nearest"}).metrics()[harvester_wait] == about(200 + 1800));
}

TEST_CASE("Crops are never mixed") {
    // The trailer holds 5 t of wheat when the barley is ready, and must tip that first.
    const Metrics m = Case({"site.fields.a.area=0.5 ha", "site.fields.a.crop=wheat",
                            "site.fields.1={id: b, at: [1000, 0], area: 0.5 ha, yield: 10 t/ha, crop: barley}"})
                          .metrics();
    CHECK(m[deliveries] == 2);
    CHECK(m[harvester_wait] == about(200 + (200 + 50 + 200)));
}

TEST_CASE("A forage chain matches cycle analysis on both sides of the point where transport is the limit") {
    // 24 loads of 1000 s; a trailer's cycle is 1000 + 1000 + 100 + 1000 s. With n trailers the harvester waits
    // 3100 - 1000 n after each round but the last.
    const int n = GENERATE(1, 2, 3, 4, 6);
    const Metrics m = Case(forage + Settings{"site.fields.a.area=24 ha", "site.fields.a.at=[5000, 0]",
                                             "fleet.trailer.count=" + std::to_string(n)})
                          .metrics();
    const double wait = (24.0 / n - 1) * std::max(3100 - 1000 * n, 0);
    CHECK(m[harvester_wait] == about(wait));
    CHECK(m[makespan] == about(1000 + 24000 + wait + 1100));
}

TEST_CASE("A grain fleet matches cycle analysis too") {
    // 24 tanks, each 500 s to cut and 50 s to unload; a 5 t trailer's cycle is 50 + 1000 + 50 + 1000 s.
    const int n = GENERATE(1, 2, 3, 4, 6);
    const Metrics m = Case({"site.fields.a.area=12 ha", "site.fields.a.at=[5000, 0]", "fleet.trailer.capacity=5 t",
                            "operation.return_to_field=true", "fleet.trailer.count=" + std::to_string(n)})
                          .metrics();
    CHECK(m[harvester_wait] == about((24.0 / n - 1) * std::max(2100 - 550 * n, 0)));
}
