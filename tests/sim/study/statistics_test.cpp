#include "sim/study/statistics.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <numeric>

#include "sim/random/stream.hpp"
#include "sim/study/bottleneck.hpp"
#include "sim/study/comparison.hpp"

using namespace furrow;
using namespace furrow::study;

namespace {

/// The numbers from 1 to `count`, shuffled.
std::vector<double> one_to(int count) {
    std::vector<double> values(count);
    std::iota(values.begin(), values.end(), 1);
    Stream({.seed = 1}).shuffle(values);
    return values;
}

Outcome outcome_of(std::uint64_t replication, double makespan, const std::string& failure = "") {
    Outcome outcome{.replication = replication, .failure = failure, .budgets = {{.cost = makespan}}};
    outcome.metrics[Metric::makespan] = makespan;
    return outcome;
}

TypeBudget budget_of(std::initializer_list<std::pair<Activity, double>> times) {
    TypeBudget type;
    for (const auto& [activity, seconds] : times) type.mean.seconds[static_cast<std::size_t>(activity)] = seconds;
    return type;
}

}  // namespace

TEST_CASE("The mean's interval is Student's") {
    // 1 to 5: mean 3, variance 2.5, and the tables give t = 2.776445 for 4 degrees of freedom.
    const Estimate mean = mean_of(one_to(5));
    CHECK(mean.value == 3);
    CHECK(mean.ci95.high == Approx(3 + 2.776445 * std::sqrt(2.5 / 5)));
    // With 1 degree of freedom t is tan(0.475 pi).
    CHECK(mean_of(one_to(2)).ci95.low == Approx(1.5 - std::tan(0.475 * M_PI) * 0.5));
}

TEST_CASE("Equal values give that value and no spread, exactly") {
    const Statistics same = describe(std::vector<double>(1000, 0.1));
    CHECK(same.mean == 0.1);
    CHECK(same.sd == 0);
    CHECK(same.ci95.low == 0.1);
    CHECK(describe({7}).p95.ci95.high == 7);
}

TEST_CASE("Percentiles interpolate, and their intervals are the textbook's order statistics") {
    const Statistics hundred = describe(one_to(100));
    CHECK(hundred.min == 1);
    CHECK(hundred.p05.value == Approx(5.95));  // 1 + 0.05 x 99
    CHECK(hundred.p25 == Approx(25.75));
    CHECK(hundred.p50.value == 50.5);
    CHECK(hundred.p95.value == Approx(95.05));
    CHECK(hundred.max == 100);
    // The sign test's interval for the median of 100 values runs from the 40th to the 61st.
    CHECK(hundred.p50.ci95.low == 40);
    CHECK(hundred.p50.ci95.high == 61);

    const FinishingTimes times = distribution_of(one_to(101));
    for (int percent = 0; percent <= 100; ++percent) CHECK(times.percentiles[percent] == Approx(percent + 1));
    CHECK(std::accumulate(times.counts.begin(), times.counts.end(), std::uint64_t{0}) == 101);
    CHECK(times.first_bin + times.bin_width * times.counts.size() == Approx(101));
}

TEST_CASE("Wilson's interval has the points at which the score is 1.96") {
    const Estimate share = wilson(81, 263);
    for (const double end : {share.ci95.low, share.ci95.high}) {
        CHECK(std::abs(81.0 / 263 - end) / std::sqrt(end * (1 - end) / 263) == Approx(1.959964));
    }
    // With no successes the upper end is z^2 / (n + z^2).
    CHECK(wilson(0, 20).ci95.low == 0);
    CHECK(wilson(0, 20).ci95.high == Approx(3.841459 / 23.841459));
    // At most 1 head in 4 tosses: (1 + 4) / 16.
    CHECK(binomial_at_most(1, 4, 0.5) == Approx(5.0 / 16));
}

TEST_CASE("Kruskal-Wallis by hand") {
    // Rank sums 6, 15 and 24: H = 12 / 90 x (36 + 225 + 576) / 3 - 30 = 7.2. With 2 degrees, p = exp(-H / 2).
    const RankTest apart = kruskal_wallis({{1, 2, 3}, {4, 5, 6}, {}, {7, 8, 9}});
    CHECK(apart.statistic == Approx(7.2));
    CHECK(apart.p_value == Approx(std::exp(-3.6)));
    // Ranks 1.5, 1.5 and 3.5, 3.5: H = 12 / 20 x (9 + 49) / 2 - 15 = 2.4, over 1 - 12 / 60 for the ties.
    CHECK(kruskal_wallis({{1, 1}, {2, 2}}).statistic == Approx(3));
    CHECK(kruskal_wallis({{1, 1}, {1, 1}}).p_value == 1);
}

TEST_CASE("Paired differences skip failures and ignore rounding errors") {
    const std::vector<double> first{11, 22, NAN, 43};
    const std::vector<double> second{10, 20, 30, 40};
    CHECK(paired_difference(first, second).value == 2);
    CHECK(paired_difference(std::vector{0.1 + 0.2, 0.1 + 0.2}, std::vector{0.3, 0.3}).ci95.low == 0);
    CHECK_FALSE(Difference{.mean = paired_difference(std::vector<double>{NAN}, second)}.clear());
    CHECK_FALSE(Difference{.mean = paired_difference(std::vector<double>{12, NAN}, second)}.clear());
}

TEST_CASE("A sample is the same however it was cut, packed and joined") {
    const std::vector<double> times{5, 5, 5, 5, 7, 7, 9, 5};
    for (std::size_t size = 1; size <= times.size(); ++size) {
        Sample whole;
        for (std::size_t from = 0; from < times.size(); from += size) {
            Sample part;
            for (std::size_t i = from; i < std::min(from + size, times.size()); ++i) {
                part.add(outcome_of(100 + i, times[i], i == 5 ? "stuck" : ""));
            }
            whole.append(Unpacker(pack(part)).next<Sample>());
        }
        CHECK(whole.finished_values(Metric::makespan) == std::vector<double>{5, 5, 5, 5, 7, 9, 5});
        CHECK(whole.failures.at(0).replication == 105);
        CHECK(whole.in_time(7) == 6);  // The failed one misses.
        CHECK(whole.budgets.at(0).cost == 41);
        CHECK(whole[Metric::fuel].constant());
    }
}

TEST_CASE("A figure that is not a number fails its replication") {
    Sample sample;
    sample.add(outcome_of(0, NAN));
    CHECK(sample.finished() == 0);
}

TEST_CASE("An alternative does not win by failing whenever it is slow") {
    Comparison comparison{
        .alternatives = {{.summary = {.replications = 4, .failed = 1}}, {.summary = {.replications = 4}}}};
    comparison.alternatives[0].summary.metrics[0].mean = 1;
    comparison.alternatives[1].summary.metrics[0].mean = 4;
    rank_alternatives(comparison, {{1, 1, 1, NAN}, {2, 2, 2, 10}});
    CHECK(comparison.best == 1);
    CHECK(comparison.differences.at(0).mean.value == -1);
}

TEST_CASE("Waiting that a depot's queue causes counts as intake") {
    using enum Activity;
    const Scenario scenario{.types = {{.kind = MachineKind::harvester}, {.kind = MachineKind::transporter}}};
    const TypeBudget starved = budget_of({{work, 60}, {wait, 40}, {rest, 500}});
    // Trailers queue for half as long as they move, so without queues 30 more of the 100 would be work.
    const TimeShares queueing = time_shares(scenario, {starved, budget_of({{drive, 100}, {wait_depot, 50}})});
    CHECK(queueing == TimeShares{0.6, 0.1, 0.3});
    CHECK(bottleneck_of(queueing) == Bottleneck::intake);
    CHECK(bottleneck_of(time_shares(scenario, {starved, budget_of({{drive, 100}})})) == Bottleneck::hauling);
    CHECK(bottleneck_of(time_shares(scenario, {budget_of({{work, 95}, {wait, 5}})})) == Bottleneck::cutting);
    CHECK(bottleneck_of(time_shares(scenario, {budget_of({{work, 70}, {wait_weather, 30}})})) == Bottleneck::weather);
}
