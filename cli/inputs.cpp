#include "cli/inputs.hpp"

#include <algorithm>
#include <filesystem>
#include <tuple>

#include "cli/flags.hpp"
#include "planners/builtin.hpp"
#include "planners/plugins.hpp"
#include "scenarios/plan_file.hpp"

namespace furrow::cli {

const Registry& Inputs::registry() {
    if (!registry_) {
        Registry planners = builtin_planners();
        for (const std::string& file : options_.plugins) load_plugin(file, planners);
        registry_ = std::move(planners);
    }
    return *registry_;
}

std::string Inputs::hash_of(const std::string& path) {
    const std::string whole = std::filesystem::absolute(path).lexically_normal();
    const auto known = std::ranges::find(files_, whole, &InputFile::path);
    if (known != files_.end()) return known->sha256;
    if (!std::filesystem::exists(whole)) throw InputError({.file = path}, "There is no such file.", "Check the path.");
    return files_.emplace_back(InputFile{.path = whole, .sha256 = sha256_of(whole)}).sha256;
}

LoadedScenario Inputs::read(const study::Recipe& recipe) {
    LoadOptions loading{.settings = options_.settings, .cache = sites_};
    for (const Setting& setting : recipe.set) loading.settings.push_back(setting.key + '=' + setting.value);
    return load_scenario(options_.inputs[recipe.scenario], loading);
}

study::Subject Inputs::load(const study::Recipe& recipe) {
    LoadedScenario loaded = read(recipe);
    for (const std::string& warning : loaded.warnings) {
        if (std::ranges::count(warnings_, warning) == 0) warnings_.push_back(warning);
    }
    for (const Slot slot : {Slot::coverage, Slot::sequence, Slot::allocate}) {
        std::ignore = registry().find(slot, loaded.scenario.planner(slot));  // A misspelt name stops a study at once.
    }
    // Not inside the braces: GCC 12 destroys a defaulted Scenario twice if a later initialiser throws.
    auto dispatch = registry().make<DispatchRule>(loaded.scenario);
    study::Subject subject{.dispatch = std::move(dispatch), .resolved = std::move(loaded.resolved)};
    subject.scenario = std::move(loaded.scenario);

    std::vector<std::string> files = std::move(loaded.inputs);
    files.insert(files.end(), options_.plugins.begin(), options_.plugins.end());
    if (recipe.saved_plan != none) files.push_back(options_.plans[recipe.saved_plan]);
    for (const std::string& file : files) subject.fingerprint += hash_of(file).substr(0, 16);
    return subject;
}

Plan Inputs::plan(const study::Recipe& recipe, const Scenario& scenario, int threads) {
    const PlanOptions planning{
        .seed = recipe.plan_seed, .time_limit = time_limit_of(options_), .threads = threads, .cache = paths_};
    if (recipe.saved_plan == none) return make_plan(scenario, registry(), planning);
    return complete_plan(scenario, read_plan(options_.plans[recipe.saved_plan], scenario), registry(), planning);
}

}  // namespace furrow::cli
