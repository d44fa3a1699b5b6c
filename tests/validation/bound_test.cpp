#include "sim/study/transport_bound.hpp"
#include "tests/validation/case.hpp"

using namespace furrow;
using namespace furrow::test;

namespace {

double with_perfect_transport(const Case& farm) {
    const study::PerfectTransport perfect(farm.experiment());
    return trace(perfect.experiment(), 0).outcome.metrics[Metric::makespan];
}

double by_capacity(const Settings& settings) {
    const Case farm(settings);
    return study::capacity_bound(farm.scenario, farm.plan).si;
}

}  // namespace

TEST_CASE("With perfect transport a combine only drives, cuts and, unless on the go, stands to unload") {
    CHECK(with_perfect_transport(Case()) == about(200 + 2000 + 4 * 50 + 200));
    CHECK(with_perfect_transport(Case({"operation.unloading=on-the-go"})) == about(200 + 2000 + 200));
}

TEST_CASE("Transport capacity counts loading, both ways and tipping for each full load") {
    // Two loads of 100 + 200 + 100 + 200 s.
    CHECK(by_capacity({}) == about(1200));
    CHECK(by_capacity({"fleet.trailer.count=3"}) == about(400));
    CHECK(by_capacity({"fleet.trailer.available={from: 1 h}"}) == about(3600 + 1200));
    // On shift for ten minutes a day, from the start: half on the first day, and half on the second.
    CHECK(by_capacity({"start=2026-07-01 08:00", "fleet.trailer.shift=08:00-08:10", "site.fields.a.area=1.5 ha"}) ==
          about(86400 + 300));
    // A 5 t trailer takes 2000 s for all four of its loads, so the two together take 1 / (1/1200 + 1/2000) s.
    CHECK(by_capacity({"fleet.small={kind: transporter, road_speed: 5 m/s, capacity: 5 t, unload_rate: 100 kg/s}"}) ==
          about(750));
    // Behind a cart, a 10 t truck loads at the cart's 50 kg/s.
    CHECK(by_capacity({"fleet.trailer.tips_into=truck", "fleet.trailer.unload_rate=50 kg/s",
                       "fleet.truck={kind: transporter, road_speed: 5 m/s, capacity: 10 t, unload_rate: 100 kg/s}"}) ==
          about(1400));
}
