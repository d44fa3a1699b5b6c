#include "scenarios/text/files.hpp"
#include "scenarios/weather/columns.hpp"
#include "scenarios/weather/layouts.hpp"
#include "scenarios/weather/seasons.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const input::WeatherRecord record;
    static const input::TableRequest request{.headings = input::weather_headings(record), .only_known = true};
    return fuzz::survive(bytes, size, [](const std::string& text) {
        constexpr int first_of_july_2024 = 19'905;
        input::Reading in{.start_date = first_of_july_2024, .start_time = hour * 6};
        Weather weather;
        input::add_seasons(weather, input::parse_weather_text(input::decode_text(text, "w.csv").text, "w.csv", request),
                           record, in, {});
        for (const Season& season : weather.seasons) {
            fuzz::promise(season.rain_depth.si >= 0 && season.rain_depth.limited() && season.wet_time <= record.season);
            Seconds reached = -Seconds::unlimited();
            for (const Period& stop : season.rain) {
                fuzz::promise(reached <= stop.from && stop.from <= stop.to);
                reached = stop.to;
            }
        }
    });
}
