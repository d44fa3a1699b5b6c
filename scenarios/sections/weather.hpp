#pragma once

#include "scenarios/keys/format.hpp"
#include "scenarios/keys/reading.hpp"
#include "sim/model/scenario.hpp"

namespace furrow::input {

/// What to do about hours that a rain record lacks. They are never read as dry.
enum class Gaps { rain, skip, refuse };

struct RainRecord {
    std::string file;
    std::string layer;
    std::string time_column;
    std::string rain_column;
    std::string unit;
    Length threshold{0.0001};
    Seconds utc_offset;
    Gaps gaps = Gaps::rain;
    Seconds season = day * 60;
    std::vector<int> years;
};

/// One season for each year of the record, from the scenario's start date in that year.
std::vector<Season> read_seasons(Reading& in, const RainRecord& record, Seconds drying, const Origin& origin);

Format weather_section(Reading& in, std::optional<Weather>& weather);

}  // namespace furrow::input
