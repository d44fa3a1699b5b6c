#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenarios/tables/table_file.hpp"
#include "scenarios/text/words.hpp"
#include "sim/model/spelling.hpp"

namespace furrow::input {
namespace {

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
    for (const Heading& heading : headings) valid.push_back(heading.spelling);
    std::vector<std::string> unused;
    for (const Column& column : table.columns) {
        if (!column.key.empty() || column.is_twin || column.header.empty()) continue;
        const std::string name = folded(column.header.substr(0, column.header.find_first_of("([")));
        const std::string nearest = nearest_word(name, valid);
        const bool looks_alike = !nearest.empty() && nearest != name;
        unused.push_back(in_quotes(column.header) + (looks_alike ? fmt::format(" (did you mean '{}'?)", nearest) : ""));
    }
    if (!unused.empty()) notes.warn({table.file}, fmt::format("These columns are not used: {}.", listed(unused)));
}

}  // namespace

KeyedTable::KeyedTable(const TableFile& source, const Keys& keys, Headings extras, Notes& notes) {
    std::map<std::string, Format::Kind> kinds;
    for (const Key& key : keys) collect_kinds(key.format, std::string(key.name), kinds);
    Headings headings = std::move(extras);
    for (const auto& [path, kind] : kinds) headings.push_back({path, path});
    table_ = read_table(source, {.headings = headings}, notes);
    warn_of_unused_columns(table_, headings, notes);

    std::vector<std::size_t> amounts;
    for (const Column& column : table_.columns) {
        using enum Format::Kind;
        const auto declared = kinds.find(column.key);
        const Format::Kind kind = declared != kinds.end()       ? declared->second
                                  : column.key.starts_with('@') ? number
                                                                : text;
        const bool is_amount = kind == whole || kind == number || kind == quantity;
        if (is_amount) {
            amounts.push_back(contents_.size());
            amounts.insert(amounts.end(), column.twins.begin(), column.twins.end());
        }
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
    const std::size_t source = agreed_column(table_, row, column);
    const std::string& cell = row.cells[source];
    const std::string& key = table_.columns[column].key;
    const std::string& unit = table_.columns[source].unit;
    const Origin origin = table_.origin(row);
    const Content content = contents_[column];
    const bool bracketed =
        (cell.starts_with('[') && cell.ends_with(']')) || (cell.starts_with('{') && cell.ends_with('}'));
    if (cell.empty()) return {};
    if (key == "id") return scalar_node(cell, origin);
    if (bracketed || content == Content::names) {
        return parse_yaml(bracketed ? cell : "[" + replaced(cell, ";", ",") + "]",
                          fmt::format("{}:{}", origin.file, origin.line), false);
    }
    if (content == Content::text) return scalar_node(cell, origin);
    if (content == Content::moment && unit.empty()) refuse_day_number(cell, origin);
    if (const auto moment =
            content == Content::moment ? parse_moment(cell, origin, date_orders_[column]) : std::nullopt) {
        return scalar_node(std::string(trimmed((moment->date ? date_text(*moment->date) : "") + " " +
                                               (moment->time ? time_text(*moment->time) : ""))),
                           origin);
    }
    return scalar_node(plain_amount(table_, row, source, key.starts_with('@') ? "" : unit), origin);
}

Node KeyedTable::node_of(const Row& row) const {
    Node node{.kind = Node::Kind::map, .origin = table_.origin(row)};
    for (std::size_t column = 0; column < table_.columns.size(); ++column) {
        const std::string& key = table_.columns[column].key;
        if (key.empty()) continue;
        if (Node cell = cell_node(row, column); cell.kind != Node::Kind::null) node.put(key, std::move(cell));
    }
    return node;
}

}  // namespace furrow::input
