// Hand cases for `anticipate`, on the base case of case.hpp: 10 kg/s into a 5 t tank, 200 s from the yard.

#include <algorithm>

#include "tests/validation/case.hpp"

using namespace furrow;
using namespace furrow::test;

namespace {

const Settings anticipating{"planners.dispatch=anticipate"};
const Settings on_the_go = anticipating + Settings{"operation.unloading=on-the-go"};

std::vector<TraceRow> rows_where(const Trace& trace, const auto& test) {
    std::vector<TraceRow> rows;
    std::ranges::copy_if(trace.rows, std::back_inserter(rows), test);
    return rows;
}

int tips_at(const Trace& trace, DepotIndex depot) {
    const auto tips = [&](const TraceRow& row) {
        return row.activity == Activity::unload && row.partner == none && row.depot == depot;
    };
    return static_cast<int>(rows_where(trace, tips).size());
}

}  // namespace

TEST_CASE("Under anticipate the trailer is there before the tank is full, whatever call_at says") {
    // Full at 700 and 1250. The trailer leaves at 1300, tips from 1500 to 1600 and is back at 1800, just as the tank is
    // full again. The field is done at 2350; 50 s of unloading, 200 s home and 100 s of tipping follow.
    const Metrics metrics = Case(anticipating).metrics();
    CHECK(Case({"planners.dispatch=look-ahead"}).metrics()[Metric::makespan] == about(2700));
    CHECK(metrics[Metric::harvester_wait] == about(0));
    CHECK(metrics[Metric::makespan] == about(2700));
    CHECK(metrics[Metric::distance] == about(6000));
    CHECK(Case(anticipating + Settings{"operation.call_at=10%"}).metrics() == metrics);
}

TEST_CASE("Format 2 anticipates by default, and format 1 does not") {
    CHECK(Case({"furrow=2"}).metrics()[Metric::makespan] == about(2700));
    CHECK(Case().metrics()[Metric::makespan] == about(3100));
}

TEST_CASE("Trailers drive ahead for a harvester with no tank, which then never stops") {
    // A trailer fills in 200 s and is away for 420 s, so four keep it going: 200 + 2000 + 200 s, and 20 s to tip.
    const Metrics metrics = Case(on_the_go + Settings{"fleet.combine.capacity=0 t", "fleet.combine.unload_rate=null",
                                                      "fleet.trailer.capacity=2 t", "fleet.trailer.count=4"})
                                .metrics();
    CHECK(metrics[Metric::harvester_wait] == about(0));
    CHECK(metrics[Metric::makespan] == about(2420));
}

TEST_CASE("A trailer takes a part tank on the go so as to be in time for a second combine") {
    // Both tanks would be full at 700 s, and the fields are 100 s apart.
    const Case two(on_the_go + Settings{"site.fields=[{id: a, at: [800, 600], area: 1 ha, yield: 10 t/ha}, {id: b, at: "
                                        "[1000, 0], area: 1.6 ha, yield: 10 t/ha}]",
                                        "fleet.combine.count=2", "fleet.trailer.capacity=30 t",
                                        "fleet.trailer.road_speed=6.32456 m/s"});
    const auto takes = [](const TraceRow& row) { return row.machine == 2 && row.partner != none; };
    const std::vector<TraceRow> transfers = rows_where(two.traced(), takes);
    CHECK(transfers.at(0).end.seconds().si <= 600);
    const auto stands_before_field_ends = [](const TraceRow& row) {
        return row.machine < 2 && row.activity == Activity::wait && row.start < Time::from({1200});
    };
    CHECK(rows_where(two.traced(), stands_before_field_ends).empty());
}

TEST_CASE("On the go, a trailer comes when it can be filled, and the last of a field goes in one transfer") {
    // 5.5 t go into each empty trailer, and the 4.5 t that fill it as soon as they are there.
    const Metrics metrics = Case(on_the_go + Settings{"fleet.trailer.count=2"}).metrics();
    CHECK(metrics[Metric::unloads] == 4);
    CHECK(metrics[Metric::deliveries] == 2);
    CHECK(metrics[Metric::harvester_wait] == about(0));
}

TEST_CASE("A trailer tips a part load when the next field has another crop") {
    // The 5 t of wheat are tipped from 950 to 1000 s, and the trailer is at b by 1200. The combine is full at 1450.
    const Metrics metrics =
        Case(anticipating + Settings{"site.fields=[{id: a, at: [1000, 0], area: 0.5 ha, yield: 10 t/ha, crop: wheat},"
                                     "{id: b, at: [500, 866.025403784], area: 0.5 ha, yield: 10 t/ha, crop: oats}]"})
            .metrics();
    CHECK(metrics[Metric::deliveries] == 2);
    CHECK(metrics[Metric::harvester_wait] == about(0));
}

TEST_CASE("Loads are spread over depots by their queues") {
    // A load comes every 550 s, and takes 1000 s to tip. The second depot is 20 s farther.
    const Settings slow_depots{
        "site.depots=[{id: near, at: [0, 0], bays: 1, intake_rate: 5 kg/s}, {id: far, at: [-100, 0], bays: 1, "
        "intake_rate: 5 kg/s}]",
        "fleet.trailer.capacity=5 t", "fleet.trailer.count=4"};
    const Case spread(anticipating + slow_depots);
    CHECK(tips_at(spread.traced(), 0) == 2);
    CHECK(tips_at(spread.traced(), 1) == 2);
    CHECK(spread.metrics()[Metric::depot_wait] == about(0));
    CHECK(tips_at(Case(slow_depots).traced(), 1) == 0);
}

TEST_CASE("A truck waits at the gate for the cart") {
    // The cart empties at once into the truck, which is home 200 s after the last 50 + 50 s of unloading, and tips.
    const Metrics metrics =
        Case(anticipating +
             Settings{"fleet.trailer.tips_into=truck", "fleet.trailer.capacity=5 t",
                      "fleet.truck={kind: transporter, road_speed: 5 m/s, capacity: 20 t, unload_rate: 100 kg/s}"})
            .metrics();
    CHECK(metrics[Metric::harvester_wait] == about(0));
    CHECK(metrics[Metric::makespan] == about(2350 + 50 + 50 + 200 + 200));
}

TEST_CASE("A trailer stays at home until a field's window is about to open") {
    const Trace played = Case(anticipating + Settings{"site.fields.a.window={opens: 10 h}"}).traced();
    const auto drives = [](const TraceRow& row) { return row.machine == 1 && row.activity == Activity::drive; };
    CHECK(rows_where(played, drives).at(0).start.seconds() > hour * 9.5);
    CHECK(played.outcome.metrics[Metric::harvester_wait] == about(0));
}

TEST_CASE("Behind a slow radio the early call hides the delay") {
    // A call and its order take 60 s, against the 300 s that the trailer has in hand.
    const Settings two_trailers{"radio={latency: 30 s}", "fleet.trailer.count=2"};
    CHECK(Case(anticipating + two_trailers).metrics()[Metric::harvester_wait] == about(0));
}

TEST_CASE("One more trailer never makes the finish clearly later, and enough of them end all waiting") {
    const Settings mode = GENERATE(
        Settings{}, Settings{"operation.unloading=on-the-go"},
        Settings{"operation.unloading=on-the-go", "fleet.combine.capacity=0 t", "fleet.combine.unload_rate=null"});
    const std::string fields =
        "site.fields=[{id: a, at: [3000, 0], area: 6 ha, yield: 10 t/ha},"
        "{id: b, at: [0, 4000], area: 5 ha, yield: 9 t/ha},"
        "{id: c, at: [-2000, 0], area: 7 ha, yield: 8 t/ha}]";
    const Settings three_fields{fields, "fleet.combine.count=3", "fleet.trailer.road_speed=8 m/s",
                                "uncertainty.yield={dist: normal, mean: 1, sd: 0.1}",
                                "uncertainty.road_time={dist: lognormal, mean: 1, sd: 0.1}"};
    double before = Seconds::unlimited().si;
    for (int trailers = 1; trailers <= 10; ++trailers) {
        CAPTURE(mode, trailers);
        const Case farm(anticipating + three_fields + mode +
                        Settings{"fleet.trailer.count=" + std::to_string(trailers)});
        const double finish = farm.mean(Metric::makespan, 40);
        CHECK(finish <= before * 1.005);
        before = finish;
        if (trailers == 10) CHECK(farm.mean(Metric::harvester_wait, 40) < 5);
    }
}
