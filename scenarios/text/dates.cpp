#include "scenarios/text/dates.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>
#include <cmath>
#include <vector>

#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

namespace chrono = std::chrono;

/// A run of digits or of letters, and the punctuation before it.
struct Token {
    std::string text;
    char after = ' ';

    [[nodiscard]] bool is_number() const { return is_digit(text.front()); }
    [[nodiscard]] int number() const { return is_number() && text.size() <= 9 ? std::stoi(text) : -1; }
};
using Tokens = std::vector<Token>;

constexpr std::array<std::string_view, 12> month_names{"january",   "february", "march",    "april",
                                                       "may",       "june",     "july",     "august",
                                                       "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekday_names{"monday", "tuesday",  "wednesday", "thursday",
                                                        "friday", "saturday", "sunday"};

/// From 1; 0 if `word` starts none of the names.
template <std::size_t Count>
int position_among(const std::array<std::string_view, Count>& names, const std::string& word) {
    for (std::size_t i = 0; i < Count; ++i) {
        if (word.size() >= 3 && names[i].starts_with(word)) return static_cast<int>(i) + 1;
    }
    return 0;
}

bool is_filler(const std::string& word) {
    return word == "t" || word == "st" || word == "nd" || word == "rd" || word == "th" || word == "at" ||
           word == "of" || position_among(weekday_names, word) > 0;
}

/// Appends a run of digits, cutting 202507140830 into its parts.
void add_digits(Tokens& tokens, const std::string& run, char after) {
    const bool packed_date = tokens.empty() && run.size() >= 8 && run.size() <= 14 && run.size() % 2 == 0;
    const bool packed_time = tokens.size() == 3 && (run.size() == 4 || run.size() == 6);
    const std::size_t first = packed_date ? 4 : packed_time ? 2 : run.size();
    tokens.push_back({run.substr(0, first), after});
    for (std::size_t at = first; at < run.size(); at += 2) {
        tokens.push_back({run.substr(at, 2), tokens.size() > 3 ? ':' : '-'});
    }
}

Tokens tokens_of(std::string_view written) {
    constexpr std::size_t longest = 64;
    if (written.size() > longest) return {};
    const std::string text = replaced(replaced(lower_case(written), "a.m.", "am"), "p.m.", "pm");
    Tokens tokens;
    char after = ' ';
    for (std::size_t at = 0; at < text.size();) {
        const auto same_class = is_digit(text[at]) ? is_digit : is_letter;
        if (!same_class(text[at])) {
            after = text[at++];
            continue;
        }
        std::string run;
        while (at < text.size() && same_class(text[at])) run += text[at++];
        if (is_digit(run.front())) {
            add_digits(tokens, run, after);
        } else if (!is_filler(run)) {
            tokens.push_back({run, after});
        }
        after = ' ';
    }
    return tokens;
}

bool starts_with_time(const Tokens& tokens) {
    return tokens.size() < 3 || tokens[1].after == ':' || tokens[1].text == "am" || tokens[1].text == "pm";
}

DateOrder proven_order(const Tokens& tokens) {
    if (starts_with_time(tokens) || !tokens[0].is_number() || !tokens[1].is_number() || tokens[0].text.size() > 2) {
        return DateOrder::unknown;
    }
    if (tokens[1].number() > 12) return DateOrder::month_first;
    return tokens[0].number() > 12 || tokens[1].after == '.' ? DateOrder::day_first : DateOrder::unknown;
}

std::optional<int> date_of(const Tokens& tokens, std::string_view text, DateOrder order, const Origin& origin) {
    const bool year_first = tokens[0].is_number() && tokens[0].text.size() == 4;
    const Token& year = tokens[year_first ? 0 : 2];
    const Token& first = tokens[year_first ? 1 : 0];
    const Token& second = tokens[year_first ? 2 : 1];
    if (!year.is_number() || (year.text.size() != 4 && year.text.size() != 2)) return std::nullopt;

    if (order == DateOrder::unknown) order = proven_order(tokens);
    if (year_first || !first.is_number()) order = DateOrder::month_first;
    if (!second.is_number()) order = DateOrder::day_first;
    const Token& month_token = order == DateOrder::day_first ? second : first;
    const int month = month_token.is_number() ? month_token.number() : position_among(month_names, month_token.text);
    const int day = (order == DateOrder::day_first ? first : second).number();
    if (month < 1 || day < 1 || month > 99 || day > 99) return std::nullopt;
    if (order == DateOrder::unknown && day != month) {
        throw InputError(origin,
                         fmt::format("The date {} is ambiguous: its day may come first or second.", in_quotes(text)),
                         "Write it as year-month-day, such as 2025-04-03.");
    }

    const int century = year.text.size() == 4 ? 0 : year.number() < 70 ? 2000 : 1900;
    const chrono::year_month_day date = chrono::year(century + year.number()) / month / day;
    if (!date.ok()) {
        throw InputError(origin, fmt::format("There is no such date as {}.", in_quotes(text)),
                         "Write it as year-month-day, such as 2025-04-03.");
    }
    return static_cast<int>(chrono::sys_days(date).time_since_epoch().count());
}

/// Reads hours and any ":minutes:seconds" from `at`, and moves past them.
std::optional<double> clock_from(const Tokens& tokens, std::size_t& at) {
    if (tokens[at].number() < 0 || tokens[at].number() > 24) return std::nullopt;
    double seconds = 3600.0 * tokens[at++].number();
    for (const double unit : {60.0, 1.0}) {
        if (at == tokens.size() || tokens[at].after != ':') break;
        if (tokens[at].number() < 0 || tokens[at].number() > 59) return std::nullopt;
        seconds += unit * tokens[at++].number();
    }
    const bool has_seconds = at >= 3 && tokens[at - 1].after == ':' && tokens[at - 2].after == ':';
    if (has_seconds && at < tokens.size() && tokens[at].after == '.' && tokens[at].is_number()) {
        seconds += std::stod("0." + tokens[at++].text);
    }
    return seconds <= 86400 ? std::optional(seconds) : std::nullopt;
}

/// Reads the time of day and its zone. False if anything else follows.
bool read_time(const Tokens& tokens, std::size_t at, Moment& moment) {
    constexpr double half_day = 12 * 3600;
    moment.time = clock_from(tokens, at);
    if (!moment.time) return false;
    if (at < tokens.size() && (tokens[at].text == "am" || tokens[at].text == "pm")) {
        if (*moment.time >= half_day + 3600) return false;
        moment.time = std::fmod(*moment.time, half_day) + (tokens[at++].text == "pm" ? half_day : 0);
    }
    if (at < tokens.size() && (tokens[at].text == "z" || tokens[at].text == "utc" || tokens[at].text == "gmt")) {
        moment.zone = 0;
        ++at;
    }
    if (moment.date && at < tokens.size() && (tokens[at].after == '+' || tokens[at].after == '-')) {
        const double sign = tokens[at].after == '+' ? 1 : -1;
        const int packed = tokens[at].text.size() == 4 ? tokens[at++].number() : -1;
        const int hours = packed / 100;
        if (packed < 0 && at == tokens.size()) return false;
        const auto ahead = packed >= 0 ? std::optional(hours * 3600.0 + packed % 100 * 60.0) : clock_from(tokens, at);
        if (!ahead) return false;
        moment.zone = sign * *ahead;
    }
    return at == tokens.size();
}

chrono::year_month_day calendar_day(int date) { return chrono::sys_days(chrono::days(date)); }

}  // namespace

std::optional<Moment> parse_moment(std::string_view text, const Origin& origin, DateOrder order) {
    const Tokens tokens = tokens_of(text);
    if (tokens.size() < 2 || trimmed(text).starts_with('-')) return std::nullopt;
    Moment moment;
    if (starts_with_time(tokens)) return read_time(tokens, 0, moment) ? std::optional(moment) : std::nullopt;
    moment.date = date_of(tokens, text, order, origin);
    return moment.date && (tokens.size() == 3 || read_time(tokens, 3, moment)) ? std::optional(moment) : std::nullopt;
}

DateOrder order_shown_by(std::string_view text) { return proven_order(tokens_of(text)); }

int year_of(int date) { return static_cast<int>(calendar_day(date).year()); }

int same_day_in(int year, int date) {
    const chrono::year_month_day day = calendar_day(date);
    return static_cast<int>(chrono::sys_days(chrono::year(year) / day.month() / day.day()).time_since_epoch().count());
}

std::string date_text(int date) {
    const chrono::year_month_day day = calendar_day(date);
    return fmt::format("{:04}-{:02}-{:02}", year_of(date), static_cast<unsigned>(day.month()),
                       static_cast<unsigned>(day.day()));
}

std::string time_text(double seconds) {
    const long whole = std::lround(seconds);
    const std::string text = fmt::format("{:02}:{:02}", whole / 3600, whole / 60 % 60);
    return whole % 60 == 0 ? text : fmt::format("{}:{:02}", text, whole % 60);
}

}  // namespace furrow::input
