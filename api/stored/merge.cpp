#include <fmt/core.h>

#include <filesystem>
#include <map>
#include <set>

#include "api/commands/flags.hpp"
#include "api/session/session.hpp"
#include "api/stored.hpp"
#include "api/stored/recorded_study.hpp"

namespace furrow::api {
namespace {

/// The folder itself if it is a shard, and else the finished shards in it.
std::vector<ShardFolder> shards_in(const std::string& folder) {
    namespace fs = std::filesystem;
    std::set<std::string> places{folder};
    std::error_code not_a_folder;
    for (const auto& entry : fs::directory_iterator(folder, not_a_folder)) places.insert(entry.path());
    std::vector<ShardFolder> shards;
    for (const std::string& place : places) {
        const std::optional<Manifest> manifest = read_manifest(place);
        if (manifest && !manifest->shard.empty() && fs::exists(fs::path(place) / shard_file))
            shards.push_back({place, *manifest});
    }
    if (shards.empty()) {
        throw InputError({.file = folder}, "There is no finished shard here.",
                         "Give the folder that followed -o in the commands with --shard.");
    }
    return shards;
}

void require_complete_set(const std::vector<ShardFolder>& shards) {
    const ShardFolder& first = shards.front();
    const std::size_t count = parse_shard(first.manifest.shard).count;
    std::map<std::size_t, std::string> found;
    for (const ShardFolder& shard : shards) {
        const study::Shard part = parse_shard(shard.manifest.shard);
        std::string change = what_changed(shard.manifest, first.manifest);
        if (change.empty() && part.count != count)
            change = fmt::format("It is one of {}, not of {}.", part.count, count);
        if (!change.empty()) {
            throw InputError({.file = shard.path}, fmt::format("This shard does not match {}. {}", first.path, change),
                             "Run every shard with one command on the same files.");
        }
        if (!found.emplace(part.index, shard.path).second) {
            throw InputError(
                {.file = shard.path},
                fmt::format("Shard {} is repeated: {} has it too.", shard.manifest.shard, found[part.index]),
                "Give each shard once.");
        }
    }
    std::string missing;
    for (std::size_t index = 0; index < count; ++index) {
        if (!found.contains(index))
            missing += (missing.empty() ? "" : ", ") + shard_text({.index = index, .count = count});
    }
    if (!missing.empty()) {
        throw InputError({}, fmt::format("Shards are missing: {}.", missing),
                         "Run them, with --resume if they were stopped, and merge again.");
    }
}

}  // namespace

AnyResult merge(const MergeOptions& options, const Execution& execution) {
    if (options.folders.empty()) throw InputError({}, "There are no shards to merge.", "Name their folders.");
    if (!execution.shard.empty())
        throw InputError({.file = "--shard"}, "A merge cannot be cut into shards.", "Leave the flag out.");
    std::vector<ShardFolder> shards;
    for (const std::string& folder : options.folders) {
        for (ShardFolder& shard : shards_in(folder)) shards.push_back(std::move(shard));
    }
    require_complete_set(shards);

    const RecordedStudy study(shards.front().path, shards.front().manifest, "This shard cannot be merged.");
    Execution writing = execution;
    if (!writing.output) writing.output.emplace();
    return hold_session(study.inquiry(options.planners), writing, shards);
}

}  // namespace furrow::api
