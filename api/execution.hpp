#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/study/lane.hpp"

namespace furrow::api {

/// A guard against a slip of the keyboard: each job is a process.
inline constexpr int max_jobs = 1024;

struct Progress {
    std::string stage;  ///< "Planning", "Simulating", "Writing", ...
    std::uint64_t done = 0;
    std::uint64_t total = 1;
    double stage_s = 0;  ///< Since this stage began.
    /// False if `Execution::cancelled` will not be asked before the next report: while the first plan is made, and
    /// while results are written.
    bool cancellable = true;
};

/// Something that the user should hear of at once.
struct Notice {
    std::string text;
    bool warning = true;  ///< Else it only says what is happening.
};

/// Where and how to write a results folder.
struct Output {
    std::string folder;  ///< Empty for a new one under furrow-results/.
    bool force = false;  ///< Replace results that are there, or discard an unfinished study.
    bool report = true;  ///< Write report.html and plan.geojson.
};

/// Several processes, such as the ranks of an MPI job, that all make the same call. One leads, and the others work
/// for it.
class Cluster {
public:
    virtual ~Cluster() = default;
    [[nodiscard]] virtual bool leads() const = 0;
    /// For the leader: a lane to each other process.
    [[nodiscard]] virtual std::vector<std::unique_ptr<study::Lane>> lanes() const = 0;
    /// For the others: does the leader's tasks until dismissed.
    virtual void follow(study::Performer& performer) const = 0;
};

/// How a study's work is done. None of it changes the figures. Callbacks run on the calling thread, and what they
/// throw ends the call.
struct Execution {
    int jobs = 0;  ///< Worker processes, forked from this one. 0 is every core.
    /// Fork no workers, so that the caller's own planners run in this process. The SimGrid engine still forks.
    bool in_process = false;

    std::function<void(const Progress&)> on_progress;
    std::function<void(const Notice&)> on_notice;
    /// Is asked after each task, and ten times a second while workers are busy. On true the call throws `Stopped`.
    std::function<bool()> cancelled;

    /// Write the results there, and keep a checkpoint on the way. Without it the call writes nothing.
    std::optional<Output> output;
    bool resume = false;  ///< Go on from the checkpoint of `output`.
    std::string shard;    ///< "I/N": do only that part, and write it to `output` for `merge`.

    const Cluster* cluster = nullptr;
    std::vector<std::string> command_line;  ///< The words after "furrow", for the manifest, if there were any.
};

}  // namespace furrow::api
