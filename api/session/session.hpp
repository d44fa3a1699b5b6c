#pragma once

#include <string>
#include <vector>

#include "api/studies.hpp"
#include "reports/manifest.hpp"

namespace furrow::api {

/// The name of a shard's work within its folder.
inline constexpr const char* shard_file = "shard.bin";

struct ShardFolder {
    std::string path;
    Manifest manifest;
};

/// Sets up workers, the checkpoint and the results folder around an inquiry, and sees it through. Work that the
/// shards have done is not done again; with any, `execution` must have an output.
AnyResult hold_session(const Inquiry& inquiry, const Execution& execution, const std::vector<ShardFolder>& shards = {});

}  // namespace furrow::api
