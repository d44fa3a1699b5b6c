#include "reports/cautions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "reports/readable.hpp"

namespace furrow {
namespace {

std::vector<std::string> cautions_about(const Scenario& scenario) {
    if (!scenario.weather || scenario.weather->seasons.size() < 2) return {};
    return {fmt::format(
        "The intervals take the {} years of recorded weather as given. More replications repeat those years.",
        scenario.weather->seasons.size())};
}

void note_failures(std::vector<std::string>& notes, const std::string& subject, const Summary& summary) {
    if (summary.failed == 0 || summary.finished() == 0) return;
    notes.push_back(fmt::format("{}{} failed, which the means and percentiles leave out. The first is number {}: {}",
                                subject, counted(summary.failed, "replication"), summary.failures.front().replication,
                                summary.failures.front().cause));
}

}  // namespace

std::vector<std::string> cautions(const RunResult& result, const Scenario& scenario) {
    std::vector<std::string> notes = cautions_about(scenario);
    note_failures(notes, "", result.summary);
    const Statistics& time = result.summary[Metric::makespan];
    if (result.precision && time.ci95.high - time.mean > *result.precision * time.mean) {
        notes.push_back(fmt::format("The precision of {:g}% was not reached in {}.", *result.precision * 100,
                                    counted(result.summary.replications, "replication")));
    }
    return notes;
}

std::vector<std::string> cautions(const Comparison& comparison, const Scenario& scenario) {
    std::vector<std::string> notes = cautions_about(scenario);
    for (const Alternative& option : comparison.alternatives) note_failures(notes, option.name + ": ", option.summary);
    return notes;
}

std::vector<std::string> cautions(const Sizing& sizing, const Scenario& scenario) {
    std::vector<std::string> notes = cautions_about(scenario);
    if (sizing.best == none) return notes;
    const Contender& best = sizing.candidates[sizing.best];
    note_failures(notes, best.name + ": ", best.summary);
    for (const Contender& fleet : sizing.candidates) {
        const bool close =
            fleet.confirmed && fleet.summary.in_time && fleet.summary.in_time->ci95.high >= sizing.confidence;
        if (close && fleet.verdict == Contender::Verdict::misses && sizing.price(fleet) < sizing.price(best)) {
            notes.push_back(fmt::format("{} misses narrowly, at {}. More replications (-n) would settle it.",
                                        fleet.name, readable_share(fleet.summary.in_time->value)));
        }
    }
    for (const Neighbour& other : sizing.neighbours) {
        const bool tried = std::ranges::any_of(sizing.candidates,
                                               [&](const Contender& fleet) { return fleet.set == other.fleet.set; });
        const bool in_time = other.fleet.summary.in_time && other.fleet.summary.in_time->value >= sizing.confidence;
        const bool cheaper = sizing.by_cost ? other.cost_change.ci95.high < 0 : other.change < 0;
        if (!tried && in_time && cheaper) {
            notes.push_back(
                fmt::format("With {}, which --vary does not cover, the deadline is met for less.", other.fleet.name));
        }
    }
    return notes;
}

}  // namespace furrow
