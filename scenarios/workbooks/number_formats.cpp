#include "scenarios/workbooks/number_formats.hpp"

#include <algorithm>
#include <cmath>

#include "scenarios/text/words.hpp"
#include "sim/model/units.hpp"

namespace furrow::input {
namespace {

/// The part of a format's code that applies to positive numbers, in lower case.
struct FormatCode {
    std::string symbols;  ///< That stand for digits and for parts of a date.
    std::string literal;  ///< That is shown as it is.
};

FormatCode take_apart(std::string_view written) {
    const std::string code = replaced(lower_case(written), "general", "0");
    FormatCode parts;
    for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        const char c = code[at];
        if (c == '"' || c == '[') {
            const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
            const std::string inside = code.substr(at + 1, end - at - 1);
            // Brackets also hold colours, conditions and currencies.
            const bool elapsed = c == '[' && !inside.empty() && inside.find_first_not_of("hms") == std::string::npos;
            if (elapsed) parts.symbols += 'h';
            if (c == '"') parts.literal += inside;
            at = end;
        } else if (c == '\\' || c == '_' || c == '*') {
            // The next character is shown, leaves a space of its width, or fills the cell.
            if (++at < code.size() && c == '\\') parts.literal += code[at];
        } else {
            parts.symbols += c;
        }
    }
    return parts;
}

}  // namespace

ShownAs built_in_format(int id) {
    const auto within = [id](int first, int last) { return id >= first && id <= last; };
    if (within(9, 10)) return ShownAs::percentage;
    if (id == 22) return ShownAs::date_and_time;
    if (within(18, 21) || within(32, 33) || within(45, 47)) return ShownAs::time;
    const bool east_asian_date = within(27, 36) || within(50, 58);
    return within(14, 17) || east_asian_date ? ShownAs::date : ShownAs::number;
}

ShownAs coded_format(std::string_view code) {
    const FormatCode parts = take_apart(code);
    const auto has = [&](const char* any) { return parts.symbols.find_first_of(any) != std::string::npos; };
    if (has("%")) return ShownAs::percentage;
    if (has("hs")) return has("yd") ? ShownAs::date_and_time : ShownAs::time;
    if (has("ymd") && !has("0#")) return ShownAs::date;
    return trimmed(parts.literal) == "%" ? ShownAs::percent_sign : ShownAs::number;
}

Cell formatted_cell(double value, ShownAs format, bool from_1904) {
    constexpr double last_day = 2'958'465;  // 31 December 9999.
    constexpr double days_in_year = 366;    // A greater time is a date whose day is hidden.
    if (format == ShownAs::percentage) return number_cell(100 * value, "%");
    if (format == ShownAs::percent_sign) return number_cell(value, "%");
    if (format == ShownAs::number || std::abs(value) > last_day) return number_cell(value);
    if (value < (format == ShownAs::time ? days_in_year : 1)) return time_cell(value * day.si);

    const int day_of_1970 = from_1904 ? 24'107 : 25'569;
    const double seconds = std::round(value * day.si);
    const double time_of_day = std::fmod(seconds, day.si);
    const std::string date = date_text(static_cast<int>(seconds / day.si) - day_of_1970);
    return {format == ShownAs::date && time_of_day == 0 ? date : date + " " + time_text(time_of_day)};
}

}  // namespace furrow::input
