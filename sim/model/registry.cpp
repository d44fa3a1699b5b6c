#include "sim/model/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "sim/model/spelling.hpp"

namespace furrow {
namespace {

std::string_view name_of(Slot slot) { return slot_names[static_cast<std::size_t>(slot)]; }

double parse(const Parameter& parameter, const std::string& text, const Origin& origin) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool is_number = error == std::errc{} && end == text.data() + text.size();
    if (is_number && value >= parameter.min && value <= parameter.max &&
        (!parameter.whole || value == std::floor(value))) {
        return value;
    }
    throw InputError(origin, fmt::format("'{}' is not a valid value for the parameter '{}'.", text, parameter.name),
                     fmt::format("Give a {} from {} to {}.", parameter.whole ? "whole number" : "number", parameter.min,
                                 parameter.max));
}

}  // namespace

void Registry::add(Entry entry) {
    for (const Entry& other : entries_) {
        if (other.slot != entry.slot || other.info.name != entry.info.name) continue;
        throw InputError({entry.plugin},
                         fmt::format("There is already a {} planner named '{}'.", name_of(entry.slot), entry.info.name),
                         "Give the new planner another name.");
    }
    entries_.push_back(std::move(entry));
}

const Registry::Entry& Registry::find(Slot slot, const PlannerChoice& choice) const {
    std::vector<std::string> names;
    for (const Entry& entry : entries_) {
        if (entry.slot != slot) continue;
        if (choice.name.empty() || choice.name == entry.info.name) return entry;
        names.push_back(entry.info.name);
    }
    throw InputError(choice.origin, fmt::format("There is no {} planner named '{}'.", name_of(slot), choice.name),
                     fmt::format("{}The choices are {}; --plugin adds others.", did_you_mean(choice.name, names),
                                 fmt::join(names, ", ")));
}

Parameters Registry::parameters_for(const PlannerInfo& info, const PlannerChoice& choice) {
    Parameters parameters;
    std::vector<std::string> names;
    for (const Parameter& parameter : info.parameters) {
        const auto given = choice.parameters.find(parameter.name);
        parameters.values[parameter.name] =
            given == choice.parameters.end() ? parameter.fallback : parse(parameter, given->second, choice.origin);
        names.push_back(parameter.name);
    }
    for (const auto& [name, text] : choice.parameters) {
        if (parameters.values.contains(name)) continue;
        throw InputError(choice.origin, fmt::format("The planner '{}' has no parameter '{}'.", info.name, name),
                         names.empty() ? "Remove it: this planner has no parameters."
                                       : fmt::format("{}`furrow planners` lists them all.", did_you_mean(name, names)));
    }
    return parameters;
}

}  // namespace furrow
