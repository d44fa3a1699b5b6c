#include "api/authoring.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "reports/disk_file.hpp"
#include "reports/json_stream.hpp"
#include "scenarios/sections/versions.hpp"

namespace furrow::api {
namespace {

bool is_default(const Registry& registry, const Registry::Entry& entry) {
    return &registry.find(entry.slot, {}) == &entry;
}

/// Where formats differ, the registry's default is that of format 1.
std::string default_note(const Registry& registry, const Registry::Entry& entry) {
    const std::string key = fmt::format("planners.{}", slot_names[static_cast<std::size_t>(entry.slot)]);
    for (const input::ChangedDefault& changed : input::changed_defaults()) {
        if (changed.key != key) continue;
        return entry.info.name == changed.in_format_2   ? " (default)"
               : entry.info.name == changed.in_format_1 ? " (format 1)"
                                                        : "";
    }
    return is_default(registry, entry) ? " (default)" : "";
}

std::string parameter_line(const Parameter& parameter) {
    const std::string range = parameter.max < Parameter{}.max
                                  ? fmt::format("{:g} to {:g}", parameter.min, parameter.max)
                                  : fmt::format("at least {:g}", parameter.min);
    return fmt::format("      {:<24} {} ({})\n", fmt::format("{}: {:g}", parameter.name, parameter.fallback),
                       parameter.help, range);
}

void write_planner(JsonStream& json, const Registry& registry, const Registry::Entry& entry) {
    json.new_line().begin_object().key("slot").string(slot_names[static_cast<std::size_t>(entry.slot)]);
    json.key("name").string(entry.info.name).key("default").boolean(is_default(registry, entry));
    json.key("summary").string(entry.info.summary);
    if (!entry.plugin.empty()) json.key("plugin").string(entry.plugin);
    json.key("parameters").begin_array();
    for (const Parameter& parameter : entry.info.parameters) {
        json.begin_object().key("name").string(parameter.name).key("default").number(parameter.fallback);
        json.key("min").number(parameter.min).key("max").number(parameter.max).key("whole").boolean(parameter.whole);
        json.key("help").string(parameter.help).end_object();
    }
    json.end_array().end_object();
}

}  // namespace

std::string planners_text(const Registry& registry) {
    std::string text;
    for (std::size_t slot = 0; slot < slot_names.size(); ++slot) {
        text += fmt::format("{}\n", slot_names[slot]);
        for (const Registry::Entry& entry : registry.entries()) {
            if (entry.slot != static_cast<Slot>(slot)) continue;
            text += fmt::format("  {:<28} {}{}\n", entry.info.name + default_note(registry, entry), entry.info.summary,
                                entry.plugin.empty() ? "" : " From " + entry.plugin + ".");
            for (const Parameter& parameter : entry.info.parameters) text += parameter_line(parameter);
        }
        text += '\n';
    }
    return text +
           "Choose one in a scenario:  planners: {allocate: {name: ihho, population: 20}}\n"
           "or for one command:        --set planners.allocate=ihho\n";
}

std::string planners_json(const Registry& registry) {
    JsonStream json;
    json.begin_object().key("furrow").number(1).key("planners").begin_array();
    for (const Registry::Entry& entry : registry.entries()) write_planner(json, registry, entry);
    return json.end_array().end_object().take() + '\n';
}

void save_text(const std::string& file, const std::string& text, bool force) {
    namespace fs = std::filesystem;
    if (fs::exists(file) && !(force && fs::is_regular_file(file))) {
        throw InputError({file}, "This exists already.", "Choose another name, or replace a file with --force.");
    }
    if (!fs::is_directory(fs::absolute(file).parent_path())) {
        throw InputError({file}, "Its folder does not exist.", "Make the folder first.");
    }
    replace_whole(file, text);
}

}  // namespace furrow::api
