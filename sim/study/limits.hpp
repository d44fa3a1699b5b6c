#pragma once

#include <cstdint>

namespace furrow::study {

/// In one study. Each takes up to 270 bytes of memory.
inline constexpr std::uint64_t max_replications = 10'000'000;
/// Plans in one study: alternatives or fleets, times planner seeds.
inline constexpr int max_alternatives = 5'000;
inline constexpr int max_shards = 1'000;

}  // namespace furrow::study
