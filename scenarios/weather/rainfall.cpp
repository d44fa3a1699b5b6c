#include "scenarios/weather/rainfall.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "scenarios/text/words.hpp"
#include "scenarios/weather/gauge.hpp"

namespace furrow::input {
namespace {

Seconds length_of(const Period& period) { return period.to - period.from; }

/// "10 min", "6 h"
std::string step_text(Seconds step) {
    return step < hour ? fmt::format("{:g} min", step / minute) : fmt::format("{:g} h", step / hour);
}

/// The commonest of these spans, and the shortest among equals; nothing if there are none.
std::optional<Seconds> commonest(const std::map<double, int>& counts) {
    if (counts.empty()) return std::nullopt;
    return Seconds{std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; })->first};
}

/// `times` are sorted and distinct.
std::optional<Seconds> commonest_step(const std::vector<Seconds>& times) {
    std::map<double, int> steps;
    for (std::size_t i = 1; i < times.size(); ++i) ++steps[(times[i] - times[i - 1]).si];
    return commonest(steps);
}

std::vector<Seconds> sorted_and_distinct(std::vector<Seconds> times) {
    std::ranges::sort(times, {}, &Seconds::si);
    times.erase(std::unique(times.begin(), times.end()), times.end());
    return times;
}

/// Turns rows into gaugings, in one of two ways: see `regular` and `reported`.
class RainfallReader {
public:
    RainfallReader(WeatherTable& weather, const WeatherRecord& record, Notes& notes)
        : weather_(weather), rows_(weather.table.rows), record_(record), notes_(notes), gauge_(weather, record.unit) {}

    Rainfall read() {
        Rainfall rain = weather_.rain.service.reports ? reported() : regular();
        if (rain.gaugings.empty()) {
            throw InputError({file()},
                             fmt::format("The column {} has no values.",
                                         in_quotes(weather_.table.columns[weather_.rain.column].header)),
                             "Name the column of rain with `rain_column`.");
        }
        rain.reading.insert(rain.reading.begin(), gauge_.reading());
        if (!gauge_.caution().empty()) notes_.warn({file()}, gauge_.caution());
        if (doubtful_ > 0) {
            notes_.warn(
                {file(), first_doubtful_},
                fmt::format(
                    "Values that {} marks as suspect or incomplete are taken as written: {} in all, from here on.",
                    weather_.rain.service.name.empty() ? "the record" : weather_.rain.service.name, doubtful_));
        }
        return rain;
    }

private:
    [[nodiscard]] const std::string& file() const { return weather_.table.file; }

    std::vector<RainReport> reports_in(const Row& row, Seconds span) {
        std::vector<RainReport> reports = gauge_.read(row, span);
        if (std::ranges::any_of(reports, &RainReport::doubtful) && doubtful_++ == 0) first_doubtful_ = row.line;
        return reports;
    }

    /// Blank rows within the hour are extra reports of other things. Further apart, they are gaps.
    [[nodiscard]] Seconds step_between(const std::vector<Seconds>& filled, const std::vector<Seconds>& all) const {
        const auto of_filled = commonest_step(filled);
        const auto step = of_filled && *of_filled <= hour ? of_filled : commonest_step(all);
        if (!step) throw InputError({file()}, "The record has only one time.", "It needs a row for each hour.");
        if (*step <= day) return *step;
        throw InputError(
            {file()},
            fmt::format("The record's rows are {:g} days apart, so they do not tell which days were wet.", *step / day),
            "Give a row for each hour or each day, the dry ones too.");
    }

    /// Each row has the rain of one step, or of the time to its neighbour where that is nearer.
    Rainfall regular() {
        std::vector<Seconds> filled;
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            if (gauge_.is_filled(rows_[i])) filled.push_back(weather_.times[i]);
        }
        filled = sorted_and_distinct(std::move(filled));
        const std::vector<Seconds> all = sorted_and_distinct(weather_.times);
        const Seconds step = step_between(filled, all);

        // A date names its own day, whatever the service does with hours.
        const bool daily = step == day;
        const bool at_end = (daily ? record_.stamps.value_or(Stamps::start) : weather_.stamps) == Stamps::end;
        const Seconds shift = daily && !record_.stamps ? weather_.rain.service.day_starts : Seconds{};
        const auto period_at = [&](Seconds time, Seconds span) {
            return at_end ? Period{time - span, time} : Period{time + shift, time + shift + span};
        };

        std::vector<std::optional<Length>> depths(filled.size());
        Clashes clashes;
        const auto span_at = [&](std::size_t slot) {
            if (at_end) return slot > 0 ? std::min(step, filled[slot] - filled[slot - 1]) : step;
            return slot + 1 < filled.size() ? std::min(step, filled[slot + 1] - filled[slot]) : step;
        };
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            if (!gauge_.is_filled(rows_[i])) continue;
            const std::size_t slot =
                std::ranges::lower_bound(filled, weather_.times[i].si, {}, &Seconds::si) - filled.begin();
            std::optional<Length>& depth = depths[slot];
            for (const RainReport& report : reports_in(rows_[i], span_at(slot))) {
                if (depth) clashes.note(rows_[i], *depth != report.depth);
                depth = std::max(depth.value_or(Length{}), report.depth);
            }
        }
        judge(clashes, filled.size());

        // Blank rows at either end are gaps too, unless they lie within a step of a filled one.
        const Seconds first = !filled.empty() && filled.front() - all.front() < step ? filled.front() : all.front();
        const Seconds last = !filled.empty() && all.back() - filled.back() < step ? filled.back() : all.back();
        Rainfall rain{.span = {period_at(first, step).from, period_at(last, step).to}, .step = step};
        for (std::size_t slot = 0; slot < filled.size(); ++slot) {
            if (const std::optional<Length>& depth = depths[slot])
                rain.gaugings.push_back({period_at(filled[slot], span_at(slot)), *depth});
        }
        rain.reading = {rows_sentence(step, at_end, shift)};
        return rain;
    }

    static std::string rows_sentence(Seconds step, bool at_end, Seconds shift) {
        if (shift.si != 0) {
            return fmt::format("Each row covers the 24 h from {} on {}.",
                               time_text((shift.si < 0 ? shift + day : shift).si),
                               shift.si < 0 ? "the day before its date" : "its date");
        }
        return fmt::format("Each row covers the {} {} its time; `stamps: {}` changes that.", step_text(step),
                           at_end ? "up to" : "from", at_end ? "start" : "end");
    }

    /// Rows whose time an earlier row has too.
    struct Clashes {
        std::size_t repeats = 0;
        std::size_t differing = 0;
        int first_line = 0;  ///< Of those that differ.

        void note(const Row& row, bool differs) {
            ++repeats;
            if (differs && differing++ == 0) first_line = row.line;
        }
    };

    /// A few come from the end of summer time or from joining two files. Many mean that two records are mixed.
    void judge(const Clashes& clashes, std::size_t times) {
        if (clashes.differing == 0) return;
        const Origin origin{file(), clashes.first_line};
        if (4 * clashes.repeats > times) {
            throw InputError(
                origin, "This row has the time of an earlier one and other rain, and many more times are repeated.",
                "If there are several places, choose one with `station_column` and `station`. If a column "
                "holds the hours, head it 'hour'.");
        }
        notes_.warn(
            origin,
            fmt::format("Where a time is repeated with other rain, the greater is taken: {} in all, from here on.",
                        clashes.differing));
    }

    /// The last report of each span in each hour, which for airports has the whole hour's rain. Special reports in
    /// between hold a part of it, and LCD's summaries of a day or a month hold none.
    std::map<std::pair<double, double>, Gauging> last_in_each_hour() {
        const auto types = find_column(weather_.table, spellings::report_type);
        const bool has_spans = weather_.rain.service.flags == RainFlags::isd;
        std::vector<std::size_t> order(rows_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::size_t i) { return weather_.times[i].si; });

        std::map<std::pair<double, double>, Gauging> sums;  // By span, and then by hour.
        for (const std::size_t i : order) {
            const std::string type = types ? squeezed(rows_[i].cells[*types]) : "";
            if (type.starts_with("fm16") || (!has_spans && (type == "sod" || type == "som"))) continue;
            for (const RainReport& report : reports_in(rows_[i], hour)) {
                const Seconds end = weather_.times[i] + (weather_.stamps == Stamps::end ? Seconds{} : report.span);
                const auto [sum, is_new] = sums.try_emplace({report.span.si, std::ceil(end / hour)});
                if (is_new || !repeats_routine(type, end, sum->second))
                    sum->second = {{end - report.span, end}, std::max(sum->second.depth, report.depth)};
            }
        }
        return sums;
    }

    /// A synoptic report on the hour passes on the airport's own from a few minutes before.
    static bool repeats_routine(const std::string& type, Seconds end, const Gauging& earlier) {
        return type.starts_with("fm12") && end - earlier.period.to <= minute * 15;
    }

    /// Sums over spans that may overlap. The shortest count first, and a longer one fills the time that they leave
    /// with the rain that they leave.
    Rainfall reported() {
        std::map<double, Gauging> known;  // By their starts.
        std::map<double, int> spans;
        for (const auto& [key, sum] : last_in_each_hour()) {
            if (fill_in(known, sum)) ++spans[key.first];
        }
        Rainfall rain{.step = commonest(spans).value_or(hour)};
        for (const auto& [start, gauging] : known) rain.gaugings.push_back(gauging);
        if (!known.empty()) rain.span = {rain.gaugings.front().period.from, rain.gaugings.back().period.to};
        rain.reading = {
            fmt::format("Each routine report covers the {} {} its time{}.", step_text(rain.step),
                        weather_.stamps == Stamps::end ? "up to" : "from",
                        spans.size() > 1 ? ", or another span that it states; the shortest count first" : "")};
        return rain;
    }

    /// Returns whether the sum told anything new.
    static bool fill_in(std::map<double, Gauging>& known, const Gauging& sum) {
        std::vector<Period> holes;
        Length counted_already;
        Seconds covered;
        Seconds reached = sum.period.from;
        auto other = known.lower_bound(reached.si);
        if (other != known.begin()) --other;
        for (; other != known.end() && other->first < sum.period.to.si; ++other) {
            const auto& [period, depth] = other->second;
            const Period shared{std::max(period.from, sum.period.from), std::min(period.to, sum.period.to)};
            if (shared.to <= shared.from) continue;
            if (shared.from > reached) holes.push_back({reached, shared.from});
            counted_already += depth * (length_of(shared) / length_of(period));
            covered += length_of(shared);
            reached = shared.to;
        }
        if (reached < sum.period.to) holes.push_back({reached, sum.period.to});

        // A report that comes a few minutes early still follows on from the one before.
        const Length left = covered <= minute * 15 ? sum.depth : std::max(sum.depth - counted_already, Length{});
        const Seconds open = length_of(sum.period) - covered;
        // Sums end on the hour and airports report before it. The minutes between say nothing of when rain fell.
        if (open <= minute * 15) return false;
        for (const Period& hole : holes) known.emplace(hole.from.si, Gauging{hole, left * (length_of(hole) / open)});
        return true;
    }

    const WeatherTable& weather_;
    const std::vector<Row>& rows_;
    const WeatherRecord& record_;
    Notes& notes_;
    RainGauge gauge_;
    std::size_t doubtful_ = 0;
    int first_doubtful_ = 0;
};

}  // namespace

Rainfall rainfall_in(WeatherTable& weather, const WeatherRecord& record, Notes& notes) {
    return RainfallReader(weather, record, notes).read();
}

}  // namespace furrow::input
