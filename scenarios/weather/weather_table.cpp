#include "scenarios/weather/weather_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "scenarios/text/words.hpp"
#include "scenarios/weather/stamps.hpp"

namespace furrow::input {
namespace {

/// DWD's station 00662 is 662 inside its file.
std::string plain_station(const std::string& id) {
    const std::size_t first = id.find_first_not_of('0');
    return first != std::string::npos ? folded(id.substr(first)) : id.substr(0, 1);
}

/// Drops the rows of other stations, and returns a sentence if there is a station to name.
std::string keep_chosen_stations(Table& table, const WeatherRecord& record) {
    const auto column = record.station_column.empty() ? find_column(table, spellings::station)
                                                      : named_column(table, record.station_column, "station_column");
    if (!column && record.stations.empty()) return "";
    const std::size_t ids =
        column ? *column
               : require_column(table, "station", "station", "Name it with `station_column`, or remove `station`.");

    std::vector<std::string> found;
    std::set<std::string> seen;
    std::string above;
    for (Row& row : table.rows) {
        std::string& id = row.cells[ids];
        if (id.empty()) id = above;  // People name a station only in its first row.
        above = id;
        if (!id.empty() && seen.insert(plain_station(id)).second) found.push_back(id);
    }
    if (record.stations.empty() && found.size() > 1) {
        throw InputError(
            {table.file}, fmt::format("The record holds {}: {}.", counted(found.size(), "station"), listed(found)),
            fmt::format("Say which to use, such as `station: {}` under `weather`.", in_quotes(found.front())));
    }
    if (record.stations.empty()) return found.empty() ? "" : fmt::format("The station is {}.", found.front());

    std::set<std::string> chosen;
    for (const std::string& station : record.stations) {
        if (!seen.contains(plain_station(station)))
            throw InputError({table.file}, fmt::format("The record has no station {}.", in_quotes(station)),
                             suggestion(station, found));
        chosen.insert(plain_station(station));
    }
    std::erase_if(table.rows, [&](const Row& row) { return !chosen.contains(plain_station(row.cells[ids])); });
    return fmt::format("The station is {}, of {} in the file.", listed(record.stations), found.size());
}

/// "UTC+02:00"
std::string zone_text(Seconds zone) {
    return zone.si == 0 ? "UTC" : (zone.si > 0 ? "UTC+" : "UTC-") + time_text(std::abs(zone.si));
}

/// What the file or its service says of stamps that carry no offset; or nothing.
std::string clock_name(const Table& table, const Column& dates, const Service& service) {
    if (const auto offset = offset_in_title(table)) return zone_text(*offset);
    std::string words = lower_case(dates.header);
    for (const std::string& line : title_lines(table)) {
        if (line.starts_with("Dates (")) words += lower_case(line);  // NASA POWER ends this line with its clock.
    }
    if (words.find("utc") != std::string::npos) return "UTC";
    return std::string(words.find("lst") != std::string::npos && service.name == "NASA POWER" ? "local solar time"
                                                                                              : service.clock);
}

std::string clock_sentence(const WeatherTable& weather, const StampedRows& rows, const WeatherRecord& record) {
    const Table& table = weather.table;
    std::vector<std::string> headers;
    headers.reserve(rows.columns.size());
    for (const std::size_t column : rows.columns) headers.push_back(in_quotes(table.columns[column].header));
    std::set<std::string> zones;
    for (const Stamp& stamp : rows.stamps) {
        if (stamp.zone) zones.insert(zone_text(*stamp.zone));
    }
    const std::string clock = zones.empty()
                                  ? clock_name(table, table.columns[rows.columns.front()], weather.rain.service)
                                  : listed({zones.begin(), zones.end()}, 4);
    const std::string source =
        fmt::format("Times are from {}{}", listed(headers), clock.empty() ? "" : ", in " + clock);
    if (!record.utc_offset) return source + ", and are taken as the scenario's own; `utc_offset` shifts them.";
    return fmt::format("{}. The scenario's clock is {:g} h {} {}.", source, std::abs(*record.utc_offset / hour),
                       record.utc_offset->si < 0 ? "behind" : "ahead of", zones.empty() ? "them" : "UTC");
}

/// Stamps with an offset are local already, unless the scenario says how far its own clock is from UTC.
void set_clock(WeatherTable& weather, std::vector<Stamp> stamps, std::optional<Seconds> utc_offset) {
    for (const Stamp& stamp : stamps) weather.times.push_back(stamp.time - stamp.zone.value_or(Seconds{}));
    std::ranges::stable_sort(stamps, {}, [](const Stamp& stamp) { return stamp.time.si; });
    for (const Stamp& stamp : stamps) {
        const Seconds lead = utc_offset.value_or(stamp.zone.value_or(Seconds{}));
        if (weather.leads.empty() || weather.leads.rbegin()->second != lead) weather.leads.emplace(stamp.time.si, lead);
    }
}

}  // namespace

Seconds WeatherTable::steady(Seconds local) const {
    const auto later = leads.upper_bound(local.si);
    return local - (later == leads.begin() ? later : std::prev(later))->second;
}

WeatherTable weather_table(Table table, const WeatherRecord& record) {
    const std::string station = keep_chosen_stations(table, record);
    const StampedRows rows = read_stamps(table, record.time_column);
    const RainSource rain = rain_source(table, record.rain_column);
    WeatherTable weather{.table = std::move(table), .rain = rain};
    weather.stamps = record.stamps.value_or(rows.hours_from_one ? Stamps::end : rain.service.stamps);
    set_clock(weather, rows.stamps, record.utc_offset);
    if (!station.empty()) weather.reading.push_back(station);
    weather.reading.push_back(clock_sentence(weather, rows, record));
    return weather;
}

}  // namespace furrow::input
