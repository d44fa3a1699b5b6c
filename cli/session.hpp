#pragma once

#include <functional>

#include "cli/findings.hpp"
#include "cli/inputs.hpp"
#include "sim/study/lab.hpp"

namespace furrow::cli {

/// The part of `plan`, `run`, `compare` or `size` that is its own.
struct Inquiry {
    std::function<void()> conduct;
    std::function<void(study::Shard)> conduct_shard;
    /// May be asked for after an interruption too.
    std::function<Findings()> findings;
};

template <class Study>
Inquiry inquiry_into(const std::shared_ptr<Study>& study, const std::function<Findings()>& findings) {
    return {.conduct = [study] { study->conduct(); },
            .conduct_shard = [study](study::Shard shard) { study->conduct(shard); },
            .findings = findings};
}

/// Checks the command's flags and loads all its scenarios, but does no work.
using Prepare = Inquiry (*)(const Options& options, study::Lab& lab);

/// Sets up workers, ranks, the checkpoint and the results folder around an inquiry. Returns the exit code.
int hold_session(const Options& options, Prepare prepare);

/// The manifest of a command that starts now.
Manifest start_manifest(const Options& options, const Inputs& inputs);

/// The study that a manifest records, with the present command's wishes for where and how to write.
Options recorded_options(const Manifest& manifest, const Options& present);

/// The name of a shard's work within its folder.
inline constexpr const char* shard_file = "shard.bin";

}  // namespace furrow::cli
