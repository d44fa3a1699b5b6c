#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace furrow {

/// Columns of text, lined up. The first is aligned left and the rest right, and one with only a heading is left out.
class TextTable {
public:
    using Row = std::vector<std::string>;

    /// With `last_is_text`, the last column is aligned left too.
    explicit TextTable(Row heading, bool last_is_text = false)
        : rows_{std::move(heading)}, last_is_text_(last_is_text) {}

    void add(Row row) { rows_.push_back(std::move(row)); }
    /// Starts with an empty line. Empty if there is only the heading.
    [[nodiscard]] std::string text() const;

private:
    std::vector<Row> rows_;
    bool last_is_text_;
};

/// Without the control characters by which a name in a user's file could drive the terminal. Line breaks stay.
std::string printable(std::string_view text);

}  // namespace furrow
