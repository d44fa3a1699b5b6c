#pragma once

#include <optional>

#include "cli/options.hpp"
#include "planners/make_plan.hpp"
#include "reports/manifest.hpp"
#include "scenarios/load.hpp"
#include "sim/study/bench.hpp"

namespace furrow::cli {

/// Reads the command's files and runs the planners for a study, and remembers what it read.
class Inputs : public study::Workshop {
public:
    explicit Inputs(Options options) : options_(std::move(options)) {}

    study::Subject load(const study::Recipe& recipe) override;
    Plan plan(const study::Recipe& recipe, const Scenario& scenario, int threads) override;

    /// Every file so far, in the order of reading.
    [[nodiscard]] const std::vector<InputFile>& files() const { return files_; }
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

private:
    LoadedScenario read(const study::Recipe& recipe);
    const Registry& registry();
    std::string hash_of(const std::string& path);

    Options options_;
    std::optional<Registry> registry_;
    std::shared_ptr<SiteCache> sites_ = make_site_cache();
    std::shared_ptr<PathCache> paths_ = make_path_cache();
    std::vector<InputFile> files_;
    std::vector<std::string> warnings_;
};

}  // namespace furrow::cli
