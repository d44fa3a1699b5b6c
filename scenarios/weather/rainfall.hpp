#pragma once

#include "scenarios/keys/reading.hpp"
#include "scenarios/weather/weather_table.hpp"
#include "sim/model/site.hpp"

namespace furrow::input {

/// The rain of one period, which is taken to have fallen evenly.
struct Gauging {
    Period period;
    Length depth;
};

/// All that a record knows of rain, on its steady clock.
struct Rainfall {
    Period span;
    Seconds step;                      ///< Of most rows.
    std::vector<Gauging> gaugings;     ///< Sorted and apart. What lies between them is not known.
    std::vector<std::string> reading;  ///< Sentences on the column, the unit and the periods.
};

/// Throws `InputError`.
Rainfall rainfall_in(WeatherTable& weather, const WeatherRecord& record, Notes& notes);

}  // namespace furrow::input
