#include <fmt/core.h>

#include <charconv>
#include <filesystem>

#include "cli/choices.hpp"
#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/progress.hpp"
#include "cli/session.hpp"
#include "reports/version.hpp"
#include "sim/study/threads.hpp"

namespace furrow::cli {
namespace {

/// The manifest of a study whose inputs are as they were.
Manifest unchanged_study(const std::string& folder) {
    const std::optional<Manifest> then = read_manifest(folder);
    if (!then || !std::filesystem::exists(folder + "/replications.csv")) {
        throw InputError({.file = folder}, "There are no replications here.",
                         "Give a folder that `furrow run`, `compare`, `size` or `merge` wrote.");
    }
    Manifest now = *then;
    now.version = version();
    for (InputFile& input : now.inputs) input.sha256 = std::filesystem::exists(input.path) ? sha256_of(input.path) : "";
    if (const std::string change = what_changed(*then, now); !change.empty()) {
        throw InputError({.file = folder}, "This result cannot be replayed. " + change,
                         "Undo the change, or run the study again.");
    }
    return *then;
}

std::optional<int> alternative_of(const Options& options, const Manifest& manifest, std::size_t choices) {
    if (options.alternative && static_cast<std::size_t>(*options.alternative) >= choices) {
        throw InputError({.file = "--alternative"}, fmt::format("The study has {}.", counted(choices, "alternative")),
                         fmt::format("Give a number from 0 to {}.", choices - 1));
    }
    return manifest.alternative && options.alternative ? options.alternative : manifest.alternative;
}

std::uint64_t replication_of(const Options& options, std::optional<int> alternative) {
    const std::string name = options.replication.empty() ? "median" : options.replication;
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
    if (error == std::errc() && end == name.data() + name.size()) return number;
    if (const auto named = named_replication(read_whole(options.inputs.front() + "/summary.json"), alternative, name))
        return *named;
    throw InputError({.file = "--replication"}, fmt::format("The summary names no replication '{}'.", name),
                     "Give a number, or best, median or worst if any replication finished.");
}

std::uint64_t recorded_hash(const std::string& folder, std::optional<int> alternative, std::uint64_t replication) {
    const Recorded recorded = find_in_replications_csv(folder + "/replications.csv", alternative, replication);
    if (recorded.trace_hash) return *recorded.trace_hash;
    throw InputError({.file = "--replication"}, fmt::format("The study has no replication {}.", replication),
                     recorded.count == 0 ? "This alternative was not simulated: choose another."
                                         : fmt::format("Give a number from {} to {}.", recorded.first,
                                                       recorded.first + recorded.count - 1));
}

/// The file that holds the recipe's plan; empty if the planners must make it again.
std::string stored_plan(const std::string& folder, const Manifest& manifest, const Options& study,
                        std::optional<int> alternative, const study::Recipe& recipe) {
    std::string own = folder + '/' + plan_file_name(study, alternative.value_or(0), recipe);
    if (std::filesystem::exists(own)) return own;
    const bool shown = alternative == manifest.alternative && study.planner_seeds == 1;
    return shown && std::filesystem::exists(folder + "/plan.json") ? folder + "/plan.json" : "";
}

}  // namespace

int replay_command(const Options& options) {
    const std::string& source = options.inputs.front();
    const Manifest then = unchanged_study(source);
    const Options study = recorded_options(then, options);
    const std::vector<study::Choice> choices = choices_of(study);
    const std::optional<int> alternative = alternative_of(options, then, choices.size());
    const std::uint64_t replication = replication_of(options, alternative);
    const std::uint64_t hash = recorded_hash(source, alternative, replication);

    study::Recipe recipe = choices.at(alternative.value_or(0)).recipe;
    if (study.planner_seeds > 1) recipe.plan_seed += replication / replications_of(study);
    Options reading = study;
    if (const std::string file = stored_plan(source, then, study, alternative, recipe); !file.empty()) {
        reading.plans = {file};
        recipe.saved_plan = 0;
    }
    Inputs inputs(reading);
    study::Bench bench(inputs, study.seed);
    bench.learn(bench.perform(bench.planning_task(recipe), study::available_cores()));
    const Experiment experiment = bench.experiment(recipe, engine_of(study));
    const Trace played = trace(experiment, replication);
    if (played.outcome.trace_hash != hash) {
        throw InputError({.file = source},
                         fmt::format("Replication {} no longer plays as replications.csv records it.", replication),
                         "The plan or the program has changed since. Run the study again.");
    }

    const Scenario& scenario = experiment.scenario;
    const Readable readable = readable_of(study, scenario);
    const Heading heading{.name = scenario.name, .seed = study.seed, .answer = answer(played.outcome, readable)};
    const Findings findings{
        .answer = heading.answer,
        .tables = tables(scenario, played.outcome, readable),
        .summary = summary_json(heading, scenario, played.outcome),
        .exit_code = played.outcome.failed() ? 1 : 0,
        .shown = recipe,
        .alternative = alternative,
        .highlights = {{.label = fmt::format("replication {}", replication), .replication = replication}}};

    const std::string destination =
        options.output.empty() ? new_results_folder("replay", study.inputs.front()) : options.output;
    Manifest manifest = start_manifest(study, inputs);
    manifest.question = shell_command(options.words);
    ResultsFolder folder(destination, manifest, {.force = options.force});
    folder.add("activities.csv", activities_csv(scenario, played));
    store(findings, {.options = study, .bench = bench}, folder, manifest);
    folder.publish(manifest);
    print(findings, options);
    tell(fmt::format("{}Activities: {}/activities.csv", options.json ? "" : "\n", destination));
    return findings.exit_code;
}

}  // namespace furrow::cli
