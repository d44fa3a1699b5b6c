#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace furrow {

inline constexpr const char* manifest_name = "manifest.json";

struct InputFile {
    std::string path;  ///< Absolute.
    std::string sha256;
    std::optional<std::string> text;  ///< Of a scenario that was given as text, and has no file at `path`.
};

/// Where a result came from: all that is needed to make it again, and all that differs from one run to the next.
struct Manifest {
    std::string version;
    /// The command and every flag that bears on the result, with absolute paths.
    std::vector<std::string> arguments;
    /// The same with bare file names, so that it does not depend on where the files lie.
    std::string question;
    std::uint64_t seed = 0;
    std::vector<InputFile> inputs;
    std::string resolved;  ///< The scenario as YAML.
    std::vector<std::string> warnings;
    std::string shard;               ///< "I/N", from 1; empty for a whole study.
    std::optional<int> alternative;  ///< Whose plan is plan.json.
    std::vector<std::string> files;  ///< Beside the manifest.
    int exit_code = 0;

    std::string typed;  ///< The command line.
    std::string started;
    double planning_s = 0;
    double elapsed_s = 0;
    int jobs = 1;
    int ranks = 1;
};

std::string manifest_json(const Manifest& manifest);

/// The folder's manifest, if it has one of Furrow's. Throws `InputError` if that is from a later format.
std::optional<Manifest> read_manifest(const std::string& folder);

/// In hexadecimal, as `sha256sum` prints it. A folder's covers the names and contents of all its files.
std::string sha256_of(const std::string& path);
std::string sha256_of_text(std::string_view text);

/// Whether the study loaded a plugin of this file's name.
bool is_plugin(const Manifest& manifest, const InputFile& file);

/// The file in `others` with the name of `files[position]`; the second of that name for the second, and so on. May be
/// null.
const InputFile* counterpart(const std::vector<InputFile>& files, std::size_t position,
                             const std::vector<InputFile>& others);

/// How the question or the inputs of `then` differ from those of `now`, as a sentence; empty if they do not. Between
/// versions, plugins may differ, since they must be built again, and so may the list of files that a reader opens.
std::string what_changed(const Manifest& then, const Manifest& now);

/// The replication that a summary.json calls "best", "median" or "worst".
std::optional<std::uint64_t> named_replication(const std::string& summary, std::optional<int> alternative,
                                               const std::string& name);

}  // namespace furrow
