#include <fmt/core.h>

#include "cli/commands.hpp"
#include "planners/builtin.hpp"
#include "planners/plugins.hpp"
#include "reports/json_stream.hpp"

namespace furrow::cli {
namespace {

bool is_default(const Registry& registry, const Registry::Entry& entry) {
    return &registry.find(entry.slot, {}) == &entry;
}

void print_parameter(const Parameter& parameter) {
    const std::string range = parameter.max < Parameter{}.max
                                  ? fmt::format("{:g} to {:g}", parameter.min, parameter.max)
                                  : fmt::format("at least {:g}", parameter.min);
    fmt::print("      {:<22} {} ({})\n", fmt::format("{}: {:g}", parameter.name, parameter.fallback), parameter.help,
               range);
}

void print_planners(const Registry& registry) {
    for (std::size_t slot = 0; slot < slot_names.size(); ++slot) {
        fmt::print("{}\n", slot_names[slot]);
        for (const Registry::Entry& entry : registry.entries()) {
            if (entry.slot != static_cast<Slot>(slot)) continue;
            fmt::print("  {:<26} {}{}\n", entry.info.name + (is_default(registry, entry) ? " (default)" : ""),
                       entry.info.summary, entry.plugin.empty() ? "" : " From " + entry.plugin + ".");
            for (const Parameter& parameter : entry.info.parameters) print_parameter(parameter);
        }
        fmt::print("\n");
    }
    fmt::print(
        "Choose one in a scenario:  planners: {{allocate: {{name: ihho, population: 20}}}}\n"
        "or for one command:        --set planners.allocate=ihho\n");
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

void print_planners_as_json(const Registry& registry) {
    JsonStream json;
    json.begin_object().key("furrow").number(1).key("planners").begin_array();
    for (const Registry::Entry& entry : registry.entries()) write_planner(json, registry, entry);
    fmt::print("{}\n", json.end_array().end_object().take());
}

}  // namespace

int planners_command(const Options& options) {
    Registry registry = builtin_planners();
    for (const std::string& file : options.plugins) load_plugin(file, registry);
    (options.json ? print_planners_as_json : print_planners)(registry);
    return 0;
}

}  // namespace furrow::cli
