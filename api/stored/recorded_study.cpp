#include "api/stored/recorded_study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "api/commands/arguments.hpp"
#include "reports/version.hpp"

namespace furrow::api {
namespace {

namespace fs = std::filesystem;

bool is_there(const fs::path& path) {
    std::error_code unreachable;
    return fs::exists(path, unreachable);
}

/// Where a file could be that has moved with `folder`: the nearest folder first, and there the longest end of its path.
std::vector<fs::path> places_around(const std::string& folder, const fs::path& recorded) {
    const fs::path relative = recorded.relative_path();
    std::vector<fs::path> ends;
    for (auto part = relative.end(); part != relative.begin();) {
        --part;
        ends.insert(ends.begin(), ends.empty() ? *part : *part / ends.front());
    }
    std::vector<fs::path> places;
    for (fs::path above = fs::weakly_canonical(fs::absolute(folder));; above = above.parent_path()) {
        for (const fs::path& end : ends) places.push_back(above / end);
        if (!above.has_relative_path()) return places;
    }
}

/// Where `path` is if it has made the same move as the file that went from `from` to `to`.
fs::path moved_alike(const fs::path& path, const fs::path& from, const fs::path& to) {
    return (to.parent_path() / path.lexically_proximate(from.parent_path())).lexically_normal();
}

}  // namespace

RecordedStudy::RecordedStudy(std::string folder, Manifest manifest, std::string refusal)
    : folder_(std::move(folder)),
      manifest_(std::move(manifest)),
      refusal_(std::move(refusal)),
      found_(manifest_.inputs) {
    if (!std::ranges::all_of(found_, [&](const InputFile& input) { return lies_at(input, input.path); }))
        follow_moves();
}

void RecordedStudy::refuse(const std::string& why) const {
    throw InputError({.file = folder_}, refusal_ + ' ' + why, "Undo the change, or run the study again.");
}

bool RecordedStudy::lies_at(const InputFile& input, const std::string& path) const {
    if (input.text) return true;
    const bool rebuilt = manifest_.version != version() && is_plugin(manifest_, input);
    return is_there(path) && (rebuilt || sha256_of(path) == input.sha256);
}

std::string RecordedStudy::look_for(const InputFile& input) const {
    std::vector<fs::path> places = places_around(folder_, input.path);
    places.emplace_back(input.path);
    const auto found = std::ranges::find_if(places, [&](const fs::path& place) { return lies_at(input, place); });
    if (found != places.end()) return *found;
    places.insert(places.begin(), input.path);  // A message should name the recorded place, if it can.
    const auto changed = std::ranges::find_if(places, is_there);
    if (changed == places.end()) refuse(fmt::format("{} is no longer there.", input.path));
    refuse(fmt::format("{} has changed since it was made.", changed->string()));
}

void RecordedStudy::follow_moves() {
    for (InputFile& input : found_) {
        if (!input.text) input.path = look_for(input);
    }
    // A scenario that was given as text has no file, but its paths start from where that would be.
    const auto moved = std::ranges::mismatch(manifest_.inputs, found_, {}, &InputFile::path, &InputFile::path);
    if (moved.in2 == found_.end()) return;
    for (InputFile& input : found_) {
        if (input.text) input.path = moved_alike(input.path, moved.in1->path, moved.in2->path);
    }
}

Inquiry RecordedStudy::inquiry(const Registry& planners) const {
    std::optional<Arguments> arguments = parse_essential_words(manifest_.arguments);
    if (!arguments) throw InputError({.file = folder_}, "The manifest records no study.", "Run the study again.");

    // The inputs were recorded with links resolved and the arguments were not, so they are paired by name and order.
    std::vector<InputFile> named;
    std::map<std::string, std::string> texts;
    arguments->for_each_path([&](std::string& path) {
        const std::string normal = fs::path(path).lexically_normal();
        auto place = std::ranges::find(named, normal, &InputFile::path);
        if (place == named.end()) place = named.insert(place, {.path = normal});
        const InputFile* recorded = counterpart(named, place - named.begin(), manifest_.inputs);
        if (recorded == nullptr) return;
        const InputFile& input = found_[recorded - manifest_.inputs.data()];
        if (input.path != recorded->path || !is_there(path)) path = input.path;
        if (input.text) texts[path] = *input.text;
    });

    Inquiry inquiry{.command = arguments->command, .question = arguments->question};
    const FarmOptions options{.settings = arguments->settings, .plugins = arguments->plugins, .planners = planners};
    for (const std::string& file : arguments->scenarios) {
        inquiry.farms.emplace_back(file, options, texts.contains(file) ? std::optional(texts[file]) : std::nullopt);
    }
    require_well_formed(inquiry);
    return inquiry;
}

void RecordedStudy::require_recorded(const std::vector<InputFile>& read) const {
    for (const InputFile& file : read) {
        const auto same_name = [&](const InputFile& input) {
            return fs::path(input.path).filename() == fs::path(file.path).filename();
        };
        const auto same = [&](const InputFile& input) { return same_name(input) && input.sha256 == file.sha256; };
        const bool rebuilt = manifest_.version != version() && is_plugin(manifest_, file);
        if (!rebuilt && std::ranges::any_of(found_, same_name) && std::ranges::none_of(found_, same)) {
            refuse(fmt::format("{} has changed since it was made.", file.path));
        }
    }
}

}  // namespace furrow::api
