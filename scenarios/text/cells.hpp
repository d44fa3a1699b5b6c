#pragma once

// What the readers of tables ask of their columns and cells.

#include "scenarios/text/table.hpp"

namespace furrow::input {

/// The column with this header. Throws `InputError`, listing the headers, if there is none.
std::size_t require_column(const Table& table, const std::string& key, const std::string& header,
                           const std::string& remedy);

/// Throws `InputError` for a cell such as 45852, whose date depends on the spreadsheet that wrote it.
void refuse_day_number(const std::string& cell, const Origin& origin);

/// A cell with its number in plain form and with `unit` after it, if it has none of its own.
std::string plain_amount(const Table& table, const Row& row, std::size_t column, const std::string& unit);

/// Which of a column and its twins to read in this row: the metric one, unless it is empty or much less exact.
/// Throws `InputError` if they differ by more than their rounding.
std::size_t agreed_column(const Table& table, const Row& row, std::size_t column);

}  // namespace furrow::input
