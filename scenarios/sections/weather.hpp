#pragma once

#include "scenarios/keys/format.hpp"
#include "scenarios/keys/reading.hpp"
#include "sim/model/scenario.hpp"

namespace furrow::input {

Format weather_section(Reading& in, std::optional<Weather>& weather);

}  // namespace furrow::input
