#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/load.hpp"
#include "sim/model/registry.hpp"

namespace furrow::api {

struct FarmOptions {
    std::vector<std::string> settings;  ///< "key.path=value", applied in order.
    std::vector<std::string> plugins;   ///< Shared libraries of planners.
    Registry planners;                  ///< The caller's own, which the scenario can then name like those built in.
};

class FarmReader;

/// A scenario with its settings and planners: what a study is about.
///
/// Copies, and the farms that `with`, `with_text` and `reloaded` give, share the site and the field paths for as long
/// as those stay valid. Use such a family from one thread at a time. Once a farm has been read, a study of it refuses
/// files that have changed since.
class Farm {
public:
    /// Reads nothing yet, which suits a scenario that is complete only with the values that a study varies. With
    /// `text`, `file` need not exist: messages name it, and paths are relative to it.
    explicit Farm(const std::string& file, FarmOptions options = {}, std::optional<std::string> text = {});

    /// These read what they need on first use, and throw `InputError`.
    [[nodiscard]] const LoadedScenario& loaded() const;
    [[nodiscard]] const Scenario& scenario() const { return loaded().scenario; }
    /// Those built in, the plugins' and the caller's own.
    [[nodiscard]] const Registry& planners() const;

    /// This farm with more settings, plugins or planners.
    [[nodiscard]] Farm with(const FarmOptions& more) const;
    /// This farm with other YAML in place of its file's.
    [[nodiscard]] Farm with_text(std::string yaml) const;
    /// This farm as its files are now.
    [[nodiscard]] Farm reloaded() const;

    /// For the library's own use.
    [[nodiscard]] FarmReader& reader() const { return *reader_; }

private:
    explicit Farm(FarmReader reader);

    std::shared_ptr<FarmReader> reader_;
};

/// Reads a YAML scenario, or a VRPLIB or Solomon instance. Throws `InputError`.
Farm load(const std::string& file, FarmOptions options = {});

/// Reads YAML that is already in memory. Messages name `file`, and paths are relative to it.
Farm load_text(std::string yaml, FarmOptions options = {}, const std::string& file = "scenario.yaml");

/// The planners that a farm with these options can name.
Registry planners_with(const FarmOptions& options);

}  // namespace furrow::api
