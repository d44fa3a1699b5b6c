#pragma once

// Takes over what another version of Furrow did of a study, so far as it still holds.

#include <string>
#include <vector>

#include "api/session/inputs.hpp"
#include "api/session/workers.hpp"
#include "reports/checkpoint.hpp"

namespace furrow::api {

/// A checkpoint or a shard, of the same question and inputs.
struct OlderWork {
    const DiskFile* file = nullptr;
    std::string version;
};

/// The study that the work is wanted for.
struct PresentStudy {
    Inputs& inputs;
    study::Bench& bench;
    Workers& workers;
};

/// Whether the work needs `carry_over` before it can be used.
bool from_another_version(const Manifest& manifest, const DiskFile& work);

/// Adds to `checkpoint` each plan that today's checker accepts. Then plays the first and the slowest replication of
/// every stored batch. If all of those give the stored hash and figures the batches are added too, and otherwise none
/// is, since a study must not mix two models. Returns what the user should be told.
Notice carry_over(const std::vector<OlderWork>& work, const PresentStudy& study, Checkpoint& checkpoint);

}  // namespace furrow::api
