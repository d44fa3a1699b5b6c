#pragma once

#include "scenarios/keys/format.hpp"
#include "scenarios/keys/reading.hpp"
#include "scenarios/text/table.hpp"

namespace furrow::input {

struct TableFile {
    std::string file;
    std::string sheet;
    std::string encoding;
    Origin origin;  ///< Where it was named.
    std::size_t most_rows = limits::table_rows;
};

/// The keys of `fleet: {file: ...}`.
Keys table_file_keys(TableFile& source);

bool is_table_file(const std::string& file);

/// Reads separated text or a workbook. Throws `InputError`.
Table read_table(const TableFile& source, const Headings& headings, Notes& notes);

/// The column with this header. Throws `InputError`, listing the headers, if there is none.
std::size_t require_column(const Table& table, const std::string& key, const std::string& header,
                           const std::string& remedy);

/// Throws `InputError` for a cell such as 45852, whose date depends on the spreadsheet that wrote it.
void refuse_day_number(const std::string& cell, const Origin& origin);

/// A cell with its number in plain form and with `unit` after it, if it has none of its own.
std::string plain_amount(const Table& table, const Row& row, std::size_t column, const std::string& unit);

/// A table whose columns are scenario keys, so that each row reads as a map would in YAML.
class KeyedTable {
public:
    /// `extras` are other spellings of keys, and columns that the caller handles. They rank first.
    KeyedTable(const TableFile& source, const Keys& keys, Headings extras, Notes& notes);

    [[nodiscard]] const Table& table() const { return table_; }
    [[nodiscard]] Node node_of(const Row& row) const;

    /// For a column whose header gives none.
    void set_unit(std::string_view key, const std::string& unit);

private:
    enum class Content { text, names, amount, moment };

    [[nodiscard]] Node cell_node(const Row& row, std::size_t column) const;

    Table table_;
    std::vector<Content> contents_;
    std::vector<DateOrder> date_orders_;
};

/// Replaces `fleet: FILE` with the map that its table stands for.
void write_out_fleet(Node& root, const std::string& folder, Notes& notes);

}  // namespace furrow::input
