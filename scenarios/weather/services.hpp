#pragma once

// What weather services say of their files in their documentation, and not in the files themselves.

#include <span>

#include "scenarios/weather/columns.hpp"

namespace furrow::input {

/// How a service marks the quality of a value.
enum class RainFlags {
    none,
    ghcn_daily,   ///< "T,,W": the measurement, the check that it failed, and the source.
    ghcn_hourly,  ///< ISD's quality code.
    gsod,         ///< A letter for the reports that the day's sum was made from.
    isd,          ///< In the value: "01,0005,9,5" is hours, tenths of mm, condition and quality.
};

/// One service's conventions for one of its products.
struct Service {
    std::string_view name;                 ///< Empty for a table of no known make.
    bool (*made)(const Table&) = nullptr;  ///< Tells its files. Null if the rain's header is enough.
    Spellings rain;
    std::string_view unit;          ///< Of the rain. Empty if it depends on how the file was ordered.
    Stamps stamps = Stamps::start;  ///< For rows shorter than a day.
    Seconds day_starts;             ///< From the midnight that begins a daily row's date.
    std::string_view clock;         ///< Such as "UTC"; empty if it varies.
    bool reports = false;           ///< Rows come at odd minutes, each with the rain of the hour so far.
    RainFlags flags = RainFlags::none;
};

/// In the order in which they are tried. The last is for any table.
std::span<const Service> weather_services();

/// A table's column of rain, and the conventions that apply to it.
struct RainSource {
    std::size_t column = 0;
    Service service;
};

/// `rain_column` may be empty. Throws `InputError`.
RainSource rain_source(const Table& table, const std::string& rain_column);

/// How far the table's times are ahead of UTC, where Open-Meteo says so above the header.
std::optional<Seconds> offset_in_title(const Table& table);

}  // namespace furrow::input
