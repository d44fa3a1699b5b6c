#pragma once

// From the words at the top of a column to a key and a unit.

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace furrow::input {

/// A header that a reader looks for, and the key that it stands for. Of several for one key, the first listed wins.
struct Heading {
    std::string spelling;
    std::string key;
    bool telling = true;  ///< It helps to find the header's row. "MM" does not, since a row of units may hold it too.
};
using Headings = std::vector<Heading>;

struct Column {
    std::string header;              ///< As written.
    std::string key;                 ///< Empty if the reader has no use for it, or if it is a twin.
    std::string unit;                ///< From the header, as in "Area (ha)" or "area_ha", or from a row under it.
    std::vector<std::size_t> twins;  ///< Later columns with the same heading, as "Area (ac)" has.
    bool is_twin = false;
};

/// "Work speed", "work-speed" and "WorkSpeed" are one header: "workspeed".
std::string squeezed(std::string_view name);

/// The unit that a header ends in, as "Niederschlag (mm)" and "p01_in" do; or nothing.
std::string unit_in_header(const std::string& header);

/// Tells which keys a row of headers stands for.
class HeaderReader {
public:
    explicit HeaderReader(const Headings& headings);

    /// Each key goes to the first column with its best heading. Later columns with that heading are its twins.
    [[nodiscard]] std::vector<Column> columns_of(const std::vector<std::string>& headers) const;

    /// How many of the cells are telling headings.
    [[nodiscard]] std::size_t known_in(const std::vector<std::string>& cells) const;

private:
    /// The column, and the position of its heading in the list.
    [[nodiscard]] std::pair<Column, std::size_t> read(const std::string& header) const;
    [[nodiscard]] std::optional<std::size_t> rank_of(std::string_view name) const;

    const Headings& headings_;
    std::map<std::string, std::size_t> exact_;
    std::map<std::string, std::size_t> loose_;
};

}  // namespace furrow::input
