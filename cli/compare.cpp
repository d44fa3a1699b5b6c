#include <fmt/core.h>

#include <algorithm>

#include "cli/choices.hpp"
#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/session.hpp"
#include "reports/cautions.hpp"
#include "sim/model/spelling.hpp"
#include "sim/study/comparison.hpp"
#include "sim/study/sources.hpp"

namespace furrow::cli {
namespace {

using Question = study::ComparisonStudy::Question;

/// The named metric, with or without its unit; else the objective if that is one goal; else the finishing time.
Metric metric_of(const Options& options, const Objective& objective) {
    if (options.metric.empty()) {
        const auto& weights = objective.weights.values;
        const bool one_goal = std::ranges::count(weights, 0.0) + 1 == std::ssize(weights);
        return one_goal ? goal_metrics[std::ranges::max_element(weights) - weights.begin()] : Metric::makespan;
    }
    std::vector<std::string> keys;
    for (const MetricInfo& metric : metric_info) {
        const bool has_unit = metric.unit != MetricInfo::Unit::money && metric.unit != MetricInfo::Unit::count;
        if (options.metric == metric.key ||
            (has_unit && options.metric == metric.key.substr(0, metric.key.rfind('_')))) {
            return static_cast<Metric>(keys.size());
        }
        keys.emplace_back(metric.key);
    }
    throw InputError({.file = "--metric"}, fmt::format("There is no metric '{}'.", options.metric),
                     fmt::format("Did you mean '{}'?", nearest_word(options.metric, keys)));
}

void require_a_contest(const Question& question, const study::Lab& lab) {
    if (question.choices.size() < 2) {
        throw InputError({}, "There is only one alternative.",
                         "Add --vary KEY=a,b, or give several scenarios or several --plan files.");
    }
    require_room_for(question.choices.size() * question.planner_seeds * question.replications);
    const auto uncertain = [&](const study::Choice& choice) {
        const auto& subject = lab[choice.recipe].subject;
        return subject && !study::sources_of_uncertainty(subject->scenario).empty();
    };
    if (question.replications * question.planner_seeds == 1 && std::ranges::any_of(question.choices, uncertain)) {
        throw InputError({.file = "-n"}, "One replication cannot tell a difference from luck.",
                         "Give at least 2, and better 100.");
    }
}

Findings findings_of(const study::ComparisonStudy& study, const Question& question, const Options& options,
                     const Scenario& first) {
    const Comparison result = study.result();
    Findings findings = describe(result, {.name = first.name, .seed = options.seed}, readable_of(options, first));
    findings.warnings = cautions(result, first);
    const int shown = std::max(result.best, 0);
    const Summary& summary = result.alternatives[shown].summary;
    findings.alternative = shown;
    findings.shown = study.recipe(shown, summary.median);
    findings.highlights = highlights_of(summary);
    std::erase_if(findings.highlights, [&](const Highlight& other) {
        return study.recipe(shown, other.replication).plan_seed != findings.shown.plan_seed;
    });

    for (int i = 0; i < std::ssize(question.choices); ++i) {
        findings.series.push_back({.sample = &study.samples()[i], .alternative = i, .set = question.choices[i].set});
        for (int seed = 0; seed < question.planner_seeds && !options.time_limit.empty(); ++seed) {
            const study::Recipe recipe = study.recipe(i, seed * question.replications);
            findings.unrepeatable_plans.emplace_back(plan_file_name(options, i, recipe), recipe);
        }
    }
    if (result.best == none) {
        const bool no_plans =
            std::ranges::none_of(result.alternatives, [](const Alternative& one) { return one.infeasible.empty(); });
        findings.exit_code = no_plans ? 3 : 1;
    }
    return findings;
}

Inquiry prepare_compare(const Options& options, study::Lab& lab) {
    const std::vector<study::Choice> choices = choices_of(options);
    const Scenario& first = first_scenario(lab, choices);
    readable_of(options, first);
    require_same_plan_in_every_shard(options);
    const Question question{.choices = choices,
                            .metric = metric_of(options, first.objective),
                            .engine = engine_of(options),
                            .replications = replications_of(options),
                            .deadline_s = deadline_of(options, lab, choices),
                            .planner_seeds = options.planner_seeds};
    require_a_contest(question, lab);
    const auto study = std::make_shared<study::ComparisonStudy>(lab, question);
    return inquiry_into(study, [&, study, question] { return findings_of(*study, question, options, first); });
}

}  // namespace

int compare_command(const Options& options) { return hold_session(options, prepare_compare); }

}  // namespace furrow::cli
