#include "api/farm.hpp"

#include "api/session/farm_reader.hpp"
#include "planners/builtin.hpp"
#include "planners/plugins.hpp"

namespace furrow::api {

Farm::Farm(const std::string& file, FarmOptions options, std::optional<std::string> text)
    : reader_(std::make_shared<FarmReader>(file, std::move(options), std::move(text))) {}

Farm::Farm(FarmReader reader) : reader_(std::make_shared<FarmReader>(std::move(reader))) { reader_->loaded(); }

const LoadedScenario& Farm::loaded() const { return reader_->loaded(); }

const Registry& Farm::planners() const { return reader_->planners(); }

Farm Farm::with(const FarmOptions& more) const {
    reader_->require_unchanged();
    return Farm(reader_->successor(more, reader_->text()));
}

Farm Farm::with_text(std::string yaml) const { return Farm(reader_->successor({}, std::move(yaml))); }

Farm Farm::reloaded() const { return Farm(reader_->successor({}, reader_->text())); }

Farm load(const std::string& file, FarmOptions options) { return Farm(file, std::move(options)).reloaded(); }

Farm load_text(std::string yaml, FarmOptions options, const std::string& file) {
    return Farm(file, std::move(options)).with_text(std::move(yaml));
}

Registry planners_with(const FarmOptions& options) {
    Registry registry = builtin_planners();
    for (const std::string& file : options.plugins) load_plugin(file, registry);
    for (const Registry::Entry& entry : options.planners.entries()) registry.add(entry);
    return registry;
}

}  // namespace furrow::api
