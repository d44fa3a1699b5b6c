#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace furrow::cli {

struct Options;

/// Does one command's work and returns the exit code. `main` reports what it throws.
using Command = int (*)(const Options&);

/// The command line as typed. Quantities stay text until the command that needs them reads them.
struct Options {
    Command command = nullptr;
    std::string name;                ///< Of the command.
    std::vector<std::string> words;  ///< The whole command line, for the manifest.

    /// Scenario files, or result folders for `replay` and `merge`. Only `compare` and `merge` take several.
    std::vector<std::string> inputs;
    std::vector<std::string> settings;  ///< --set key.path=value
    std::vector<std::string> plugins;   ///< --plugin FILE
    bool json = false;                  ///< Print the summary alone on standard output.
    bool quiet = false;                 ///< No progress bar.
    std::string units;                  ///< "metric" or "us"; empty for the scenario's choice.
    std::string output;                 ///< -o: a folder, or a file for `init` and `schema`.
    bool force = false;                 ///< Replace what is at `output`.

    // plan, run, compare and size
    std::uint64_t seed = 0;
    std::optional<std::uint64_t> plan_seed;  ///< For the planners; else `seed`.
    int jobs = 0;                            ///< 0 is every core.
    std::string time_limit;

    // run, compare and size
    std::optional<std::uint64_t> replications;
    std::string engine;              ///< "simgrid" or "calendar"; empty for the default.
    std::vector<std::string> plans;  ///< --plan FILE; only `compare` takes several.
    std::string deadline;
    std::string precision;
    std::string confidence;
    std::vector<std::string> vary;  ///< "key.path=a,b" or "key.path=1..8"
    std::string metric;             ///< What `compare` ranks by.
    int planner_seeds = 1;
    bool exhaustive = false;  ///< `size` gives every fleet all its replications.
    bool no_sources = false;  ///< `run` does not rank the sources of uncertainty.
    bool no_report = false;   ///< Leave out report.html and plan.geojson.
    bool resume = false;
    std::string shard;                 ///< "I/N"
    std::vector<std::string> merging;  ///< The folders of the shards whose work `merge` hands to the study.

    // replay
    std::string replication;  ///< A number, "best", "median" or "worst".
    std::optional<int> alternative;

    // init
    std::string fields;
    std::string roads;
    std::string terrain;
    std::string layer;
    std::string id_column;
    std::string yield_column;
    std::string where;
    std::string crs;

    // schema
    bool markdown = false;  ///< The reference page instead of the JSON Schema.
    bool presets = false;   ///< The page of presets instead.
};

}  // namespace furrow::cli
