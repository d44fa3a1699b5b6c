#include "reports/text_table.hpp"

#include <algorithm>

namespace furrow {
namespace {

/// Counts the letters of UTF-8, not its bytes.
std::size_t printed_width(std::string_view text) {
    return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

}  // namespace

std::string TextTable::text() const {
    if (rows_.size() == 1) return "";
    const Row& heading = rows_.front();
    std::vector<std::size_t> widths(heading.size());
    for (auto row = rows_.begin() + 1; row != rows_.end(); ++row) {
        for (std::size_t i = 0; i < row->size(); ++i) {
            if (!(*row)[i].empty())
                widths[i] = std::max({widths[i], printed_width((*row)[i]), printed_width(heading[i])});
        }
    }

    std::string text = "\n";
    for (const Row& row : rows_) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            if (widths[i] == 0) continue;
            const std::string padding(widths[i] - printed_width(row[i]), ' ');
            const bool left = i == 0 || (last_is_text_ && i + 1 == widths.size());
            line += (left ? row[i] + padding : padding + row[i]) + "   ";
        }
        text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

std::string printable(std::string_view text) {
    std::string safe(text);
    std::ranges::replace_if(
        safe, [](unsigned char byte) { return (byte < ' ' && byte != '\n') || byte == 0x7F; }, ' ');
    return safe;
}

}  // namespace furrow
