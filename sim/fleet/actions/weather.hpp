#pragma once

// Rain, and the drying after it.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

void start_weather(Run& run);
[[gnu::cold]] void change_weather(Run& run);

/// Replaces the weather to come with what a forecaster without the record or the draws could assume.
void forget_coming_weather(Run& run);

}  // namespace furrow::fleet
