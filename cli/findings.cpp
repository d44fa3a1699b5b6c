#include "cli/findings.hpp"

#include <fmt/core.h>

#include "cli/flags.hpp"
#include "cli/progress.hpp"
#include "reports/plan_geojson.hpp"
#include "reports/plan_json.hpp"
#include "reports/plan_sol.hpp"
#include "reports/text_table.hpp"

namespace furrow::cli {
namespace {

std::vector<Playback> playbacks(const Findings& findings, study::Bench& bench) {
    const study::Specimen& shown = bench.specimen(findings.shown);
    if (!shown.plan) return {};
    const Experiment experiment = bench.experiment(findings.shown, study::fastest_engine(shown.scenario()));
    if (findings.plays_nominal) {
        const Scenario calm = without_uncertainty(shown.scenario());
        Trace planned = trace({.scenario = calm, .plan = experiment.plan, .dispatch = experiment.dispatch}, 0);
        if (planned.outcome.failed()) return {};
        return {{.label = "planned", .trace = std::move(planned)}};
    }
    std::vector<Playback> played;
    for (const Highlight& highlight : findings.highlights) {
        played.push_back({.label = highlight.label, .trace = trace(experiment, highlight.replication)});
    }
    return played;
}

/// Empty if it cannot be made: the figures are worth keeping without it.
std::string report_page(const Findings& findings, const Desk& desk, Manifest& manifest) {
    const study::Specimen& shown = desk.bench.specimen(findings.shown);
    try {
        return html_report({.scenario = shown.scenario(),
                            .plan = shown.plan ? &*shown.plan : nullptr,
                            .answer = findings.answer,
                            .summary = findings.summary,
                            .playbacks = playbacks(findings, desk.bench),
                            .warnings = manifest.warnings,
                            .command = shell_command(essential_arguments(desk.options, Paths::from_here)),
                            .resolved = manifest.resolved,
                            .units = readable_of(desk.options, shown.scenario()).units});
    } catch (const std::exception& error) {
        manifest.warnings.push_back(fmt::format("There is no report.html: {}", error.what()));
        tell("warning: " + manifest.warnings.back());
        return "";
    }
}

void store_plans(const Findings& findings, const Desk& desk, ResultsFolder& folder) {
    for (const auto& [name, recipe] : findings.unrepeatable_plans) {
        const study::Specimen& other = desk.bench.specimen(recipe);
        if (other.plan) folder.add(name, plan_json(other.scenario(), *other.plan));
    }
    const study::Specimen& shown = desk.bench.specimen(findings.shown);
    if (!shown.plan) return;
    const Scenario& scenario = shown.scenario();
    folder.add("plan.json", plan_json(scenario, *shown.plan));
    if (is_routing_instance(scenario)) folder.add("plan.sol", plan_sol(scenario, *shown.plan));
    if (!desk.options.no_report) folder.add("plan.geojson", plan_geojson(scenario, *shown.plan));
}

}  // namespace

std::vector<Highlight> highlights_of(const Summary& summary) {
    if (summary.finished() == 0) {
        if (summary.failures.empty()) return {};
        return {{.label = "failed", .replication = summary.failures.front().replication}};
    }
    std::vector<Highlight> highlights{{.label = "median", .replication = summary.median}};
    if (summary.worst != summary.median) highlights.push_back({.label = "worst", .replication = summary.worst});
    return highlights;
}

std::string plan_file_name(const Options& options, int alternative, const study::Recipe& recipe) {
    return fmt::format("plan-{}{}.json", alternative,
                       options.planner_seeds > 1 ? fmt::format("-seed-{}", recipe.plan_seed) : "");
}

void store(const Findings& findings, const Desk& desk, ResultsFolder& folder, Manifest& manifest) {
    const study::Specimen& shown = desk.bench.specimen(findings.shown);
    std::vector<std::string> warnings = findings.warnings;
    if (shown.plan)
        warnings.insert(warnings.begin(), shown.plan->notes.warnings.begin(), shown.plan->notes.warnings.end());
    for (const std::string& warning : warnings) {
        tell("warning: " + warning);
        manifest.warnings.push_back(warning);
    }
    manifest.alternative = findings.alternative;
    manifest.exit_code = findings.exit_code;

    folder.add("summary.json", findings.summary);
    if (!findings.series.empty()) write_replications_csv(folder.add("replications.csv"), findings.series, desk.threads);
    store_plans(findings, desk, folder);
    if (!shown.subject) return;
    manifest.resolved = shown.subject->resolved;
    if (desk.options.no_report) return;
    if (const std::string page = report_page(findings, desk, manifest); !page.empty()) folder.add("report.html", page);
}

void print(const Findings& findings, const Options& options) {
    fmt::print("{}", options.json ? findings.summary : printable(findings.answer + '\n' + findings.tables));
    std::fflush(stdout);
    if (options.json && findings.exit_code != 0) tell("furrow: " + findings.answer);
}

}  // namespace furrow::cli
