#include "api/commands/choices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <set>

#include "api/session/farm_reader.hpp"
#include "sim/study/limits.hpp"

namespace furrow::api {
namespace {

[[noreturn]] void refuse_vary(const std::string& cause, const std::string& remedy) {
    throw InputError({.file = "--vary"}, cause, remedy);
}

void require_few(double alternatives) {
    if (alternatives <= study::max_alternatives) return;
    refuse_vary(fmt::format("That makes {:.0f} plans, and the limit is {}.", alternatives, study::max_alternatives),
                "Vary fewer values, or use a step, as in 2..20:2.");
}

std::string trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    return first == std::string_view::npos ? ""
                                           : std::string(text.substr(first, text.find_last_not_of(' ') - first + 1));
}

/// Splits at commas, but not at those within brackets or quotes, which belong to a YAML value.
std::vector<std::string> items_of(std::string_view list) {
    std::vector<std::string> items(1);
    int depth = 0;
    bool quoted = false;
    for (const char letter : list) {
        if (letter == '"') quoted = !quoted;
        if (!quoted && (letter == '[' || letter == '{')) ++depth;
        if (!quoted && (letter == ']' || letter == '}')) --depth;
        if (letter == ',' && depth == 0 && !quoted) {
            items.emplace_back();
        } else {
            items.back() += letter;
        }
    }
    std::ranges::transform(items, items.begin(), trimmed);
    return items;
}

struct Measure {
    double number = 0;
    std::string unit;  ///< With the space before it, if there is one.
};

std::optional<Measure> measure_of(std::string_view typed) {
    const std::string text = trimmed(typed);
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || !std::isfinite(number)) return std::nullopt;
    return Measure{.number = number, .unit = end};
}

/// The values of "1..8", "10t..20t:2t" or "60..100%:10"; any other item stands for itself.
std::vector<std::string> values_of(const std::string& item) {
    const std::size_t dots = item.find("..");
    const auto from = measure_of(item.substr(0, dots));
    if (dots == std::string::npos || !from) return {item};
    const std::size_t colon = item.find(':', dots);
    const auto to = measure_of(item.substr(0, colon).substr(dots + 2));
    const auto step = colon == std::string::npos ? Measure{.number = 1} : measure_of(item.substr(colon + 1));
    const std::string form = "Write FROM..TO or FROM..TO:STEP, rising and in one unit, as in 1..8 or 10t..20t:2t.";
    if (!to || !step || step->number <= 0 || to->number < from->number)
        refuse_vary(fmt::format("'{}' is not a range.", item), form);

    std::string unit;
    for (const Measure& part : {*from, *to, *step}) {
        if (unit.empty()) unit = part.unit;
        if (!part.unit.empty() && trimmed(part.unit) != trimmed(unit))
            refuse_vary(fmt::format("'{}' mixes units.", item), form);
    }
    const double span = to->number - from->number;
    if (colon == std::string::npos && std::abs(span - std::round(span)) > 1e-9)
        refuse_vary(fmt::format("'{}' needs a step.", item), form);
    const double steps = std::floor(span / step->number + 1e-9);
    require_few(steps + 1);
    std::vector<std::string> values;
    for (int i = 0; i <= steps; ++i) values.push_back(fmt::format("{:.12g}{}", from->number + i * step->number, unit));
    return values;
}

/// The shortest ends of the paths that tell them apart.
std::vector<std::string> short_names(const std::vector<std::string>& files) {
    namespace fs = std::filesystem;
    std::vector<fs::path> rests;
    rests.reserve(files.size());
    for (const std::string& file : files) rests.push_back(fs::absolute(file).lexically_normal());
    const std::size_t different = std::set(rests.begin(), rests.end()).size();
    std::vector<std::string> names(files.size());
    do {
        for (std::size_t i = 0; i < files.size(); ++i) {
            names[i] = rests[i].filename().string() + (names[i].empty() ? "" : "/" + names[i]);
            rests[i] = rests[i].parent_path();
        }
    } while (std::set(names.begin(), names.end()).size() < different &&
             std::ranges::any_of(rests, &fs::path::has_relative_path));
    return names;
}

/// "3 × combine", "first-free", "call_at 80%", "trailer.capacity 16 t"
std::string label_of(const Setting& setting) {
    const std::string& key = setting.key;
    const std::string within_section = key.substr(key.find('.') + 1);
    if (key.starts_with("fleet.") && key.ends_with(".count")) {
        return setting.value + " × " + within_section.substr(0, within_section.rfind('.'));
    }
    const bool speaks_for_itself = !measure_of(setting.value) && !key.starts_with("fleet.") &&
                                   !std::set<std::string>{"true", "false", "null"}.contains(setting.value);
    return speaks_for_itself ? setting.value : within_section + ' ' + setting.value;
}

/// Replaces each choice by one for each value. `apply` is given the new choice's recipe and the value's position.
void multiply(std::vector<study::Choice>& choices, const std::string& key, const std::vector<std::string>& values,
              const std::function<void(study::Recipe&, int)>& apply) {
    require_few(static_cast<double>(choices.size() * values.size()));
    std::vector<study::Choice> more;
    for (const study::Choice& choice : choices) {
        for (int i = 0; i < std::ssize(values); ++i) {
            study::Choice& next = more.emplace_back(choice);
            next.set.push_back({.key = key, .value = values[i]});
            next.name += (next.name.empty() ? "" : ", ") + label_of(next.set.back());
            apply(next.recipe, i);
        }
    }
    choices = std::move(more);
}

void vary(std::vector<study::Choice>& choices, const std::string& typed) {
    const std::size_t equals = typed.find('=');
    const std::string key = trimmed(typed.substr(0, equals));
    const std::string form =
        "Write KEY=VALUES, as in planners.dispatch=first-free,nearest or fleet.trailer.count=1..8.";
    if (equals == std::string::npos || key.empty())
        refuse_vary(fmt::format("'{}' names no key and values.", typed), form);
    if (std::ranges::count(choices.front().set, key, &Setting::key) > 0) {
        refuse_vary(fmt::format("'{}' is varied twice.", key), "List all its values after one --vary.");
    }
    std::vector<std::string> values;
    for (const std::string& item : items_of(typed.substr(equals + 1))) {
        if (item.empty()) refuse_vary(fmt::format("'{}' has an empty value.", typed), form);
        std::ranges::copy(values_of(item), std::back_inserter(values));
    }
    multiply(choices, key, values, [&](study::Recipe& recipe, int i) {
        recipe.set.push_back({.key = key, .value = values[i]});
        if (key.ends_with(".count") && values[i] == "0") recipe.speculative = true;
    });
}

}  // namespace

std::vector<study::Choice> choices_of(const Inquiry& inquiry) {
    const Question& question = inquiry.question;
    std::vector<std::string> files;
    files.reserve(inquiry.farms.size());
    for (const Farm& farm : inquiry.farms) files.push_back(farm.reader().file());

    std::vector<study::Choice> choices{{.recipe = {.saved_plan = question.plans.empty() ? none : 0,
                                                   .plan_seed = question.plan_seed.value_or(question.seed)}}};
    if (files.size() > 1) {
        multiply(choices, "scenario", short_names(files), [](study::Recipe& recipe, int i) { recipe.scenario = i; });
    }
    if (question.plans.size() > 1) {
        multiply(choices, "plan", short_names(question.plans),
                 [](study::Recipe& recipe, int i) { recipe.saved_plan = i; });
    }
    for (const std::string& typed : question.vary) vary(choices, typed);
    require_few(static_cast<double>(choices.size()) * question.planner_seeds);
    if (choices.front().name.empty()) choices.front().name = short_names(files).front();
    return choices;
}

const Scenario& first_scenario(const study::Lab& lab, const std::vector<study::Choice>& choices) {
    const Scenario* first = nullptr;
    for (const study::Choice& choice : choices) {
        const auto& subject = lab[choice.recipe].subject;
        if (subject && first == nullptr) first = &subject->scenario;
    }
    if (first == nullptr) throw InputError({}, lab[choices.front().recipe].infeasible, "No alternative can be loaded.");
    return *first;
}

study::Choice only_choice(const Inquiry& inquiry) {
    if (inquiry.question.plans.size() > 1) {
        throw InputError({.file = "--plan"}, "This command takes one plan.", "Use `furrow compare` for several.");
    }
    return choices_of(inquiry).front();
}

}  // namespace furrow::api
