#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/limits.hpp"
#include "scenarios/text/dates.hpp"
#include "scenarios/text/number.hpp"

namespace furrow::input {

struct Row {
    int line = 0;
    std::vector<std::string> cells;  ///< Trimmed.
};

/// A header that a reader looks for, and the key that it stands for. Of several for one key, the first listed wins.
struct Heading {
    std::string spelling;
    std::string key;
};
using Headings = std::vector<Heading>;

struct Column {
    std::string header;  ///< As written.
    std::string key;     ///< Empty if the reader has no use for it.
    std::string unit;    ///< From the header, as in "Area (ha)" or "area_ha", or from a row under it.
};

struct Table {
    std::string file;
    std::vector<Column> columns;
    std::vector<Row> rows;  ///< Each has a cell for every column; "NA" and its like are empty.
    DecimalMark mark = DecimalMark::probably_point;
    std::vector<int> totals;  ///< The lines of rows of totals, which were left out.

    [[nodiscard]] std::optional<std::size_t> column(std::string_view key) const;
    [[nodiscard]] Origin origin(const Row& row) const { return {file, row.line}; }

    /// Whether days or months come first, as the column's own dates show.
    [[nodiscard]] DateOrder date_order(std::size_t column) const;

    /// Settles `mark` by the numbers in these columns, if they agree.
    void learn_decimal_mark(const std::vector<std::size_t>& numeric_columns);
};

/// How many of the headings the likeliest header among `rows` has.
std::size_t headers_known(const std::vector<Row>& rows, const Headings& headings);

/// Finds the header among `rows`, under any title, and drops blank rows. Throws `InputError`.
Table table_of(std::vector<Row> rows, const std::string& file, const Headings& headings);

/// Reads UTF-8 text separated by commas, semicolons, tabs or bars. Throws `InputError`, also if more than `most_rows`
/// are not blank.
Table parse_table(std::string_view text, const std::string& file, const Headings& headings,
                  std::size_t most_rows = limits::table_rows);

}  // namespace furrow::input
