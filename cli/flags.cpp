#include "cli/flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <filesystem>

#include "scenarios/values.hpp"

namespace furrow::cli {
namespace {

std::optional<std::size_t> whole_number(std::string_view text) {
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
    return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

Seconds with_an_end(Seconds span, const Origin& origin) {
    if (!span.limited())
        throw InputError(origin, "This time must have an end.", "Give one, such as 48h, or leave the flag out.");
    return span;
}

std::string path_as(Paths paths, const std::string& path) {
    namespace fs = std::filesystem;
    if (paths == Paths::names_only) return fs::path(path).filename();
    const fs::path whole = fs::absolute(path);
    return paths == Paths::absolute ? whole : whole.lexically_normal().lexically_proximate(fs::current_path());
}

std::string shell_word(const std::string& word) {
    const auto plain = [](unsigned char letter) {
        return std::isalnum(letter) || std::string_view("-_./=,:%+@").find(letter) != std::string_view::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, plain)) return word;
    std::string quoted = "'";
    for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
    return quoted + "'";
}

}  // namespace

Engine engine_of(const Options& options) {
    if (options.engine.empty() || options.engine == "simgrid") return Engine::simgrid;
    if (options.engine == "calendar") return Engine::calendar;
    throw InputError({.file = "--engine"}, fmt::format("There is no engine '{}'.", options.engine),
                     "Use simgrid or calendar.");
}

std::uint64_t replications_of(const Options& options) {
    return options.replications.value_or(options.planner_seeds > 1 || !options.precision.empty() ? 100 : 1000);
}

std::optional<Seconds> time_limit_of(const Options& options) {
    if (options.time_limit.empty()) return std::nullopt;
    return parse_duration(options.time_limit, {.file = "--time-limit"});
}

Readable readable_of(const Options& options, const Scenario& scenario) {
    Readable readable{.units = scenario.report_units, .currency = scenario.prices.currency};
    if (options.units.empty()) return readable;
    if (options.units != "metric" && options.units != "us") {
        throw InputError({.file = "--units"}, fmt::format("There are no units '{}'.", options.units),
                         "Use metric or us.");
    }
    readable.units = options.units == "us" ? UnitSystem::us : UnitSystem::metric;
    return readable;
}

std::optional<double> deadline_of(const Options& options, const study::Lab& lab,
                                  const std::vector<study::Choice>& choices) {
    if (options.deadline.empty()) return std::nullopt;
    const Origin origin{.file = "--deadline"};
    std::optional<double> deadline;
    for (const study::Choice& choice : choices) {
        const auto& subject = lab[choice.recipe].subject;
        if (!subject) continue;
        const double span = with_an_end(parse_deadline(options.deadline, subject->scenario, origin), origin).si;
        if (deadline.value_or(span) != span) {
            throw InputError(origin, "The alternatives start at different times, so this date is no one span.",
                             "Give the deadline as a span from the start, such as 48h.");
        }
        deadline = span;
    }
    return deadline;
}

std::optional<double> share_of(const std::string& text, const std::string& flag) {
    if (text.empty()) return std::nullopt;
    const double share = parse_share(text, {.file = flag});
    if (share > 0 && share < 1) return share;
    throw InputError({.file = flag}, fmt::format("No number of replications can show {}.", text),
                     "Give a share above 0% and below 100%.");
}

study::Shard parse_shard(const std::string& text) {
    const std::size_t slash = std::min(text.find('/'), text.size());
    const auto index = whole_number(text.substr(0, slash));
    const auto count = whole_number(text.substr(std::min(slash + 1, text.size())));
    if (!index || !count || *count == 0 || *count > study::max_shards || *index > *count) {
        throw InputError({.file = "--shard"}, fmt::format("'{}' names no shard.", text),
                         fmt::format("Write I/N, as in 3/8, with I at most N and N at most {}.", study::max_shards));
    }
    return {.index = (*index + *count - 1) % *count, .count = *count};
}

std::string shard_text(study::Shard shard) { return fmt::format("{}/{}", shard.index + 1, shard.count); }

void require_same_plan_in_every_shard(const Options& options) {
    if (options.shard.empty() || options.time_limit.empty()) return;
    throw InputError({.file = "--time-limit"}, "Each shard would make a different plan.",
                     "Make the plan once with `furrow plan --time-limit`, and give it to every shard with --plan.");
}

void require_room_for(std::uint64_t replications) {
    if (replications <= study::max_replications) return;
    throw InputError({.file = "-n"},
                     fmt::format("That makes {} in all, and the limit is {}.", counted(replications, "replication"),
                                 readable_number(study::max_replications)),
                     "Ask for fewer replications or fewer alternatives.");
}

std::vector<std::string> essential_arguments(const Options& options, Paths paths) {
    std::vector<std::string> words{options.name};
    const auto add = [&](const char* flag, const std::string& value) {
        if (!value.empty()) words.insert(words.end(), {flag, value});
    };
    for (const std::string& file : options.inputs) words.push_back(path_as(paths, file));
    for (const std::string& file : options.plans) add("--plan", path_as(paths, file));
    for (const std::string& file : options.plugins) add("--plugin", path_as(paths, file));
    for (const std::string& setting : options.settings) add("--set", setting);
    for (const std::string& values : options.vary) add("--vary", values);
    if (options.name != "plan") add("-n", std::to_string(replications_of(options)));
    add("--seed", std::to_string(options.seed));
    if (options.plan_seed) add("--plan-seed", std::to_string(*options.plan_seed));
    if (options.planner_seeds > 1) add("--planner-seeds", std::to_string(options.planner_seeds));
    if (engine_of(options) == Engine::calendar) add("--engine", options.engine);
    add("--time-limit", options.time_limit);
    add("--deadline", options.deadline);
    add("--confidence", options.confidence);
    add("--precision", options.precision);
    add("--metric", options.metric);
    add("--units", options.units);
    if (options.exhaustive) words.emplace_back("--exhaustive");
    if (options.no_sources) words.emplace_back("--no-sources");
    return words;
}

std::string shell_command(const std::vector<std::string>& words) {
    std::string command = "furrow";
    for (const std::string& word : words) command += ' ' + shell_word(word);
    return command;
}

}  // namespace furrow::cli
