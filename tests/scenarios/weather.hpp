#pragma once

#include <fmt/core.h>

#include <cmath>

#include "tests/scenarios/reading.hpp"

namespace furrow::test {

/// A line for each hour from 0 to 23, or from `first` on. `line` has {0} for the hour and {1} for the rain, which is
/// `wet` in the line of hour 10 and `dry` in the others.
inline std::string hourly(const std::string& line, const std::string& dry, const std::string& wet, int first = 0) {
    std::string text;
    for (int hour = first; hour < first + 24; ++hour)
        text += fmt::format(fmt::runtime(line), hour, hour == 10 ? wet : dry) + "\n";
    return text;
}

/// The same for the days from 1 to 5, of which the third is wet.
inline std::string daily(const std::string& line, const std::string& dry, const std::string& wet) {
    std::string text;
    for (int day = 1; day <= 5; ++day) text += fmt::format(fmt::runtime(line), day, day == 3 ? wet : dry) + "\n";
    return text;
}

/// The small farm with a weather record, starting on 1 July at 06:00.
class RainyFarm : public Farm {
public:
    static Settings with(const std::string& keys, const std::string& file = "rain.csv") {
        return {"start=2025-07-01 06:00", "weather={file: " + file + ", " + keys + "}"};
    }

    [[nodiscard]] Weather weather(const std::string& text, const std::string& keys = "") const {
        write("rain.csv", text);
        return scenario(with(keys)).weather.value_or(Weather{});
    }

    /// When work is stopped, in hours from the midnight before the start, and the season's rain: "9-10: 2.5 mm".
    [[nodiscard]] std::string stops(const std::string& text, const std::string& keys = "") const {
        return stops_in(weather(text, keys).seasons.at(0));
    }

    static std::string stops_in(const Season& season) {
        std::string text;
        for (const Period& period : season.rain)
            text +=
                fmt::format("{}{:.4g}-{:.4g}", text.empty() ? "" : " ", 6 + period.from / hour, 6 + period.to / hour);
        return fmt::format("{}: {:.4g} mm", text.empty() ? "none" : text, 1000 * season.rain_depth.si);
    }

    [[nodiscard]] std::string reading(const std::string& text, const std::string& keys = "") const {
        std::string all;
        for (const std::string& sentence : weather(text, keys).reading) all += sentence + " ";
        return all;
    }
};

}  // namespace furrow::test
