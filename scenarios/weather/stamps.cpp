#include "scenarios/weather/stamps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "scenarios/text/words.hpp"
#include "scenarios/weather/services.hpp"

namespace furrow::input {
namespace {

bool is_digits(const std::string& cell) { return !cell.empty() && std::ranges::all_of(cell, is_digit); }

/// Programs that hold a column as floating point write the hour 8 as 8.0, and 20240714 as 20240714.0.
std::string whole_text(const std::string& cell) {
    const bool has_idle_zero = cell.ends_with(".0") || cell.ends_with(",0");
    return has_idle_zero && is_digits(cell.substr(0, cell.size() - 2)) ? cell.substr(0, cell.size() - 2) : cell;
}

Seconds time_of(const Moment& moment) { return day * moment.date.value_or(0) + Seconds{moment.time.value_or(0)}; }

/// Builds each row's moment from its date, and then from the columns that refine it.
class StampReader {
public:
    explicit StampReader(const Table& table) : table_(table) {}

    StampedRows read(const std::string& time_column) {
        read_dates(time_column);
        const bool only_dates =
            std::ranges::all_of(moments_, [](const Moment& moment) { return moment.time.value_or(0) == 0; });
        if (const auto hours = only_dates ? refining_column(spellings::time, spellings::short_hour) : std::nullopt) {
            read_hours(*hours);
            const bool on_the_hour = std::ranges::all_of(
                moments_, [](const Moment& moment) { return std::fmod(time_of(moment).si, hour.si) == 0; });
            if (const auto minutes =
                    on_the_hour ? refining_column(spellings::minute, spellings::short_minute) : std::nullopt)
                read_minutes(*minutes);
        }

        const auto any_at = [&](double time) {
            return std::ranges::count(moments_, std::optional(time), &Moment::time) > 0;
        };
        result_.hours_from_one = any_at(day.si) && !any_at(0);
        for (const Moment& moment : moments_) {
            result_.stamps.push_back({.time = time_of(moment)});
            if (moment.zone) result_.stamps.back().zone = Seconds{*moment.zone};
        }
        return std::move(result_);
    }

private:
    void read_dates(const std::string& time_column) {
        if (!time_column.empty()) return read_whole_dates(named_column(table_, time_column, "time_column"));
        if (const auto dates = find_column(table_, spellings::date)) return read_whole_dates(*dates);
        const auto years = find_column(table_, spellings::year);
        const auto months = find_column(table_, spellings::month);
        const auto days = find_column(table_, spellings::day_of_month);
        if (years && months && days) return read_split_dates(*years, *months, *days);
        const auto counts = find_column(table_, spellings::day_of_year);
        if (years && counts) return read_counted_dates(*years, *counts);
        const auto times = find_column(table_, spellings::time);
        read_whole_dates(
            times ? *times : require_column(table_, "time", "time", "Name the column of times with `time_column`."));
    }

    void read_whole_dates(std::size_t column) {
        result_.columns = {column};
        if (holds_unix_times(column)) return read_unix_times(column);
        const DateOrder order = table_.date_order(column);
        for (const Row& row : table_.rows) add_date(row, whole_text(row.cells[column]), order);
    }

    void read_split_dates(std::size_t years, std::size_t months, std::size_t days) {
        result_.columns = {years, months, days};
        for (const Row& row : table_.rows)
            add_date(row, fmt::format("{}-{}-{}", whole_in(row, years, 1000, 9999), whole_text(row.cells[months]),
                                      whole_in(row, days, 1, 31)));
    }

    void read_counted_dates(std::size_t years, std::size_t counts) {
        result_.columns = {years, counts};
        for (const Row& row : table_.rows) {
            const int year = whole_in(row, years, 1000, 9999);
            const int new_year = same_day_in(year, 0);
            moments_.push_back({.date = new_year + whole_in(row, counts, 1, same_day_in(year + 1, 0) - new_year) - 1});
        }
    }

    /// Seconds from 1970 have as many digits as 2023071408, but only they are whole minutes in every row.
    [[nodiscard]] bool holds_unix_times(std::size_t column) const {
        return table_.rows.size() > 1 && std::ranges::all_of(table_.rows, [&](const Row& row) {
                   const std::string& cell = row.cells[column];
                   return (cell.size() == 9 || cell.size() == 10) && is_digits(cell) && std::stoll(cell) % 60 == 0;
               });
    }

    void read_unix_times(std::size_t column) {
        const Seconds zone = offset_in_title(table_).value_or(Seconds{});
        for (const Row& row : table_.rows) {
            const Seconds local = Seconds{std::stod(row.cells[column])} + zone;
            moments_.push_back(
                {.date = static_cast<int>(local / day), .time = std::fmod(local.si, day.si), .zone = zone.si});
        }
    }

    void add_date(const Row& row, const std::string& text, DateOrder order = DateOrder::unknown) {
        const Origin origin = table_.origin(row);
        const auto moment = parse_moment(text, origin, order);
        if (!moment || !moment->date) {
            refuse_day_number(text, origin);
            throw InputError(origin, fmt::format("{} is not a date and time.", in_quotes(text)),
                             "Write it as 2023-07-14 08:00.");
        }
        moments_.push_back(*moment);
    }

    [[nodiscard]] std::optional<std::size_t> refining_column(Spellings plain, Spellings doubtful) const {
        for (const std::string& name : split(plain, '|')) {
            const auto column = find_column(table_, name);
            if (column && std::ranges::count(result_.columns, *column) == 0) return column;
        }
        const auto column = find_column(table_, doubtful);
        return column && times_repeat() ? column : std::nullopt;
    }

    /// More than a few, which a change of the clocks or a slip would explain.
    [[nodiscard]] bool times_repeat() const {
        std::set<double> distinct;
        for (const Moment& moment : moments_) distinct.insert(time_of(moment).si);
        return 4 * distinct.size() < 3 * moments_.size();
    }

    /// 8, 800, 0800 and 08:00 are one time. Where any is written as 800, 30 is half past midnight.
    void read_hours(std::size_t column) {
        result_.columns.push_back(column);
        const DateOrder order = table_.date_order(column);  // The column may repeat the date.
        const bool packed = std::ranges::any_of(table_.rows, [&](const Row& row) {
            const std::string cell = whole_text(row.cells[column]);
            return is_digits(cell) && cell.size() > 2;
        });
        for (std::size_t i = 0; i < moments_.size(); ++i) {
            const Row& row = table_.rows[i];
            const std::string cell = whole_text(row.cells[column]);
            std::string clock = cell;
            if (is_digits(cell) && cell.size() <= 4)
                clock = packed ? fmt::format("{:0>4}", cell).insert(2, ":") : cell + ":00";
            const auto time = parse_moment(clock, table_.origin(row), order);
            if (!time || !time->time)
                throw InputError(table_.origin(row), fmt::format("{} is not a time of day.", in_quotes(cell)),
                                 "Write it as 08:00.");
            moments_[i].time = time->time;
            if (time->zone) moments_[i].zone = time->zone;
        }
    }

    void read_minutes(std::size_t column) {
        result_.columns.push_back(column);
        for (std::size_t i = 0; i < moments_.size(); ++i)
            moments_[i].time = moments_[i].time.value_or(0) + minute.si * whole_in(table_.rows[i], column, 0, 59);
    }

    [[nodiscard]] int whole_in(const Row& row, std::size_t column, int least, int most) const {
        const auto number = parse_number(row.cells[column], table_.origin(row), table_.mark);
        if (number && *number >= least && *number <= most && *number == std::floor(*number))
            return static_cast<int>(*number);
        throw InputError(
            table_.origin(row),
            fmt::format("{} cannot be {}.", in_quotes(table_.columns[column].header), in_quotes(row.cells[column])),
            fmt::format("Give a whole number from {} to {}.", least, most));
    }

    const Table& table_;
    std::vector<Moment> moments_;  ///< One for each row.
    StampedRows result_;
};

}  // namespace

StampedRows read_stamps(const Table& table, const std::string& time_column) {
    return StampReader(table).read(time_column);
}

}  // namespace furrow::input
