#include "scenarios/text/cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenarios/text/quantity.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

/// A cell's amount, and how far rounding may have moved it: half a unit of its last digit.
struct Rounded {
    Amount amount;
    double doubt = 0;
};

/// Empty if the cell is no amount, or is in bushels and `crop` has none.
std::optional<Rounded> rounded_amount(const Table& table, const Row& row, std::size_t column, const std::string& crop) {
    const std::string text = plain_amount(table, row, column, table.columns[column].unit);
    double digits = 0;
    for (const char c : row.cells[column]) digits = is_digit(c) ? 10 * digits + (c - '0') : digits;
    try {
        const Amount amount = parse_amount(text, table.origin(row), crop);
        return Rounded{.amount = amount, .doubt = digits > 0 ? std::abs(amount.si) / digits / 2 : 0};
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// The one of two columns to read, or nothing if they disagree.
std::optional<std::size_t> better_of(const Table& table, const Row& row, std::size_t first, std::size_t second,
                                     const std::string& crop) {
    constexpr double rough_factor = 0.005;  // People convert by 2.47 acres to the hectare, or 2.2 lb to the kilogram.
    const auto a = rounded_amount(table, row, first, crop);
    const auto b = rounded_amount(table, row, second, crop);
    const bool converted = a && b && !a->amount.bare && a->amount.dimension == b->amount.dimension;
    if (!converted) return std::nullopt;
    const double apart = std::abs(a->amount.si - b->amount.si);
    if (apart <= rough_factor * std::max(std::abs(a->amount.si), std::abs(b->amount.si))) {
        // The rounder in SI units, so that the order of the columns does not matter.
        const auto length = [](const Rounded& value) { return fmt::format("{:.12g}", value.amount.si).size(); };
        return length(*b) < length(*a) ? second : first;
    }
    if (apart >= 0.999 * (a->doubt + b->doubt)) return std::nullopt;  // 1 ha and 2 ha only touch.
    return b->doubt < a->doubt ? second : first;
}

/// The crops whose bushel a row may mean: its own if it names one that has a bushel, and else any.
std::vector<std::string> possible_crops(const Table& table, const Row& row) {
    const auto column = table.column("crop");
    if (column && has_bushel(row.cells[*column])) return {row.cells[*column]};
    return crops_with_bushels();
}

}  // namespace

std::size_t require_column(const Table& table, const std::string& key, const std::string& header,
                           const std::string& remedy) {
    if (const auto column = table.column(key)) return *column;
    std::vector<std::string> headers;
    for (const std::string& own : table.headers) headers.push_back(in_quotes(own));
    throw InputError({table.file},
                     fmt::format("The table has no column {}. It has {}.", in_quotes(header), listed(headers, 30)),
                     did_you_mean(header, table.headers) + remedy);
}

void refuse_day_number(const std::string& cell, const Origin& origin) {
    const std::string days = cell.substr(0, cell.find_first_of(".,"));
    if (days.size() != 5 || !std::ranges::all_of(days, is_digit) || !parse_number(cell, origin)) return;
    throw InputError(origin,
                     fmt::format("{} looks like a date that a spreadsheet has shown as a number.", in_quotes(cell)),
                     "Format the column as dates and save it again. A time since the start needs a unit.");
}

std::string plain_amount(const Table& table, const Row& row, std::size_t column, const std::string& unit) {
    const std::string& cell = row.cells[column];
    const auto number = leading_number(cell, table.origin(row), table.mark);
    if (!number || number->rest.starts_with(':')) return cell;
    return std::string(
        trimmed(fmt::format("{} {}", number->value, number->rest.empty() ? std::string_view(unit) : number->rest)));
}

std::size_t agreed_column(const Table& table, const Row& row, std::size_t column) {
    std::size_t chosen = column;
    for (const std::size_t twin : table.columns[column].twins) {
        if (row.cells[chosen].empty()) chosen = twin;
        const bool same =
            row.cells[twin] == row.cells[chosen] && table.columns[twin].unit == table.columns[chosen].unit;
        if (same || row.cells[twin].empty()) continue;

        std::optional<std::size_t> better;
        for (const std::string& crop : possible_crops(table, row)) {
            if (!better) better = better_of(table, row, chosen, twin, crop);
        }
        if (!better) {
            throw InputError(
                table.origin(row),
                fmt::format("Two columns give the same thing, and they disagree: {} under {}, and {} under {}.",
                            in_quotes(row.cells[chosen]), in_quotes(table.columns[chosen].header),
                            in_quotes(row.cells[twin]), in_quotes(table.columns[twin].header)),
                "Correct one, or rename the column that is not meant.");
        }
        chosen = *better;
    }
    return chosen;
}

}  // namespace furrow::input
