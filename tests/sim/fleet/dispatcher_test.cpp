// The wide seam, and what holds of dispatch on random farms.

#include <catch2/catch.hpp>
#include <functional>

#include "sim/study/transport_bound.hpp"
#include "tests/sim/fleet/random_farm.hpp"

using namespace furrow;
using namespace furrow::test;
using fleet::Order;

namespace {

using Review = std::function<void(const fleet::FleetView&, fleet::Orders&, int reviews_before)>;

/// Answers with a function, and counts its reviews.
struct Scripted : FleetRule {
    struct Clerk : fleet::Dispatcher {
        explicit Clerk(const Review& script) : answer(script) {}
        void review(const fleet::FleetView& fleet, const fleet::Preview&, fleet::Orders& orders) override {
            answer(fleet, orders, reviews++);
        }

        const Review& answer;
        int reviews = 0;
    };

    explicit Scripted(Review answer) : script(std::move(answer)) {}
    [[nodiscard]] std::unique_ptr<fleet::Dispatcher> make_dispatcher(const fleet::Facts&) const override {
        return std::make_unique<Clerk>(script);
    }

    Review script;
};

/// A combine cuts 10 t in 1000 s into a 5 t tank, 200 s from the yard. A second depot lies 100 s beyond the field.
Farm one_field(const Review& script) {
    Farm farm{.dispatch = std::make_shared<Scripted>(script)};
    Scenario& scenario = farm.scenario;
    scenario.site.depots = {{.id = "yard"}, {.id = "store", .place = 2}};
    scenario.site.network = Network::straight({{0, 0}, {1000, 0}, {1500, 0}});
    scenario.site.fields = {{.id = "a", .gates = {1}, .area = hectare, .yield = {1}}};
    const MachineType combine{
        .id = "combine", .road_speed = {5}, .loaded_speed = {5}, .capacity = tonne * 5, .unload_rate = {100}};
    scenario.types = {combine, combine};
    scenario.types[1].id = "trailer";
    scenario.types[1].kind = MachineKind::transporter;
    scenario.types[1].capacity = tonne * 20;
    const Leg leg{.points = {{1000, 0}}, .time = {1000}, .share = 1};
    farm.plan.trips = {{{{0, 1, 1, std::make_shared<Path>(std::vector{leg})}}}, {}};
    return farm;
}

void answer_any_call(const fleet::FleetView& fleet, fleet::Orders& orders) {
    if (fleet.machines[0].unanswered) orders.list.push_back({.transporter = 1, .caller = 0});
}

/// Takes away what lets a harvester gain by being late: another's help, less crop, or other trips for fuel or to the
/// field's edge.
void remove_gains_from_delay(Scenario& scenario) {
    scenario.operation.take_over = false;
    if (scenario.operation.unloading == Unloading::field_edge) scenario.operation.unloading = Unloading::stationary;
    for (Field& field : scenario.site.fields) field.loss_per_day = 0;
    for (MachineType& type : scenario.types) {
        if (!type.works_fields()) continue;
        type.fuel.tank = Energy::unlimited();
        type.endurance = Seconds::unlimited();
    }
}

double mean_finish(const Farm& farm, std::uint64_t replications) {
    double sum = 0;
    simulate(farm.on(Engine::calendar), {.count = replications},
             [&](const Outcome& outcome) { sum += outcome.metrics[Metric::makespan]; });
    return sum / static_cast<double>(replications);
}

}  // namespace

TEST_CASE("A dispatcher sees the plan, each forecast and each call") {
    std::vector<fleet::MachineReport> seen;
    const Farm farm = one_field([&](const fleet::FleetView& fleet, fleet::Orders& orders, int) {
        CHECK(fleet.facts.jobs.at(0).mass == tonne * 10);
        seen.push_back(fleet.machines[0]);
        answer_any_call(fleet, orders);
    });
    REQUIRE(trace(farm.on(Engine::calendar), 0).outcome.failure.empty());
    // On the road it expects to cut from 200 s. There it calls at once, for a full tank at 700 s.
    CHECK(seen.at(0).forecast.from == Time::from({200}));
    CHECK(seen.at(0).forecast.flow == MassRate{10});
    CHECK_FALSE(seen.at(0).calling);
    CHECK(seen.at(1).call.needed == Time::from({700}));
    CHECK(seen.at(1).call.amount == tonne * 5);
}

TEST_CASE("A dispatcher can send a trailer ahead, and to tip a part load at the depot that it names") {
    const Farm farm = one_field([](const fleet::FleetView& fleet, fleet::Orders& orders, int reviews_before) {
        if (reviews_before == 0)
            return orders.list.push_back(
                {.transporter = 1, .kind = Order::Kind::wait_at, .place = fleet.facts.jobs[0].entry});
        if (fleet.machines[1].outlook.load.si > 0)
            return orders.list.push_back({.transporter = 1, .kind = Order::Kind::tip, .depot = 0});
        answer_any_call(fleet, orders);
    });
    // Loaded at 750 s, it tips at the yard, not at the nearer store, and is back at 1200. The last tank is full at
    // 1250 and goes to the store unasked: 50 + 100 + 50 s, and 300 s home.
    const Metrics metrics = trace(farm.on(Engine::calendar), 0).outcome.metrics;
    CHECK(metrics[Metric::harvester_wait] == 0);
    CHECK(metrics[Metric::makespan] == 1750);
    CHECK(metrics[Metric::distance] == 2000 + 1000 + 2000 + 500 + 1500);
}

TEST_CASE("A dispatcher is woken when it asks, and starts each replication with no memory") {
    std::vector<Time> first_reviews;
    const Farm farm = one_field([&](const fleet::FleetView& fleet, fleet::Orders& orders, int reviews_before) {
        if (reviews_before == 0) first_reviews.push_back(fleet.now);
        orders.review_at = Time::from({800});
        if (fleet.now >= orders.review_at) answer_any_call(fleet, orders);
    });
    // Full at 700 s; the trailer is sent at 800 and is there at 1000.
    simulate(farm.on(Engine::calendar), {.count = 3},
             [](const Outcome& outcome) { CHECK(outcome.metrics[Metric::harvester_wait] == 300); });
    CHECK(first_reviews == std::vector<Time>(3));
}

TEST_CASE("A dispatcher never sees a draw before it shows") {
    std::vector<fleet::Forecast> first_forecasts;
    Farm farm = one_field([&](const fleet::FleetView& fleet, fleet::Orders& orders, int reviews_before) {
        if (reviews_before == 0) first_forecasts.push_back(fleet.machines[0].forecast);
        answer_any_call(fleet, orders);
    });
    Uncertainty& luck = farm.scenario.uncertainty;
    luck.yield = luck.season_yield = luck.road_time = luck.work_speed = Distribution::uniform(0.5, 1.5);
    mean_finish(farm, 5);
    const fleet::Forecast nominal{
        .job = 0, .next_job = 1, .end_job = 1, .from = Time::from({200}), .standing = tonne * 10, .flow = {10}};
    CHECK(first_forecasts == std::vector(5, nominal));
}

TEST_CASE("Behind a radio a dispatcher sees only what has arrived", "[simgrid]") {
    Farm farm = one_field([](const fleet::FleetView& fleet, fleet::Orders& orders, int) {
        // The call is made at 200 s. An error is the one thing that comes back from SimGrid's process.
        if (fleet.machines[0].calling) throw std::runtime_error("heard at " + std::to_string(fleet.now.us / 1'000'000));
        orders.review_at = fleet.now + Time::from({1});
    });
    farm.scenario.radio = Radio{.latency = {20}, .timeout = {100}};
    CHECK_THROWS_WITH(trace(farm.on(Engine::simgrid), 0), "heard at 220");
}

TEST_CASE("An order that cannot be followed is named") {
    const auto [order, fault] = GENERATE(table<Order, std::string>({
        {{.transporter = 9}, "machine 9 although there is none"},
        {{.transporter = 0}, "combine-1 although it is not a free transporter"},
        {{.transporter = 1, .caller = 0}, "trailer-1 to answer a machine that has no unanswered call"},
        {{.transporter = 1, .kind = Order::Kind::tip}, "trailer-1 to tip with no load"},
        {{.transporter = 1, .kind = Order::Kind::tip, .depot = 2}, "trailer-1 to a depot that does not exist"},
        {{.transporter = 1, .kind = Order::Kind::wait_at, .place = {.place = 3}},
         "trailer-1 to wait at a place that does not exist"},
    }));
    const Farm farm = one_field(
        [given = order](const fleet::FleetView&, fleet::Orders& orders, int) { orders.list.push_back(given); });
    CHECK_THROWS_WITH(trace(farm.on(Engine::calendar), 0), "the dispatch rule ordered " + fault);
}

TEST_CASE("No run of a random farm beats its bound") {
    int compared = 0;
    for (std::uint64_t seed = 0; seed < 600; ++seed) {
        CAPTURE(seed);
        Farm farm = random_farm(seed);
        Scenario& scenario = farm.scenario;
        if (scenario.operation.unloading == Unloading::self_haul) continue;
        if (seed % 2 == 0) farm.dispatch = dispatch_rule("anticipate");
        remove_gains_from_delay(scenario);
        const Outcome played = trace(farm.on(Engine::calendar), 0).outcome;
        const study::PerfectTransport perfect(farm.on(Engine::calendar));
        const Outcome ideal = trace(perfect.experiment(), 0).outcome;
        REQUIRE(ideal.failure.empty());
        CHECK(ideal.metrics[Metric::harvester_wait] == 0);
        CHECK(ideal.metrics[Metric::makespan] <= played.metrics[Metric::makespan] + 1e-3);

        scenario.uncertainty = {};
        CHECK(study::capacity_bound(scenario, farm.plan).si <= mean_finish(farm, 1));
        ++compared;
    }
    CHECK(compared > 400);
}
