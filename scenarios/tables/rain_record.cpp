#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenarios/keys/measures.hpp"
#include "scenarios/keys/times.hpp"
#include "scenarios/sections/weather.hpp"
#include "scenarios/tables/table_file.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

/// One row: the rain that fell from `time` until the next step. Times count from 1970 on the scenario's clock.
struct Gauging {
    Seconds time;
    std::optional<Length> rain;
};

struct RainHistory {
    Period span;
    std::vector<Period> wet;
    std::vector<Period> gaps;
};

Headings rain_headings(const RainRecord& record) {
    Headings headings;
    const auto add = [&](const std::string& chosen, const char* key, std::initializer_list<const char*> usual) {
        if (!chosen.empty()) return headings.push_back({chosen, key});
        for (const char* spelling : usual) headings.push_back({spelling, key});
    };
    add(record.time_column, "date",
        {"datetime", "timestamp", "time_utc", "datetime_utc", "date/time", "mess_datum", "date"});
    add(record.rain_column, "rain", {"rain", "precip", "precipitation", "rainfall", "prcp", "r1", "niederschlag"});
    add("", "clock", {"time", "hour"});
    return headings;
}

/// Reads a row's time from a column of dates with times, or from one of each.
class RowClock {
public:
    RowClock(const Table& table, const RainRecord& record) : table_(table), clocks_(table.column("clock")) {
        const bool one_column = clocks_ && !table.column("date") && record.time_column.empty();
        dates_ = one_column ? *clocks_
                            : require_column(table, "date", record.time_column.empty() ? "time" : record.time_column,
                                             "Name the column of times with `time_column`.");
        if (one_column) clocks_.reset();
        order_ = table.date_order(dates_);
    }

    Seconds operator()(const Row& row) const {
        const Origin origin = table_.origin(row);
        auto moment = parse_moment(row.cells[dates_], origin, order_);
        if (moment && clocks_ && !moment->time) {
            const std::string& clock = row.cells[*clocks_];
            const auto time = parse_moment(clock.size() <= 2 ? clock + ":00" : clock, origin);
            if (!time)
                throw InputError(origin, fmt::format("{} is not a time of day.", in_quotes(clock)),
                                 "Write it as 08:00.");
            moment->time = time->time;
        }
        if (!moment || !moment->date) {
            refuse_day_number(row.cells[dates_], origin);
            throw InputError(origin, fmt::format("{} is not a date and time.", in_quotes(row.cells[dates_])),
                             "Write it as 2023-07-14 08:00.");
        }
        return day * *moment->date + Seconds{moment->time.value_or(0) - moment->zone.value_or(0)};
    }

private:
    const Table& table_;
    std::optional<std::size_t> clocks_;
    std::size_t dates_ = 0;
    DateOrder order_ = DateOrder::unknown;
};

std::vector<Gauging> gaugings_of(Reading& in, const RainRecord& record, const Origin& origin) {
    Table table =
        read_table({.file = record.file, .sheet = record.layer, .origin = origin}, rain_headings(record), in.notes);
    const RowClock clock(table, record);
    const std::size_t amounts = require_column(table, "rain", record.rain_column.empty() ? "rain" : record.rain_column,
                                               "Name the column of rain with `rain_column`.");
    table.learn_decimal_mark({amounts});
    const std::string& stated = record.unit.empty() ? table.columns[amounts].unit : record.unit;
    const std::string unit =
        stated.empty() || stated.starts_with("l/m") || stated.starts_with("L/m") ? "mm" : split(stated, '/').front();

    std::map<std::string, std::optional<Length>> known{{"", std::nullopt}};  // Few values recur many times.
    std::vector<Gauging> gaugings;
    for (const Row& row : table.rows) {
        const auto [value, is_new] = known.try_emplace(row.cells[amounts]);
        if (is_new) {
            Node cell = scalar_node(plain_amount(table, row, amounts, unit), table.origin(row));
            cell.key = table.columns[amounts].header;
            // Weather services mark a gap with -999.
            if (!cell.text.starts_with('-')) value->second = Length{measured(in, cell, {.m = 1}, {.max = 2})};
        }
        gaugings.push_back({.time = clock(row) + record.utc_offset, .rain = value->second});
    }
    if (std::ranges::none_of(gaugings, [](const Gauging& gauging) { return gauging.rain.has_value(); })) {
        throw InputError({record.file},
                         fmt::format("The column {} has no values.", in_quotes(table.columns[amounts].header)),
                         "Name the column of rain with `rain_column`.");
    }
    std::ranges::stable_sort(gaugings, {}, [](const Gauging& gauging) { return gauging.time.si; });
    return gaugings;
}

/// The commonest time from one row to the next.
Seconds step_of(const std::vector<Gauging>& gaugings, const std::string& file) {
    std::map<double, int> steps;
    for (std::size_t i = 1; i < gaugings.size(); ++i) ++steps[(gaugings[i].time - gaugings[i - 1].time).si];
    steps.erase(0);
    if (steps.empty()) throw InputError({file}, "The record has only one time.", "It needs a row for each hour.");
    return {std::ranges::max_element(steps, {}, [](const auto& step) { return step.second; })->first};
}

RainHistory history_of(const std::vector<Gauging>& gaugings, const RainRecord& record) {
    const Seconds step = step_of(gaugings, record.file);
    const Length least = record.threshold * std::min(step / hour, 1.0) * (1 - 1e-9);
    RainHistory history{.span = {gaugings.front().time, gaugings.back().time + step}};
    Seconds reached = history.span.from;
    for (const Gauging& gauging : gaugings) {
        const Period period{gauging.time, gauging.time + step};
        if (period.from > reached) history.gaps.push_back({reached, period.from});
        if (!gauging.rain) history.gaps.push_back(period);
        if (gauging.rain && *gauging.rain >= least) history.wet.push_back(period);
        reached = period.to;
    }
    history.wet = merged(history.wet);
    history.gaps = merged(history.gaps);
    return history;
}

Seconds overlap(const std::vector<Period>& periods, Period with) {
    Seconds total;
    for (const Period& period : periods)
        total += std::max(std::min(period.to, with.to) - std::max(period.from, with.from), {});
    return total;
}

/// Rain that ended shortly before the start is kept, in the past, because the fields are still drying.
Season season_from(int year, Seconds start, const std::vector<Period>& stops, const RainHistory& history,
                   Seconds drying) {
    Season season{.year = year, .covers = history.span.to - start};
    for (const Period& period : stops) {
        if (period.to + drying > start) season.rain.push_back({period.from - start, period.to - start});
    }
    return season;
}

std::vector<int> years_to_play(const Reading& in, const RainRecord& record, const RainHistory& history,
                               const Origin& origin) {
    const auto year_at = [](Seconds time) { return year_of(static_cast<int>(std::floor(time / day))); };
    std::vector<int> years;
    for (int year = year_at(history.span.from); year <= year_at(history.span.to); ++year) {
        const Seconds start = day * same_day_in(year, *in.start_date) + in.start_time;
        if (start >= history.span.from && start < history.span.to) years.push_back(year);
    }
    const std::string covered =
        fmt::format("The record runs from {} to {}.", date_text(static_cast<int>(history.span.from / day)),
                    date_text(static_cast<int>(history.span.to / day)));
    for (const int year : record.years) {
        if (std::ranges::count(years, year) == 0)
            throw InputError(origin, fmt::format("The record lacks the start date in {}.", year), covered);
    }
    if (years.empty()) throw InputError(origin, "The record lacks the start date in every year.", covered);
    return record.years.empty() ? years : record.years;
}

}  // namespace

std::vector<Season> read_seasons(Reading& in, const RainRecord& record, Seconds drying, const Origin& origin) {
    if (!in.start_date)
        throw InputError(origin, "A rain record needs the date on which work starts.",
                         "Add one at the top, such as `start: 2025-07-14 07:00`.");
    const RainHistory history = history_of(gaugings_of(in, record, origin), record);
    std::vector<Period> stops = history.wet;
    stops.insert(stops.end(), history.gaps.begin(), history.gaps.end());
    stops = merged(stops);

    std::vector<Season> seasons;
    std::vector<std::string> gappy;
    for (const int year : years_to_play(in, record, history, origin)) {
        const Seconds start = day * same_day_in(year, *in.start_date) + in.start_time;
        const Seconds missing = overlap(history.gaps, {start, start + record.season});
        if (missing.si > 0) gappy.push_back(fmt::format("{} ({:g} h)", year, missing / hour));
        if (missing.si == 0 || record.gaps != Gaps::skip)
            seasons.push_back(season_from(year, start, stops, history, drying));
    }
    const std::string cause = fmt::format("The rain record has gaps within {:g} days of the start in {}.",
                                          record.season / day, listed(gappy));
    if (seasons.empty() || (record.gaps == Gaps::refuse && !gappy.empty())) {
        throw InputError(origin, cause, "Fill them, choose other `years`, or set `gaps: rain`.");
    }
    if (!gappy.empty()) {
        in.notes.warn(
            origin, cause + (record.gaps == Gaps::skip ? " Those years are skipped."
                                                       : " They count as rain; `gaps: skip` leaves those years out."));
    } else if (!history.gaps.empty()) {
        in.notes.warn(origin, fmt::format("The rain record has gaps of {:g} h in all, none within {:g} days of the "
                                          "start. A run that reaches one finds rain.",
                                          overlap(history.gaps, history.span) / hour, record.season / day));
    }
    return seasons;
}

}  // namespace furrow::input
