#include "scenarios/text/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenarios/limits.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

constexpr std::size_t rows_searched = 40;  ///< For the header.
constexpr std::size_t longest_header = 200;

/// Splits text into rows of cells, as RFC 4180 has it but allowing spaces around quotes.
class RowScanner {
public:
    RowScanner(std::string_view text, char separator) : text_(text), separator_(separator) {}

    [[nodiscard]] bool done() const { return at_ >= text_.size(); }
    [[nodiscard]] int unclosed_quote() const { return unclosed_quote_; }

    Row next() {
        Row row{.line = line_};
        row.cells.reserve(width_);
        do {
            row.cells.push_back(cell());
        } while (at_ < text_.size() && text_[at_++] == separator_ && row.cells.size() <= limits::table_columns);
        ++line_;
        width_ = row.cells.size();
        return row;
    }

private:
    std::string cell() {
        while (at_ < text_.size() && text_[at_] == ' ') ++at_;
        std::string value = at_ < text_.size() && text_[at_] == '"' ? quoted() : "";
        const std::size_t start = at_;
        while (at_ < text_.size() && text_[at_] != separator_ && text_[at_] != '\n') ++at_;
        return plain_punctuation(value.append(text_.substr(start, at_ - start)));
    }

    std::string quoted() {
        const int opened = line_;
        std::string value;
        for (++at_; at_ < text_.size(); ++at_) {
            if (text_[at_] == '"' && !text_.substr(++at_).starts_with('"')) return value;
            if (text_[at_] == '\n') ++line_;
            value += text_[at_];
        }
        unclosed_quote_ = opened;
        return value;
    }

    std::string_view text_;
    char separator_;
    std::size_t at_ = 0;
    std::size_t width_ = 0;  ///< Of the last row.
    int line_ = 1;
    int unclosed_quote_ = 0;
};

/// "Work speed", "work-speed" and "WorkSpeed" are one name.
std::string squeezed(std::string_view name) {
    std::string letters = lower_case(name);
    std::erase_if(letters, [](char c) { return std::string_view(" _-.#:*\n\t").find(c) != std::string_view::npos; });
    return letters;
}

/// Tells which key a header stands for.
class HeaderReader {
public:
    explicit HeaderReader(const Headings& headings) : headings_(headings) {
        for (std::size_t i = 0; i < headings.size(); ++i) {
            exact_.emplace(headings[i].spelling, i);
            loose_.emplace(squeezed(headings[i].spelling), i);
        }
    }

    /// The column, and the position of its heading in the list.
    [[nodiscard]] std::pair<Column, std::size_t> read(const std::string& header) const {
        const auto as = [&](std::size_t rank, std::string unit) {
            return std::pair(Column{.header = header, .key = headings_[rank].key, .unit = std::move(unit)}, rank);
        };
        if (const auto found = exact_.find(header); found != exact_.end()) return as(found->second, "");
        if (header.empty() || header.size() > longest_header) return {{.header = header}, 0};
        if (const auto rank = rank_of(header)) return as(*rank, "");

        if (const std::size_t open = header.find_first_of("(["); open != std::string::npos) {
            const std::string unit(trimmed(header.substr(open + 1, header.find_first_of(")]", open) - open - 1)));
            if (const auto rank = rank_of(header.substr(0, open))) return as(*rank, unit);
            return {{.header = header, .unit = unit}, 0};
        }
        for (std::size_t cut = header.size() - 1; cut > 0; --cut) {
            if (std::string_view(" _,/").find(header[cut]) == std::string_view::npos) continue;
            const auto rank = rank_of(header.substr(0, cut));
            const std::string unit = rank ? unit_in_suffix(header.substr(cut + 1)) : "";
            if (!unit.empty()) return as(*rank, unit);
        }
        return {{.header = header}, 0};
    }

    [[nodiscard]] std::size_t known_in(const Row& row) const {
        return std::ranges::count_if(row.cells, [&](const std::string& cell) { return !read(cell).first.key.empty(); });
    }

private:
    [[nodiscard]] std::optional<std::size_t> rank_of(std::string_view name) const {
        const auto found = loose_.find(squeezed(name));
        return found == loose_.end() ? std::nullopt : std::optional(found->second);
    }

    /// "t_ha", "t_per_ha" and "in t/ha" are t/ha. Empty if the suffix is no unit.
    static std::string unit_in_suffix(const std::string& suffix) {
        std::string unit = replaced(replaced(trimmed(lower_case(suffix)), "_per_", "/"), "pct", "%");
        if (unit.starts_with("in ") || unit.starts_with("in_")) unit.erase(0, 3);
        std::ranges::replace(unit, '_', '/');
        return is_unit(unit) ? unit : "";
    }

    const Headings& headings_;
    std::map<std::string, std::size_t> exact_;
    std::map<std::string, std::size_t> loose_;
};

std::size_t filled_cells(const Row& row) { return row.cells.size() - std::ranges::count(row.cells, ""); }

/// The header is the first row with the most known headers or, among equals, with the most cells.
std::pair<std::size_t, std::size_t> header_score(const Row& row, const HeaderReader& reader) {
    return {reader.known_in(row), filled_cells(row)};
}

char separator_of(std::string_view text, const HeaderReader& reader) {
    constexpr std::size_t bytes_searched = 1 << 20;
    char best = ',';
    std::pair<std::size_t, std::size_t> best_score;
    for (const char separator : {',', ';', '\t', '|'}) {
        RowScanner scanner(text.substr(0, bytes_searched), separator);
        for (std::size_t i = 0; i < rows_searched && !scanner.done(); ++i) {
            const auto score = header_score(scanner.next(), reader);
            if (score <= best_score) continue;
            best_score = score;
            best = separator;
        }
    }
    return best;
}

std::vector<Column> columns_of(const Row& header, const HeaderReader& reader, const std::string& file) {
    std::vector<Column> columns;
    std::map<std::string, std::pair<std::size_t, std::size_t>> holders;  // Each key's rank and column.
    for (const std::string& cell : header.cells) {
        auto [column, rank] = reader.read(cell);
        const auto [holder, is_new] = holders.try_emplace(column.key, rank, columns.size());
        if (!is_new && !column.key.empty()) {
            if (holder->second.first == rank) {
                throw InputError({file, header.line}, fmt::format("Two columns are headed {}.", in_quotes(cell)),
                                 "Remove or rename one.");
            }
            const bool better = rank < holder->second.first;
            (better ? columns[holder->second.second] : column).key.clear();
            if (better) holder->second = {rank, columns.size()};
        }
        columns.push_back(std::move(column));
    }
    return columns;
}

bool means_nothing(const std::string& cell) {
    constexpr std::string_view markers[] = {"na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "\\n"};
    return cell.size() <= 4 && std::ranges::count(markers, lower_case(cell)) > 0;
}

/// Takes a row such as ",ha,t/ha" under the header as the columns' units.
bool take_units(const Row& row, Table& table) {
    std::vector<std::string> units;
    for (const std::string& cell : row.cells) {
        std::string& unit = units.emplace_back(cell);
        std::erase_if(unit, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
        if (!unit.empty() && (is_digit(unit.front()) || !is_unit(unit))) return false;
    }
    for (std::size_t i = 0; i < units.size(); ++i) {
        if (!units[i].empty()) table.columns[i].unit = units[i];
    }
    return true;
}

bool is_total(const Row& row) {
    const auto first = std::ranges::find_if(row.cells, [](const std::string& cell) { return !cell.empty(); });
    const std::string word = first == row.cells.end() ? "" : squeezed(*first);
    return word == "total" || word == "totals" || word == "sum" || word == "grandtotal";
}

void fit_to_header(Row& row, std::size_t width, const Table& table) {
    while (row.cells.size() > width && row.cells.back().empty()) row.cells.pop_back();
    if (row.cells.size() > width) {
        throw InputError(table.origin(row),
                         fmt::format("This row has {} cells, and the header has {}.", row.cells.size(), width),
                         "Put quotes around a cell that holds the separator, as a decimal comma or WKT may.");
    }
    row.cells.resize(width);
}

[[noreturn]] void refuse_size(const std::string& file) {
    throw InputError({file},
                     fmt::format("The table passes the limit of {} rows, {} columns or {} cells.", limits::table_rows,
                                 limits::table_columns, limits::table_cells),
                     "Cut it down to what this scenario needs.");
}

}  // namespace

std::optional<std::size_t> Table::column(std::string_view key) const {
    const auto found = std::ranges::find(columns, key, &Column::key);
    return found == columns.end() ? std::nullopt : std::optional<std::size_t>(found - columns.begin());
}

DateOrder Table::date_order(std::size_t column) const {
    for (const Row& row : rows) {
        if (const DateOrder order = order_shown_by(row.cells[column]); order != DateOrder::unknown) return order;
    }
    return DateOrder::unknown;
}

void Table::learn_decimal_mark(const std::vector<std::size_t>& numeric_columns) {
    bool points = false;
    bool commas = false;
    for (const Row& row : rows) {
        for (const std::size_t column : numeric_columns) {
            const DecimalMark shown = mark_shown_by(row.cells[column]);
            points = points || shown == DecimalMark::point;
            commas = commas || shown == DecimalMark::comma;
        }
    }
    if (points || commas) mark = !commas ? DecimalMark::point : !points ? DecimalMark::comma : DecimalMark::unknown;
}

std::size_t headers_known(const std::vector<Row>& rows, const Headings& headings) {
    const HeaderReader reader(headings);
    std::size_t most = 0;
    for (std::size_t i = 0; i < std::min(rows.size(), rows_searched); ++i)
        most = std::max(most, reader.known_in(rows[i]));
    return most;
}

Table table_of(std::vector<Row> rows, const std::string& file, const Headings& headings) {
    std::erase_if(rows, [](const Row& row) { return filled_cells(row) == 0; });
    if (rows.empty()) throw InputError({file}, "The table is empty.", "It needs a header and at least one row.");
    const HeaderReader reader(headings);
    const auto header = std::ranges::max_element(rows.begin(), rows.begin() + std::min(rows.size(), rows_searched), {},
                                                 [&](const Row& row) { return header_score(row, reader); });
    Table table{.file = file, .columns = columns_of(*header, reader, file)};
    if (rows.size() * table.columns.size() > limits::table_cells) refuse_size(file);

    for (auto row = header + 1; row != rows.end(); ++row) {
        if (row->cells.front().starts_with("# ") || (row->cells.front().starts_with('#') && filled_cells(*row) == 1))
            continue;
        fit_to_header(*row, table.columns.size(), table);
        if (row->cells == header->cells) continue;
        std::ranges::replace_if(row->cells, means_nothing, "");
        if (row == header + 1 && take_units(*row, table)) continue;
        if (row + 1 == rows.end() && is_total(*row)) {
            table.totals.push_back(row->line);
        } else if (filled_cells(*row) > 0) {
            table.rows.push_back(std::move(*row));
        }
    }
    if (table.rows.empty())
        throw InputError({file, header->line}, "The table has no rows under its header.", "Add at least one.");
    return table;
}

Table parse_table(std::string_view text, const std::string& file, const Headings& headings, std::size_t most_rows) {
    const char separator = separator_of(text, HeaderReader(headings));
    const auto lines = static_cast<std::size_t>(std::ranges::count(text, '\n'));
    if (lines > limits::table_rows || lines + std::ranges::count(text, separator) > limits::table_cells)
        refuse_size(file);

    std::vector<Row> rows;
    RowScanner scanner(text, separator);
    while (!scanner.done()) {
        Row row = scanner.next();
        if (row.cells.size() > limits::table_columns) refuse_size(file);
        if (filled_cells(row) == 0) continue;
        if (rows.size() == most_rows) {
            throw InputError({file, row.line}, fmt::format("This table passes its limit of {} rows.", most_rows),
                             "Cut it down, or choose rows with `only` or `filter`.");
        }
        rows.push_back(std::move(row));
    }
    if (scanner.unclosed_quote() > 0) {
        throw InputError({file, scanner.unclosed_quote()}, "A quote that opens here is never closed.",
                         "Close it, or remove it.");
    }
    Table table = table_of(std::move(rows), file, headings);
    if (separator != ',') table.mark = DecimalMark::unknown;
    return table;
}

}  // namespace furrow::input
