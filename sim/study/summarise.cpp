#include "sim/study/summarise.hpp"

#include <algorithm>
#include <cmath>

#include "sim/study/bottleneck.hpp"
#include "sim/study/sources.hpp"
#include "sim/study/statistics.hpp"
#include "sim/study/threads.hpp"

namespace furrow::study {
namespace {

constexpr std::size_t failures_named = 20;
constexpr std::uint64_t replications_worth_threads = 10'000;

std::vector<TypeBudget> mean_budgets(const Scenario& scenario, const Sample& sample) {
    const auto finished = static_cast<double>(sample.finished());
    std::vector<TypeBudget> budgets;
    for (std::size_t type = 0; type < sample.budgets.size(); ++type) {
        Budget mean = sample.budgets[type];
        for (double& seconds : mean.seconds) seconds /= finished;
        mean.fuel_l /= finished;
        mean.cost /= finished;
        budgets.push_back({.id = scenario.types[type].id, .count = scenario.types[type].count, .mean = mean});
    }
    return budgets;
}

std::vector<FieldRisk> field_risks(const Scenario& scenario, const Sample& sample) {
    const auto finished = static_cast<double>(sample.finished());
    std::vector<FieldRisk> risks;
    for (std::size_t field = 0; field < sample.fields.size(); ++field) {
        const FieldSums& sums = sample.fields[field];
        risks.push_back({.id = scenario.site.fields[field].id,
                         .mean_finished_s = sums.finished_s / finished,
                         .mean_lateness_s = sums.lateness_s / finished,
                         .late = chance_in(scenario, sums.late, sample.finished())});
    }
    return risks;
}

/// The first of the finished replications whose finishing time is nearest to `time`.
std::uint64_t replication_nearest(const Sample& sample, const std::vector<double>& times, double time) {
    const auto gap = [&](double other) { return std::isnan(other) ? Seconds::unlimited().si : std::abs(other - time); };
    return sample.first + (std::ranges::min_element(times, {}, gap) - times.begin());
}

void describe_metrics(Summary& summary, const Sample& sample, int threads) {
    const auto describe_one = [&](std::size_t part) {
        if (part == 0) {
            summary.finishing = distribution_of(sample.finished_values(Metric::makespan));
            return;
        }
        const auto metric = static_cast<Metric>(part - 1);
        summary.metrics[part - 1] =
            sample[metric].constant() ? describe_constant(sample[metric][0]) : describe(sample.finished_values(metric));
    };
    on_threads(sample.size() < replications_worth_threads ? 1 : threads, metric_info.size() + 1, describe_one);
}

}  // namespace

Estimate chance_in(const Scenario& scenario, std::uint64_t times, std::uint64_t replications) {
    Estimate chance = wilson(times, replications);
    const bool all_alike = times == 0 || times == replications;
    if (all_alike && sources_of_uncertainty(scenario).empty()) chance.ci95 = {chance.value, chance.value};
    return chance;
}

Summary summarise(const Scenario& scenario, const Sample& sample, std::optional<double> deadline_s, int threads) {
    Summary summary{.replications = sample.size(), .failed = sample.failures.size()};
    summary.failures.assign(sample.failures.begin(),
                            sample.failures.begin() + std::min(summary.failed, failures_named));
    if (deadline_s && sample.size() > 0)
        summary.in_time = chance_in(scenario, sample.in_time(*deadline_s), sample.size());
    if (sample.finished() == 0) return summary;

    describe_metrics(summary, sample, threads);
    summary.budgets = mean_budgets(scenario, sample);
    summary.fields = field_risks(scenario, sample);
    summary.time_shares = time_shares(scenario, summary.budgets);
    summary.bottleneck = bottleneck_of(summary.time_shares);

    const std::vector<double> times = sample.values(Metric::makespan);
    const Statistics& makespan = summary[Metric::makespan];
    summary.best = replication_nearest(sample, times, makespan.min);
    summary.median = replication_nearest(sample, times, makespan.p50.value);
    summary.worst = replication_nearest(sample, times, makespan.max);
    return summary;
}

}  // namespace furrow::study
