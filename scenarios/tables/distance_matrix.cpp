#include "scenarios/tables/distance_matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenarios/keys/measures.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

using Metres = std::vector<std::vector<double>>;

/// The corner of a matrix may hold its unit, alone or as in "distance (km)".
std::string corner_unit(const Column& corner) { return is_unit(corner.header) ? corner.header : corner.unit; }

/// A triangle stands for a symmetric matrix. A hole in a full one is more likely a slip, and is reported.
void fill_by_symmetry(Metres& metres, const std::vector<std::string>& ids, const std::string& file, Notes& notes) {
    std::vector<std::string> mirrored;
    for (std::size_t from = 0; from < ids.size(); ++from) {
        metres[from][from] = 0;
        for (std::size_t to = 0; to < ids.size(); ++to) {
            if (!std::isnan(metres[from][to])) continue;
            mirrored.push_back(fmt::format("{} to {}", ids[from], ids[to]));
            metres[from][to] = metres[to][from];
            if (!std::isnan(metres[from][to])) continue;
            throw InputError({file},
                             fmt::format("The matrix has no distance between '{}' and '{}'.", ids[from], ids[to]),
                             "It needs a row and a column headed by the id of each depot and field.");
        }
    }
    if (mirrored.empty() || mirrored.size() == ids.size() * (ids.size() - 1) / 2) return;
    notes.warn({file}, fmt::format("Missing, and taken from the opposite direction: {}.", listed(mirrored, 5)));
}

/// The column whose cells name the most places.
std::size_t label_column(const Table& table, const std::map<std::string, std::size_t>& positions) {
    std::vector<int> named(table.columns.size(), -1);
    for (std::size_t column = 0; column < named.size(); ++column) {
        if (!table.columns[column].key.empty()) continue;
        named[column] = static_cast<int>(std::ranges::count_if(
            table.rows, [&](const Row& row) { return positions.contains(folded(row.cells[column])); }));
    }
    return std::ranges::max_element(named) - named.begin();
}

}  // namespace

Metres read_distance_matrix(const TableFile& source, const std::string& unit, const std::vector<std::string>& ids,
                            Reading& in) {
    if (ids.size() >= limits::table_columns) {
        throw InputError(source.origin,
                         fmt::format("A distance matrix is limited to {} columns.", limits::table_columns),
                         "Use `roads` for a site of this size.");
    }
    Headings headings;
    std::map<std::string, std::size_t> positions;
    for (const std::string& id : ids) {
        if (!positions.emplace(id, headings.size()).second) {
            throw InputError(source.origin, fmt::format("Both a depot and a field are named '{}'.", id),
                             "A matrix needs them to differ.");
        }
        headings.push_back({id, id});
    }
    for (std::size_t i = 0; i < ids.size(); ++i) positions.emplace(folded(ids[i]), i);

    Table table = read_table(source, {.headings = headings}, in.notes);
    std::vector<std::size_t> columns;
    columns.reserve(ids.size());
    for (const std::string& id : ids)
        columns.push_back(
            require_column(table, id, id, "The matrix needs a row and a column for each depot and field."));
    table.learn_decimal_mark(columns);
    const std::size_t labels = label_column(table, positions);
    const std::string common_unit = unit.empty() ? corner_unit(table.columns[labels]) : unit;

    Metres metres(ids.size(), std::vector<double>(ids.size(), NAN));
    std::vector<bool> seen(ids.size());
    for (const Row& row : table.rows) {
        auto from = positions.find(row.cells[labels]);
        if (from == positions.end()) from = positions.find(folded(row.cells[labels]));
        if (from == positions.end()) continue;
        if (seen[from->second])
            throw InputError(table.origin(row), fmt::format("There is already a row for '{}'.", from->first),
                             "Remove one.");
        seen[from->second] = true;
        for (std::size_t to = 0; to < ids.size(); ++to) {
            const std::size_t column = agreed_column(table, row, columns[to]);
            if (row.cells[column].empty()) continue;
            const std::string& own_unit = table.columns[column].unit;
            Node cell = scalar_node(plain_amount(table, row, column, own_unit.empty() ? common_unit : own_unit),
                                    table.origin(row));
            cell.key = ids[to];
            if (parse_number(cell.text, cell.origin).value_or(0) != 0) {
                cell.refuse("The distances have no unit.",
                            "Write it in the matrix's corner, as in `from (km)`, or give `distance_matrix: {file: ..., "
                            "unit: km}`.");
            }
            metres[from->second][to] = measured(in, cell, {.m = 1}, {.max = limits::coordinate});
        }
    }
    fill_by_symmetry(metres, ids, source.file, in.notes);
    return metres;
}

}  // namespace furrow::input
