#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <numeric>

#include "planners/builtin.hpp"
#include "planners/make_plan.hpp"
#include "scenarios/load.hpp"
#include "sim/study/comparison.hpp"
#include "sim/study/pool.hpp"
#include "sim/study/robustness.hpp"
#include "sim/study/sizing.hpp"

using namespace furrow;
using namespace furrow::study;

namespace {

/// Takes 1000 s / f with f uniform from 0.5 to 1.5. So the mean is 1000 ln 3, the median 1000 and the 95th percentile
/// 1000 / 0.55, and it is done by 1250 s whenever f > 0.8, which is 7 times in 10. The name selects the luck.
std::string lone_mower(const std::string& name = "mower") {
    return fmt::format(R"(furrow: 1
site:
  depots: [{{id: yard, at: [0, 0]}}]
  fields: [{{id: lawn, at: [0, 0], work_time: 1000 s}}]
fleet: {{{}: {{kind: mower, width: 1 m, work_speed: 1 m/s, road_speed: 1 m/s}}}}
uncertainty: {{work_speed: {{dist: uniform, min: 0.5, max: 1.5}}}}
)",
                       name);
}

std::string harvest() {
    std::string fields;
    for (int i = 0; i < 12; ++i) {
        fields += fmt::format("    - {{id: f{}, at: [{}, {}], area: {} ha, yield: 8 t/ha}}\n", i, 2000 + 700 * (i % 4),
                              600 * (i / 4), 2 + i % 3);
    }
    return "furrow: 1\nsite:\n  depots: [{id: yard, at: [0, 0]}]\n  fields:\n" + fields + R"(
fleet:
  combine: {kind: harvester, count: 2, width: 6 m, work_speed: 2 m/s, road_speed: 6 m/s, capacity: 8 t, unload_rate: 100 kg/s}
  trailer: {kind: transporter, count: 2, road_speed: 6 m/s, capacity: 8 t, unload_rate: 50 kg/s}
uncertainty:
  yield: {dist: normal, mean: 1, sd: 0.12}
  work_speed: {dist: triangular, min: 0.8, mode: 1, max: 1.1}
  road_time: {dist: lognormal, mean: 1, sd: 0.2}
planners: {allocate: nearest}
)";
}

/// Makes each scenario and plan once, however many studies ask for them.
class TextWorkshop : public Workshop {
public:
    explicit TextWorkshop(std::vector<std::string> texts, std::vector<std::string> settings = {})
        : texts_(std::move(texts)), settings_(std::move(settings)) {}

    Subject load(const Recipe& recipe) override {
        Subject& subject = subjects_[pack(recipe)];
        if (subject.dispatch) return subject;
        LoadOptions options{.settings = settings_};
        for (const Setting& setting : recipe.set) options.settings.push_back(setting.key + '=' + setting.value);
        subject.scenario = parse_scenario(texts_[recipe.scenario], "test.yaml", options).scenario;
        subject.dispatch = registry_.make<DispatchRule>(subject.scenario);
        return subject;
    }

    Plan plan(const Recipe& recipe, const Scenario& scenario, int /*threads*/) override {
        Plan& plan = plans_[pack(recipe)];
        if (plan.trips.empty()) plan = make_plan(scenario, registry_);
        return plan;
    }

private:
    std::vector<std::string> texts_;
    std::vector<std::string> settings_;
    Registry registry_ = builtin_planners();
    std::map<Bytes, Subject> subjects_;
    std::map<Bytes, Plan> plans_;
};

template <class Study>
auto conduct(Workshop& workshop, std::uint64_t seed, typename Study::Question question) {
    Bench bench(workshop, seed);
    Pool in_this_process(bench, {});
    Lab lab(bench, in_this_process, {});
    question.engine = Engine::calendar;
    Study study(lab, std::move(question));
    study.conduct();
    return study.result();
}

int covers(Interval interval, double truth) { return interval.low <= truth && truth <= interval.high ? 1 : 0; }

std::vector<Choice> grid_of_60() {
    std::vector<Choice> fleets;
    for (int combines = 1; combines <= 6; ++combines) {
        for (int trailers = 1; trailers <= 10; ++trailers) {
            const std::vector<Setting> set{{"fleet.combine.count", std::to_string(combines)},
                                           {"fleet.trailer.count", std::to_string(trailers)}};
            fleets.push_back({.name = fmt::format("{}+{}", combines, trailers), .set = set, .recipe = {.set = set}});
        }
    }
    return fleets;
}

/// Each fleet's sample, with no help from `SizingStudy`.
std::vector<Sample> brute_force(Workshop& workshop, const std::vector<Choice>& fleets, std::uint64_t replications) {
    std::vector<Sample> samples(fleets.size());
    for (std::size_t i = 0; i < fleets.size(); ++i) {
        const Subject subject = workshop.load(fleets[i].recipe);
        const Plan plan = workshop.plan(fleets[i].recipe, subject.scenario, 1);
        simulate({.scenario = subject.scenario, .plan = plan, .dispatch = *subject.dispatch}, {.count = replications},
                 [&](const Outcome& outcome) { samples[i].add(outcome); });
    }
    return samples;
}

double mean(const Sample& sample, Metric metric) {
    double sum = 0;
    for (const double value : sample.values(metric)) sum += value;
    return sum / static_cast<double>(sample.size());
}

}  // namespace

TEST_CASE("95% intervals cover a known answer about 95% of the time", "[figures]") {
    constexpr int studies = 1000;
    TextWorkshop workshop({lone_mower()});
    int mean_covered = 0;
    int median_covered = 0;
    int p95_covered = 0;
    int chance_covered = 0;
    for (int seed = 0; seed < studies; ++seed) {
        const Summary summary =
            conduct<RobustnessStudy>(workshop, seed, {.replications = 200, .deadline_s = 1250, .rank_sources = false})
                .summary;
        const Statistics& time = summary[Metric::makespan];
        mean_covered += covers(time.ci95, 1000 * std::log(3));
        median_covered += covers(time.p50.ci95, 1000);
        p95_covered += covers(time.p95.ci95, 1000 / 0.55);
        chance_covered += covers(summary.in_time.value_or(Estimate{}).ci95, 0.7);
    }
    // A count of 950 has a standard deviation of 7. Order statistics come in steps, and so cover a little more.
    CHECK(mean_covered == Approx(950).margin(21));
    CHECK(chance_covered == Approx(950).margin(21));
    CHECK(median_covered == Approx(960).margin(25));
    CHECK(p95_covered == Approx(960).margin(25));
}

TEST_CASE("Alternatives that are alike are called different at most 5% of the time", "[figures]") {
    constexpr int studies = 1000;
    const int count = GENERATE(2, 5);
    std::vector<std::string> texts;
    std::vector<Choice> choices;
    for (int i = 0; i < count; ++i) {
        texts.push_back(lone_mower(fmt::format("make{}", i)));
        choices.push_back({.recipe = {.scenario = i}});
    }
    TextWorkshop workshop(texts);
    int false_alarms = 0;
    for (int seed = 0; seed < studies; ++seed) {
        const Comparison found = conduct<ComparisonStudy>(workshop, seed, {.choices = choices, .replications = 30});
        if (std::ssize(found.tied) < count - 1) ++false_alarms;
    }
    // With two the true rate is 5% itself, so the count may lie three standard deviations above 50.
    CAPTURE(count);
    CHECK(false_alarms <= (count == 2 ? 71 : 50));
    CHECK(false_alarms > 10);
}

TEST_CASE("On common luck a difference far below the noise is clear") {
    TextWorkshop workshop({lone_mower()});
    const Choice quicker{.recipe = {.set = {{"site.fields.lawn.work_time", "999 s"}}}};
    const Comparison found =
        conduct<ComparisonStudy>(workshop, 0, {.choices = {{}, quicker, quicker}, .replications = 30});
    CHECK(found.best == 1);
    CHECK(found.tied == std::vector{2});
    // Each replication saves a thousandth of its time.
    CHECK(found.differences.at(0).mean.value == Approx(found.alternatives[0].summary[Metric::makespan].mean / 1000));
    CHECK(found.differences.at(0).clear());
}

TEST_CASE("A precision takes about the replications that theory asks for") {
    // The variance is 1e6 (4/3 - ln^2 3), so 1% of the mean needs (1.96 x 355.5 / 10.986)^2 = 4023.
    TextWorkshop workshop({lone_mower()});
    const Summary summary = conduct<RobustnessStudy>(workshop, 0, {.replications = 100, .precision = 0.01}).summary;
    const Statistics& time = summary[Metric::makespan];
    CHECK(time.ci95.high - time.mean <= 0.01 * time.mean);
    CHECK(summary.replications == Approx(4023 * 1.1).epsilon(0.15));
}

TEST_CASE("Sources of uncertainty are ranked by the variance that each causes alone") {
    // Two drives of 1000 s with factors of sd 0.6 / sqrt(12) give 245 s. The speed gives 355.5 s, and a mean that lies
    // 1000 (ln 3 - 1) = 99 s above the time at the mean speed.
    TextWorkshop workshop(
        {lone_mower()}, {"site.fields.lawn.at=[1000, 0]", "uncertainty.road_time={dist: uniform, min: 0.7, max: 1.3}"});
    const std::vector<SourceEffect> sources = conduct<RobustnessStudy>(workshop, 0, {}).sources;
    REQUIRE(sources.size() == 2);
    CHECK(sources[0].source == "work_speed");
    CHECK(sources[0].sd_s == Approx(355.5).epsilon(0.15));
    CHECK(sources[0].delay_s == Approx(99).margin(3 * 355.5 / std::sqrt(200)));
    CHECK(sources[1].sd_s == Approx(245).epsilon(0.15));
    CHECK(sources[0].share + sources[1].share == Approx(1));
}

TEST_CASE("Sizing agrees with brute force on 60 fleets, with a fifth of the replications", "[figures]") {
    constexpr std::uint64_t replications = 400;
    const bool priced = GENERATE(false, true);
    const std::vector<std::string> prices{"fleet.combine.cost={fixed: 900, hourly: 100 /h}",
                                          "fleet.trailer.cost={fixed: 200, hourly: 40 /h}"};
    TextWorkshop workshop({harvest()}, priced ? prices : std::vector<std::string>{});
    const std::vector<Choice> fleets = grid_of_60();
    const std::vector<Sample> samples = brute_force(workshop, fleets, replications);
    const auto standing = [&](int i) {
        return std::tuple(mean(samples[i], Metric::cost), i / 10 + i % 10, mean(samples[i], Metric::makespan));
    };

    std::vector<int> everyone(60);
    std::iota(everyone.begin(), everyone.end(), 0);

    for (const double hours : {3.0, 4.0, 4.5, 5.0, 6.0, 12.0}) {
        int cheapest = none;
        for (int i = 0; i < 60; ++i) {
            if (samples[i].in_time(hours * 3600) >= 380 && (cheapest == none || standing(i) < standing(cheapest)))
                cheapest = i;
        }
        const Sizing found = conduct<SizingStudy>(
            workshop, 0, {.fleets = fleets, .deadline_s = hours * 3600, .replications = replications});
        CAPTURE(priced, hours);
        CHECK(found.by_cost == priced);
        CHECK(found.best == cheapest);
        CHECK((found.best == none) == (found.nearest_miss != none));
        CHECK(found.frontier.front() == std::ranges::min(everyone, {}, standing));
        CHECK(found.replications <= 60 * replications / 5);
    }
}

TEST_CASE("Sizing finds a small fleet although every larger one misses") {
    // A second mower, a tenth as fast, takes one of the two fields under `nearest`: 10,000 s against 2,000 s.
    TextWorkshop workshop({R"(furrow: 1
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{id: a, at: [0, 0], area: 1000 m2}, {id: b, at: [0, 0], area: 1000 m2}]
fleet:
  quick: {kind: mower, width: 1 m, work_speed: 1 m/s, road_speed: 1 m/s}
  slow: {kind: mower, width: 1 m, work_speed: 0.1 m/s, road_speed: 1 m/s}
planners: {allocate: nearest}
)"});
    std::vector<Choice> fleets;
    for (const char* count : {"2", "1", "0"}) fleets.push_back({.recipe = {.set = {{"fleet.slow.count", count}}}});
    const Sizing found = conduct<SizingStudy>(workshop, 0, {.fleets = fleets, .deadline_s = 2500});
    REQUIRE(found.best == 2);
    CHECK(found.candidates[1].verdict == Contender::Verdict::misses);
    CHECK(found.frontier == std::vector{2});
    // One quick mower fewer leaves none; one more halves the time; one slow one more takes 8,000 s longer.
    REQUIRE(found.neighbours.size() == 3);
    CHECK_FALSE(found.neighbours[0].fleet.infeasible.empty());
    CHECK(found.neighbours[1].makespan_change_s.value == Approx(-1000));
    CHECK(found.neighbours[2].makespan_change_s.value == Approx(8000));
}
