#pragma once

// Calls that start from what a study wrote, in this version of Furrow or an earlier one. They look for its inputs
// where it read them, and else around the folder, in case both have moved.

#include <optional>
#include <string>
#include <vector>

#include "api/result.hpp"
#include "sim/model/registry.hpp"

namespace furrow::api {

struct ReplayOptions {
    std::string replication = "median";  ///< A number, "best", "median" or "worst".
    std::optional<int> alternative;      ///< Of `compare` or `size`; else the best.
    std::optional<UnitSystem> units;     ///< Else the study's.
    Registry planners;                   ///< The caller's own, if the study had any.
};

/// Plays one replication of a results folder again, with all its activities. It cannot be cancelled.
Result<Trace> replay(const std::string& folder, const ReplayOptions& options = {}, const Execution& execution = {});

struct MergeOptions {
    std::vector<std::string> folders;  ///< The shards' own, or those that hold them.
    Registry planners;                 ///< The caller's own, if the study had any.
};

/// Joins the shards of a study. It always writes a results folder: a new one, if `execution` names none.
AnyResult merge(const MergeOptions& options, const Execution& execution = {});

}  // namespace furrow::api
