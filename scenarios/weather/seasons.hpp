#pragma once

#include "scenarios/keys/reading.hpp"
#include "scenarios/text/table.hpp"
#include "scenarios/weather/record.hpp"
#include "sim/model/scenario.hpp"

namespace furrow::input {

/// Gives `weather`, which has its drying time, a season for each year of the record, from the scenario's start date in
/// that year. `table` was read with `weather_headings`, and `origin` is where it was named. Throws `InputError`.
void add_seasons(Weather& weather, Table table, const WeatherRecord& record, Reading& in, const Origin& origin);

}  // namespace furrow::input
