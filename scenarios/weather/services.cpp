#include "scenarios/weather/services.hpp"

#include <algorithm>
#include <cmath>

#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

bool has_header(const Table& table, Spellings names) {
    return std::ranges::any_of(table.headers, [&](const std::string& header) { return is_spelt_as(header, names); });
}

std::string first_station(const Table& table) {
    const auto column = find_column(table, "station");
    return column ? replaced(table.rows.front().cells[*column], "GHCND:", "") : "";
}

/// NOAA's ids have 11 characters. GHCN's begin with a country's code, and the older ones are all digits.
constexpr std::size_t noaa_id_length = 11;

bool has_ghcn_id(const Table& table) {
    const std::string id = first_station(table);
    return id.size() == noaa_id_length && is_letter(id[0]) && is_letter(id[1]) && is_digit(id.back());
}

bool has_numeric_noaa_id(const Table& table) {
    const std::string id = first_station(table);
    return id.size() == noaa_id_length && std::ranges::all_of(id, is_digit);
}

bool by_dwd(const Table& table) { return has_header(table, "mess_datum"); }
bool by_knmi(const Table& table) { return has_header(table, "stn") && has_header(table, "yyyymmdd"); }
bool by_meteoswiss(const Table& table) { return has_header(table, "reference_timestamp"); }
bool by_meteostat(const Table& table) {
    return has_header(table, "prcp") && has_header(table, "dwpt|coco|prcp_source");
}
bool is_ghcn_hourly(const Table& table) {
    return has_header(table, "precipitation_measurement_code|precipitation_report_type");
}
bool is_first_lcd(const Table& table) {
    return has_header(table, "hourlyprecipitation|hourlyprecip") && has_numeric_noaa_id(table);
}
bool is_gsod(const Table& table) {
    return has_header(table, "frshtt") || (has_header(table, "prcp") && has_numeric_noaa_id(table));
}
bool is_ghcn_daily(const Table& table) {
    return has_header(table, "prcp_attributes") || (has_header(table, "prcp") && has_ghcn_id(table));
}

bool by_open_meteo(const Table& table) {
    return offset_in_title(table) || has_header(table, "showers|temperature_2m|relative_humidity_2m|wind_speed_10m");
}

constexpr Stamps at_end = Stamps::end;
constexpr std::string_view standard_time = "local standard time";

constexpr Service known_services[] = {
    {.name = "DWD", .made = by_dwd, .rain = "r1|rws_10|rs_05|rs_01", .unit = "mm", .stamps = at_end, .clock = "UTC"},
    // The gauge is read at 05:50 on the next day.
    {.name = "DWD", .made = by_dwd, .rain = "rsk|rs", .unit = "mm", .day_starts = minute * 350, .clock = "UTC"},
    {.name = "KNMI", .made = by_knmi, .rain = "rh", .unit = "0.1 mm", .stamps = at_end, .clock = "UTC"},
    // Volunteers' gauges are read at 08:00, and booked on that day.
    {.name = "KNMI", .made = by_knmi, .rain = "rd", .unit = "0.1 mm", .day_starts = hour * -16, .clock = "UTC"},
    {.name = "MeteoSwiss", .rain = "rre150h0|rre150z0|rka150d0", .unit = "mm", .stamps = at_end, .clock = "UTC"},
    {.name = "MeteoSwiss", .rain = "rre150d0", .unit = "mm", .day_starts = hour * 6, .clock = "UTC"},
    {.name = "MeteoSwiss", .made = by_meteoswiss, .stamps = at_end, .clock = "UTC"},
    {.name = "NOAA ISD",
     .rain = spellings::isd_rain,
     .unit = "0.1 mm",
     .stamps = at_end,
     .clock = "UTC",
     .reports = true,
     .flags = RainFlags::isd},
    {.name = "NOAA LCD",
     .made = is_first_lcd,
     .rain = "hourlyprecipitation|hourlyprecip",
     .unit = "in",
     .stamps = at_end,
     .clock = standard_time,
     .reports = true},
    {.name = "NOAA LCD",
     .rain = "hourlyprecipitation|hourlyprecip",
     .stamps = at_end,
     .clock = standard_time,
     .reports = true},
    {.name = "NOAA GHCNh",
     .made = is_ghcn_hourly,
     .rain = "precipitation",
     .unit = "mm",
     .stamps = at_end,
     .clock = "UTC",
     .reports = true,
     .flags = RainFlags::ghcn_hourly},
    {.name = "NOAA GSOD", .made = is_gsod, .rain = "prcp", .unit = "in", .clock = "UTC", .flags = RainFlags::gsod},
    {.name = "NOAA GHCN", .made = is_ghcn_daily, .rain = "prcp", .flags = RainFlags::ghcn_daily},
    {.name = "NASA POWER", .rain = "prectotcorr|prectot", .unit = "mm"},
    // It passes on the hours of DWD and ISD with their stamps.
    {.name = "Meteostat", .made = by_meteostat, .rain = "prcp", .unit = "mm", .stamps = at_end},
    {.name = "Open-Meteo",
     .made = by_open_meteo,
     .rain = "precipitation|precipitation_sum|rain|rain_sum",
     .unit = "mm",
     .stamps = at_end},
    // Where a table has both, precipitation is the whole and rain a part of it.
    {.rain = "precipitation|precip|precipitation_sum|prcp|niederschlag|neerslag|rain|rainfall|rain_sum|r1"},
    {.rain = "rain_rate|precipitation_rate|rain_intensity", .unit = "mm/h"},
};

bool may_have_made(const Service& service, const Table& table) {
    return service.made == nullptr || service.made(table);
}

std::size_t usual_rain_column(const Table& table) {
    for (const Service& service : known_services) {
        const auto column = find_column(table, service.rain);
        if (column && may_have_made(service, table)) return *column;
    }
    return require_column(table, "rain", "rain", "Name the column of rain with `rain_column`.");
}

}  // namespace

std::span<const Service> weather_services() { return known_services; }

RainSource rain_source(const Table& table, const std::string& rain_column) {
    const std::size_t column =
        rain_column.empty() ? usual_rain_column(table) : named_column(table, rain_column, "rain_column");
    const Service* owner = std::ranges::find_if(known_services, [&](const Service& service) {
        return is_spelt_as(table.columns[column].key, service.rain) && may_have_made(service, table);
    });
    const Service own = owner != std::end(known_services) ? *owner : Service{};
    if (!own.name.empty()) return {column, own};

    // A column that the service does not document still shares the file's clock.
    for (const Service& service : known_services) {
        if (service.made != nullptr && service.made(table))
            return {column, {.unit = own.unit, .stamps = service.stamps, .clock = service.clock}};
    }
    return {column, own};
}

std::optional<Seconds> offset_in_title(const Table& table) {
    for (std::size_t line = 0; line + 1 < table.title.size(); ++line) {
        const std::vector<std::string>& names = table.title[line].cells;
        const std::vector<std::string>& values = table.title[line + 1].cells;
        const std::size_t at = std::ranges::find(names, "utc_offset_seconds") - names.begin();
        if (at >= std::min(names.size(), values.size())) continue;
        const auto seconds = parse_number(values[at], table.origin(table.title[line + 1]), table.mark);
        if (seconds && std::abs(*seconds) < day.si) return Seconds{*seconds};
    }
    return std::nullopt;
}

}  // namespace furrow::input
