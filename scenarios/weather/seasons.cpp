#include "scenarios/weather/seasons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenarios/keys/times.hpp"
#include "scenarios/text/words.hpp"
#include "scenarios/weather/rainfall.hpp"

namespace furrow::input {
namespace {

/// When a record stops work, and why.
struct RainHistory {
    std::vector<Period> wet;
    std::vector<Period> gaps;
    std::vector<Period> stops;  ///< Both together.
};

RainHistory history_of(const Rainfall& rain, Length threshold) {
    // Loggers and observers are a little late now and then. That is no gap, and no break in the rain.
    const Seconds slack = std::min(rain.step / 4, minute * 15);
    RainHistory history;
    Seconds reached = rain.span.from;
    for (const auto& [period, depth] : rain.gaugings) {
        const bool follows_on = period.from - reached <= slack;
        if (!follows_on) history.gaps.push_back({reached, period.from});
        const Seconds length = period.to - period.from;
        const Length least = threshold * (length / hour) * (1 - 1e-9);
        if (depth >= least) history.wet.push_back({follows_on ? reached : period.from, period.to});
        reached = period.to;
    }
    if (rain.span.to - reached > slack) history.gaps.push_back({reached, rain.span.to});
    history.wet = merged(history.wet);
    history.stops = history.wet;
    history.stops.insert(history.stops.end(), history.gaps.begin(), history.gaps.end());
    history.stops = merged(history.stops);
    return history;
}

Seconds overlap(const Period& a, const Period& b) {
    return std::max(std::min(a.to, b.to) - std::max(a.from, b.from), {});
}

Seconds overlap(const std::vector<Period>& periods, const Period& with) {
    Seconds total;
    for (const Period& period : periods) total += overlap(period, with);
    return total;
}

Length depth_within(const Rainfall& rain, const Period& window) {
    Length total;
    for (const auto& [period, depth] : rain.gaugings)
        total += depth * (overlap(period, window) / (period.to - period.from));
    return total;
}

/// `window` runs from the start for as long as the season is judged. Rain that ended shortly before it is kept, in the
/// past, because the fields are still drying.
Season season_of(int year, const Period& window, const Rainfall& rain, const RainHistory& history, Seconds drying) {
    const Seconds start = window.from;
    Season season{.year = year,
                  .covers = rain.span.to - start,
                  .rain_depth = depth_within(rain, window),
                  .wet_time = overlap(history.wet, window)};
    for (const Period& period : history.stops) {
        if (period.to + drying > start) season.rain.push_back({period.from - start, period.to - start});
    }
    return season;
}

int date_at(Seconds time) { return static_cast<int>(std::floor(time / day)); }

/// The start of the season in each year that is to be played, on the record's clock.
std::vector<std::pair<int, Seconds>> starts_to_play(const WeatherTable& table, const Period& span,
                                                    const WeatherRecord& record, Seconds first_start,
                                                    const Origin& origin) {
    constexpr int longest_record = 400;  // Years. Each season holds all the rain after its start.
    const int first_year = year_of(date_at(span.from));
    const int last_year = year_of(date_at(span.to));
    const std::string covered =
        fmt::format("The record runs from {} to {}.", date_text(date_at(span.from)), date_text(date_at(span.to)));
    if (last_year - first_year > longest_record)
        throw InputError(origin, covered, "Correct the year of its first or last row.");

    const int date = date_at(first_start);
    std::map<int, Seconds> starts;
    for (int year = first_year - 1; year <= last_year + 1; ++year) {
        const Seconds start = table.steady(first_start + day * (same_day_in(year, date) - date));
        if (start >= span.from && start < span.to) starts.emplace(year, start);
    }
    std::vector<std::pair<int, Seconds>> chosen;
    for (const int year : record.years) {
        if (!starts.contains(year))
            throw InputError(origin, fmt::format("The record lacks the start date in {}.", year), covered);
        chosen.emplace_back(year, starts.at(year));
    }
    if (starts.empty()) throw InputError(origin, "The record lacks the start date in every year.", covered);
    if (chosen.empty()) chosen.assign(starts.begin(), starts.end());
    return chosen;
}

std::string days_text(Seconds span) { return span == day ? "1 day" : fmt::format("{:g} days", span / day); }

std::string wetness_sentence(const WeatherRecord& record, Seconds step) {
    const double least_mm = 1000 * record.threshold.si;
    const std::string rule = step == hour
                                 ? fmt::format("An hour is wet from {:g} mm", least_mm)
                                 : fmt::format("A row is wet throughout from {:.3g} mm, which is {:g} mm an hour",
                                               least_mm * (step / hour), least_mm);
    return fmt::format("{}. A season's totals are for {} from its start, and leave gaps out.", rule,
                       days_text(record.season));
}

}  // namespace

void add_seasons(Weather& weather, Table table, const WeatherRecord& record, Reading& in, const Origin& origin) {
    if (!in.start_date)
        throw InputError(origin, "A rain record needs the date on which work starts.",
                         "Add one at the top, such as `start: 2025-07-14 07:00`.");
    const Seconds first_start = day * *in.start_date + in.start_time;
    WeatherTable rows = weather_table(std::move(table), record);
    const Rainfall rain = rainfall_in(rows, record, in.notes);
    const RainHistory history = history_of(rain, record.threshold);
    weather.reading = rows.reading;
    weather.reading.insert(weather.reading.end(), rain.reading.begin(), rain.reading.end());
    weather.reading.push_back(wetness_sentence(record, rain.step));

    std::vector<std::string> gappy;
    for (const auto& [year, start] : starts_to_play(rows, rain.span, record, first_start, origin)) {
        const Period window{start, start + record.season};
        const Seconds missing = overlap(history.gaps, window);
        if (missing.si > 0) gappy.push_back(fmt::format("{} ({:g} h)", year, missing / hour));
        if (missing.si == 0 || record.gaps != Gaps::skip)
            weather.seasons.push_back(season_of(year, window, rain, history, weather.drying));
    }
    const std::string cause =
        fmt::format("The rain record has gaps within {} of the start in {}.", days_text(record.season), listed(gappy));
    if (weather.seasons.empty() || (record.gaps == Gaps::refuse && !gappy.empty())) {
        throw InputError(origin, cause, "Fill them, choose other `years`, or set `gaps: rain`.");
    }
    if (!gappy.empty()) {
        in.notes.warn(
            origin, cause + (record.gaps == Gaps::skip ? " Those years are skipped."
                                                       : " They count as rain; `gaps: skip` leaves those years out."));
    } else if (!history.gaps.empty()) {
        in.notes.warn(origin, fmt::format("The rain record has gaps of {:g} h in all, none within {} of the "
                                          "start. A run that reaches one finds rain.",
                                          overlap(history.gaps, rain.span) / hour, days_text(record.season)));
    }
}

}  // namespace furrow::input
