// Random runs against closed forms, each within four standard errors.

#include <algorithm>
#include <cmath>

#include "tests/validation/case.hpp"

using namespace furrow;
using namespace furrow::test;

namespace {

/// The mean number waiting or served in M/M/c//N, where `ratio` is mean service time over mean time away.
double finite_source_mean(int machines, int servers, double ratio) {
    double weight = 1;
    double weights = 1;
    double sum = 0;
    for (int n = 1; n <= machines; ++n) {
        weight *= (machines - n + 1) * ratio / std::min(n, servers);
        weights += weight;
        sum += n * weight;
    }
    return sum / weights;
}

/// Checks the mean number of machines in the given activities during `period`, over 30 replications.
void check_mean_count(const Case& played, Period period, const std::vector<Activity>& activities, double expected) {
    constexpr int replications = 30;
    double sum = 0;
    double squares = 0;
    for (int replication = 0; replication < replications; ++replication) {
        Seconds spent;
        for (const TraceRow& row : played.traced(replication).rows) {
            if (std::ranges::count(activities, row.activity) == 0) continue;
            spent += std::max(std::min(row.end.seconds(), period.to) - std::max(row.start.seconds(), period.from), {});
        }
        const double count = spent / (period.to - period.from);
        sum += count;
        squares += count * count;
    }
    const double mean = sum / replications;
    const double error = std::sqrt((squares / replications - mean * mean) / (replications - 1));
    CAPTURE(error);
    CHECK(error < 0.01 * expected);
    CHECK(mean == Approx(expected).margin(4 * error));
}

}  // namespace

TEST_CASE("Breakdowns with c mechanics match M/M/c//N") {
    const int mechanics = GENERATE(1, 2, 6);
    const Case fleet(mowing +
                     Settings{"fleet.combine.count=6", "site.fields=[{id: a, at: [0, 0], work_time: 3000 h}]",
                              "operation={machines_per_field: all, mechanics: " + std::to_string(mechanics) + "}",
                              "fleet.combine.breakdowns={between: {dist: exponential, mean: 1 h}, "
                              "repair: {dist: exponential, mean: 20 min}}"});
    check_mean_count(fleet, {hour * 10, hour * 500}, {Activity::repair}, finite_source_mean(6, mechanics, 1.0 / 3));
}

TEST_CASE("A depot with c bays matches M/M/c//N") {
    // Five machines each fetch one field's crop a trip. It is exponential with a mean of 20 t, so tipping takes an
    // exponential 1000 s. The time away is 2400 s on average; the result does not depend on its distribution.
    const int bays = GENERATE(1, 2);
    Case fleet({"operation.unloading=self-haul", "fleet.combine.count=5", "fleet.combine.capacity=900 t",
                "fleet.combine.unload_rate=20 kg/s", "site.depots.yard.bays=" + std::to_string(bays),
                "uncertainty.road_time={dist: lognormal, mean: 1, sd: 0.5}"});
    fleet.scenario.uncertainty.yield = Distribution::exponential(1);
    Job job = fleet.plan.trips[0][0][0];
    std::vector<Field>& fields = fleet.scenario.site.fields;
    fields.resize(2000, Field(fields[0]));
    fleet.plan.trips[0].clear();
    for (job.field = 0; job.field < std::ssize(fields); ++job.field) {
        fields[job.field].id = std::to_string(job.field);
        fleet.plan.trips[job.field % 5].push_back({job});
    }
    check_mean_count(fleet, {hour * 5, hour * 330}, {Activity::wait_depot, Activity::unload},
                     finite_source_mean(5, bays, 1000.0 / 2400));
}

TEST_CASE("Generated rain stops work for its closed-form time") {
    // Spells are exponential: dry for 10 h and wet for 2 h on average. After rain the field is wet until a dry spell
    // outlasts the 3 h of drying, which takes e^0.3 showers, each with the part of a dry spell that falls within
    // those 3 h, 10 (1 - e^-0.3) h. In 100 h of work such a stop begins 10 times, with a standard deviation below 35 h.
    const Case rainy(mowing + Settings{"site.fields=[{id: a, at: [0, 0], work_time: 100 h}]",
                                       "weather={mean_dry_spell: 10 h, mean_wet_spell: 2 h, drying: 3 h}"});
    const double stop = std::exp(0.3) * (2 + 10 * (1 - std::exp(-0.3)));
    CHECK(rainy.mean(Metric::weather_wait, 10000) / hour.si == Approx(10 * stop).margin(4 * 35 / 100.0));
}

TEST_CASE("Each replication plays one year of a rain record") {
    Case recorded(mowing);
    recorded.scenario.weather = {
        .seasons = {{.year = 1, .rain = {{{300}, {400}}}}, {.year = 2, .rain = {{{-50}, {500}}}}}};
    CHECK(recorded.traced(0).outcome.metrics[Metric::weather_wait] == about(100));
    CHECK(recorded.traced(1).outcome.metrics[Metric::weather_wait] == about(300));
    CHECK(recorded.traced(2).outcome.metrics[Metric::weather_wait] == about(100));
}

TEST_CASE("Adding a trailer changes no field's yield draw") {
    const Settings varied{
        "site.fields.1={id: b, at: [0, 900], area: 3 ha, yield: 8 t/ha}",
        "uncertainty={yield: {dist: normal, mean: 1, sd: 0.2}, road_time: {dist: uniform, min: 1, max: 2}}"};
    const Case one(varied);
    const Case two(varied + Settings{"fleet.trailer.count=2"});
    for (std::uint64_t replication = 0; replication < 5; ++replication) {
        const std::vector<FieldOutcome> fields = one.traced(replication).outcome.fields;
        CHECK(fields[0].harvested_kg != about(20000));
        CHECK(two.traced(replication).outcome.fields[0].harvested_kg == about(fields[0].harvested_kg));
        CHECK(two.traced(replication).outcome.fields[1].harvested_kg == about(fields[1].harvested_kg));
    }
}

TEST_CASE("Variation along the track moves the unloading points and keeps the field's total") {
    const Trace trace = Case({"uncertainty.track_yield={dist: lognormal, mean: 1, sd: 0.5}"}).traced();
    const auto full = std::ranges::find(trace.rows, Activity::wait, &TraceRow::activity);
    CHECK(full->start.seconds().si != about(700));
    CHECK(full->load_before.si == about(5000));
    CHECK(trace.outcome.metrics[Metric::delivered] == about(20000));
}
