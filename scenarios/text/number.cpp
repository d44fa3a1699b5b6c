#include "scenarios/text/number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

constexpr auto nowhere = std::string_view::npos;

std::size_t digits_from(std::string_view text, std::size_t at) {
    std::size_t count = 0;
    while (at + count < text.size() && is_digit(text[at + count])) ++count;
    return count;
}

/// The digits at the start of `text`, with the marks between them.
std::string_view numeral_of(std::string_view text) {
    std::size_t end = 0;
    for (; end < text.size(); ++end) {
        const char c = text[end];
        if (is_digit(c)) continue;
        const std::size_t following = digits_from(text, end + 1);
        const bool is_mark = (c == '.' || c == ',') && following > 0;
        const bool is_gap = (c == ' ' || c == '\'' || c == '_') && end > 0 && following == 3;
        if (!is_mark && !is_gap) break;
    }
    return text.substr(0, end);
}

/// The decimal mark, if the numeral's own shape proves it.
DecimalMark proven_mark(std::string_view numeral) {
    const std::size_t last = numeral.find_last_of(".,");
    if (last == nowhere) return DecimalMark::unknown;
    const bool is_point = numeral[last] == '.';
    const bool repeats = numeral.find(numeral[last]) != last;
    if (repeats) return is_point ? DecimalMark::comma : DecimalMark::point;
    const bool could_group =
        last >= 1 && last <= 3 && numeral[0] != '0' && numeral.size() == last + 4 && digits_from(numeral, 0) == last;
    if (could_group) return DecimalMark::unknown;
    return is_point ? DecimalMark::point : DecimalMark::comma;
}

char decimal_character(std::string_view numeral, DecimalMark known, const Origin& origin) {
    const DecimalMark proven = proven_mark(numeral);
    const DecimalMark mark = proven == DecimalMark::unknown ? known : proven;
    if (mark == DecimalMark::comma) return ',';
    const std::size_t doubtful = numeral.find_first_of(mark == DecimalMark::unknown ? ".," : ",");
    if (mark == DecimalMark::point || doubtful == nowhere) return '.';
    const std::string_view before = numeral.substr(0, doubtful);
    const std::string_view after = numeral.substr(doubtful + 1);
    throw InputError(
        origin,
        fmt::format("'{0}' is ambiguous: it may be {1}{2}, or {1} and {2} thousandths.", numeral, before, after),
        fmt::format("Write {0}{1} or {0}.{1}0.", before, after));
}

/// As `from_chars` reads it; empty if the groups are not those of thousands (or of lakhs).
std::string without_grouping(std::string_view numeral, char decimal) {
    std::string plain;
    for (std::size_t i = 0; i < numeral.size(); ++i) {
        if (is_digit(numeral[i]) || numeral[i] == decimal) {
            plain += numeral[i] == decimal ? '.' : numeral[i];
            continue;
        }
        const std::size_t group = digits_from(numeral, i + 1);
        const bool lakhs = numeral[i] == ',' && group == 2 && numeral.substr(i + 3).starts_with(',');
        if (group != 3 && !lakhs) return "";
    }
    return plain;
}

std::size_t exponent_length(std::string_view text) {
    if (!text.starts_with('e') && !text.starts_with('E')) return 0;
    const std::size_t first = text.size() > 1 && (text[1] == '+' || text[1] == '-') ? 2 : 1;
    const std::size_t digits = digits_from(text, first);
    return digits > 0 ? first + digits : 0;
}

std::string_view without_sign(std::string_view text) {
    return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

}  // namespace

std::optional<LeadingNumber> leading_number(std::string_view text, const Origin& origin, DecimalMark mark) {
    text = trimmed(text);
    const double sign = text.starts_with('-') ? -1 : 1;
    text = without_sign(text);
    const std::string_view numeral = numeral_of(text);
    text.remove_prefix(numeral.size());
    if (text.starts_with('.')) text.remove_prefix(1);

    const std::size_t exponent = exponent_length(text);
    if (exponent > 0) mark = numeral.find(',') == nowhere ? DecimalMark::point : DecimalMark::comma;
    std::string plain = without_grouping(numeral, decimal_character(numeral, mark, origin));
    plain += text.substr(0, exponent);

    double value = 0;
    const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    if (error != std::errc{} || end != plain.data() + plain.size()) return std::nullopt;
    return LeadingNumber{.value = value == 0 ? 0 : sign * value, .rest = trimmed(text.substr(exponent))};
}

std::optional<double> parse_number(std::string_view text, const Origin& origin, DecimalMark mark) {
    const auto number = leading_number(text, origin, mark);
    return number && number->rest.empty() ? std::optional(number->value) : std::nullopt;
}

std::string with_proven_point(std::string text) {
    const std::size_t point = text.find('.');
    if (point != nowhere && digits_from(text, point + 1) == 3) text.insert(point + 4, "0");
    return text;
}

DecimalMark mark_shown_by(std::string_view text) {
    const std::string_view numeral = numeral_of(without_sign(text));
    const DecimalMark mark = proven_mark(numeral);
    const bool is_number = !without_grouping(numeral, mark == DecimalMark::comma ? ',' : '.').empty();
    return is_number ? mark : DecimalMark::unknown;
}

}  // namespace furrow::input
