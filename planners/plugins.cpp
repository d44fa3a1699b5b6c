#include "planners/plugins.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <boost/dll/shared_library.hpp>
#include <filesystem>

#include "planners/pipeline/plugin_call.hpp"
#include "planners/pipeline/plugin_guards.hpp"
#include "sim/model/plugin.hpp"

namespace furrow {
namespace {

constexpr const char* entry_point = "furrow_plugin";

const Plugin& open_plugin(const std::string& file) {
    std::error_code missing;
    if (!std::filesystem::is_regular_file(file, missing)) {
        throw InputError({file}, "There is no such plugin file.",
                         "Give the path of a shared library, such as ./libmine.so.");
    }
    // Binding now finds a missing symbol here and not in mid-study. The code is never unloaded, since planners, paths
    // and exceptions that it made may outlive any registry.
    const auto mode = boost::dll::load_mode::rtld_now | static_cast<boost::dll::load_mode::type>(RTLD_NODELETE);
    boost::dll::fs::error_code error;
    const boost::dll::shared_library library(std::filesystem::absolute(file).string(), error, mode);
    if (error) {
        const char* cause = dlerror();
        throw InputError({file}, fmt::format("The plugin cannot be loaded: {}.", cause ? cause : error.message()),
                         "Build it as a shared library linked to furrow::sim, as in docs/plugins.md.");
    }
    if (!library.has(entry_point)) {
        throw InputError({file}, fmt::format("The plugin lacks the symbol '{}'.", entry_point),
                         "Include sim/model/plugin.hpp and define it, as in docs/plugins.md.");
    }
    return library.get<const Plugin>(entry_point);
}

void require_same_version(const Plugin& plugin, const std::string& file) {
    const std::string remedy = "Rebuild it against the headers of this Furrow. Its source needs no change.";
    if (plugin.version != plugin_version) {
        throw InputError({file},
                         fmt::format("The plugin was built for version {} of the plugin interface, and this Furrow "
                                     "has version {}.",
                                     plugin.version, plugin_version),
                         remedy);
    }
    if (plugin.layout != plugin_layout) {
        throw InputError({file}, "The plugin was built with other headers or another standard library.", remedy);
    }
}

}  // namespace

void load_plugin(const std::string& file, Registry& registry) {
    const std::string who = "The plugin " + file;
    const pipeline::InPlugin inside(who);
    Registry added;
    try {
        const Plugin& plugin = open_plugin(file);
        require_same_version(plugin, file);
        if (plugin.add_planners != nullptr) pipeline::call_plugin(who, [&] { plugin.add_planners(added); });
    } catch (const InputError&) {
        throw;
    } catch (const std::exception& error) {
        throw InputError({file}, error.what(), "Mend the plugin, or leave it out.");
    }
    if (added.entries().empty()) {
        throw InputError({file}, "The plugin adds no planners.", "Call Registry::add in its add_planners.");
    }
    for (Registry::Entry entry : added.entries()) {
        entry.plugin = file;
        registry.add(pipeline::guarded(std::move(entry)));
    }
}

}  // namespace furrow
