#pragma once

#include <functional>

#include "scenarios/keys/format.hpp"
#include "scenarios/keys/reading.hpp"
#include "scenarios/text/cells.hpp"

namespace furrow::input {

struct TableFile {
    std::string file;
    std::string sheet;  ///< Or the file to read in an archive.
    std::string encoding;
    Origin origin;  ///< Where it was named.
    std::size_t most_rows = limits::table_rows;
};

/// The keys of `fleet: {file: ...}`.
Keys table_file_keys(TableFile& source);

bool is_table_file(const std::string& file);

using TextParser = std::function<Table(std::string_view text, const std::string& file, const TableRequest& request)>;

/// Reads a workbook, or text with `parse`. Either may be in a zip archive, and text may be gzipped. Throws
/// `InputError`.
Table read_table(const TableFile& source, TableRequest request, Notes& notes, const TextParser& parse = parse_table);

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

    /// A null node for an empty cell.
    [[nodiscard]] Node cell_node(const Row& row, std::size_t column) const;

    Table table_;
    std::vector<Content> contents_;
    std::vector<DateOrder> date_orders_;
};

/// Replaces `fleet: FILE` with the map that its table stands for.
void write_out_fleet(Node& root, const std::string& folder, Notes& notes);

}  // namespace furrow::input
