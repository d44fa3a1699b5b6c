#include "scenarios/tables/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenarios/limits.hpp"
#include "scenarios/tables/workbook.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/text/words.hpp"
#include "sim/model/spelling.hpp"

namespace furrow::input {
namespace {

bool is_workbook(const std::string& file) {
    return has_extension(file, ".xlsx") || has_extension(file, ".xlsm") || has_extension(file, ".ods");
}

/// The kind of every key that a cell can set, by its dotted path.
void collect_kinds(const Format& format, const std::string& path, std::map<std::string, Format::Kind>& kinds) {
    if (format.kind == Format::Kind::either) {
        for (const Format& alternative : format.parts) collect_kinds(alternative, path, kinds);
        return;
    }
    kinds.emplace(path, format.kind);
    for (const Key& key : format.keys) collect_kinds(key.format, path + "." + std::string(key.name), kinds);
}

void warn_of_unused_columns(const Table& table, const Headings& headings, Notes& notes) {
    std::vector<std::string> valid;
    for (const Heading& heading : headings) valid.push_back(heading.key);
    std::vector<std::string> unused;
    for (const Column& column : table.columns) {
        if (!column.key.empty() || column.header.empty()) continue;
        const std::string name = folded(column.header.substr(0, column.header.find_first_of("([")));
        const std::string nearest = nearest_word(name, valid);
        const bool looks_alike =
            nearest.starts_with(name.substr(0, 1)) && std::abs(std::ssize(nearest) - std::ssize(name)) <= 1;
        unused.push_back(in_quotes(column.header) + (looks_alike ? fmt::format(" (did you mean '{}'?)", nearest) : ""));
    }
    if (!unused.empty()) notes.warn({table.file}, fmt::format("These columns are not used: {}.", listed(unused)));
}

/// The named sheet, or else the one with the most of the headers that are wanted.
std::vector<Row> rows_of_sheet(const TableFile& source, const Headings& headings, Notes& notes) {
    std::vector<Sheet> sheets = read_sheets(source.file, source.origin);
    std::vector<std::string> names;
    std::vector<std::size_t> known;
    for (Sheet& sheet : sheets) {
        if (same_name(sheet.name, source.sheet)) return std::move(sheet.rows);
        names.push_back(sheet.name);
        known.push_back(headers_known(sheet.rows, headings));
    }
    if (!source.sheet.empty()) {
        throw InputError(source.origin,
                         fmt::format("{} has no sheet {}.", in_quotes(source.file), in_quotes(source.sheet)),
                         suggestion(source.sheet, names));
    }
    if (sheets.empty()) return {};
    const auto best = std::ranges::max_element(known);
    Sheet& sheet = sheets[best - known.begin()];
    if (std::ranges::count(known, *best) > 1) {
        notes.warn({source.file},
                   fmt::format("Several sheets could be meant, and {} was read. `layer` chooses another.",
                               in_quotes(sheet.name)));
    }
    return std::move(sheet.rows);
}

}  // namespace

bool is_table_file(const std::string& file) {
    return is_workbook(file) || has_extension(file, ".csv") || has_extension(file, ".tsv") ||
           has_extension(file, ".txt") || has_extension(file, ".xls");
}

Table read_table(const TableFile& source, const Headings& headings, Notes& notes) {
    const std::string& file = source.file;
    const std::string bytes = read_bytes(file, limits::table_bytes, source.origin);
    notes.used(file);
    if (bytes.starts_with("\xd0\xcf\x11\xe0")) {
        throw InputError(source.origin, fmt::format("{} is an old or locked Excel file.", in_quotes(file)),
                         "Save it as .xlsx with no password, or as CSV.");
    }
    Table table;
    if (is_workbook(file)) {
        table = table_of(rows_of_sheet(source, headings, notes), file, headings);
    } else {
        const DecodedText decoded = decode_text(bytes, file, source.encoding);
        if (decoded.guessed) notes.warn_of_code_page(file);
        table = parse_table(decoded.text, file, headings, source.most_rows);
    }
    for (const int line : table.totals) notes.warn({file, line}, "This row of totals is left out.");
    return table;
}

std::size_t require_column(const Table& table, const std::string& key, const std::string& header,
                           const std::string& remedy) {
    if (const auto column = table.column(key)) return *column;
    std::vector<std::string> headers;
    for (const Column& column : table.columns) headers.push_back(in_quotes(column.header));
    throw InputError({table.file},
                     fmt::format("The table has no column {}. It has {}.", in_quotes(header), listed(headers)), remedy);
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

KeyedTable::KeyedTable(const TableFile& source, const Keys& keys, Headings extras, Notes& notes) {
    std::map<std::string, Format::Kind> kinds;
    for (const Key& key : keys) collect_kinds(key.format, std::string(key.name), kinds);
    Headings headings = std::move(extras);
    for (const auto& [path, kind] : kinds) headings.push_back({path, path});
    table_ = read_table(source, headings, notes);
    warn_of_unused_columns(table_, headings, notes);

    std::vector<std::size_t> amounts;
    for (const Column& column : table_.columns) {
        using enum Format::Kind;
        const auto declared = kinds.find(column.key);
        const Format::Kind kind = declared != kinds.end()       ? declared->second
                                  : column.key.starts_with('@') ? number
                                                                : text;
        const bool is_amount = kind == whole || kind == number || kind == quantity;
        if (is_amount) amounts.push_back(contents_.size());
        date_orders_.push_back(kind == moment ? table_.date_order(contents_.size()) : DateOrder::unknown);
        contents_.push_back(is_amount               ? Content::amount
                            : kind == moment        ? Content::moment
                            : column.key == "crops" ? Content::names
                                                    : Content::text);
    }
    // A date in one column settles the order for all.
    const auto shown = std::ranges::find_if(date_orders_, [](DateOrder order) { return order != DateOrder::unknown; });
    if (shown != date_orders_.end()) std::ranges::replace(date_orders_, DateOrder::unknown, DateOrder{*shown});
    table_.learn_decimal_mark(amounts);
}

void KeyedTable::set_unit(std::string_view key, const std::string& unit) {
    if (const auto column = table_.column(key); column && table_.columns[*column].unit.empty())
        table_.columns[*column].unit = unit;
}

Node KeyedTable::cell_node(const Row& row, std::size_t column) const {
    const std::string& cell = row.cells[column];
    const Origin origin = table_.origin(row);
    const Content content = contents_[column];
    const bool bracketed =
        (cell.starts_with('[') && cell.ends_with(']')) || (cell.starts_with('{') && cell.ends_with('}'));
    if (table_.columns[column].key == "id") return scalar_node(cell, origin);
    if (bracketed || content == Content::names) {
        return parse_yaml(bracketed ? cell : "[" + replaced(cell, ";", ",") + "]",
                          fmt::format("{}:{}", origin.file, origin.line), false);
    }
    if (content == Content::text) return scalar_node(cell, origin);
    if (content == Content::moment && table_.columns[column].unit.empty()) refuse_day_number(cell, origin);
    if (const auto moment =
            content == Content::moment ? parse_moment(cell, origin, date_orders_[column]) : std::nullopt) {
        return scalar_node(std::string(trimmed((moment->date ? date_text(*moment->date) : "") + " " +
                                               (moment->time ? time_text(*moment->time) : ""))),
                           origin);
    }
    return scalar_node(plain_amount(table_, row, column,
                                    table_.columns[column].key.starts_with('@') ? "" : table_.columns[column].unit),
                       origin);
}

Node KeyedTable::node_of(const Row& row) const {
    Node node{.kind = Node::Kind::map, .origin = table_.origin(row)};
    for (std::size_t column = 0; column < table_.columns.size(); ++column) {
        const std::string& key = table_.columns[column].key;
        if (!key.empty() && !row.cells[column].empty()) node.put(key, cell_node(row, column));
    }
    return node;
}

}  // namespace furrow::input
