#pragma once

#include <map>

#include "scenarios/weather/services.hpp"

namespace furrow::input {

/// One station's rows, each with its time on one clock. What the rows measure is for the reader of each column to say.
///
/// The clock is steady: it does not jump when summer time begins. `steady` puts the scenario's times on it.
struct WeatherTable {
    Table table;
    RainSource rain;
    std::vector<Seconds> times;        ///< One for each row, from 1970.
    Stamps stamps = Stamps::start;     ///< As the record has them in rows shorter than a day.
    std::map<double, Seconds> leads;   ///< From each of these times on, the scenario's clock is ahead by so much.
    std::vector<std::string> reading;  ///< Sentences on the station and the clock.

    /// `local` is a time on the scenario's clock, from 1970.
    [[nodiscard]] Seconds steady(Seconds local) const;
};

/// `table` was read with `weather_headings`. Throws `InputError`.
WeatherTable weather_table(Table table, const WeatherRecord& record);

}  // namespace furrow::input
