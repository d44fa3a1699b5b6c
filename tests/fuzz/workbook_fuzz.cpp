#include <map>

#include "scenarios/text/words.hpp"
#include "scenarios/workbooks/workbook.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

/// The input stands for an unpacked workbook: each line is the name of a part, a space, and its XML.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    return fuzz::survive(bytes, size, [](const std::string& text) {
        std::map<std::string, std::string> parts;
        for (const std::string& line : input::split(text, '\n'))
            parts[line.substr(0, line.find(' '))] = line.substr(line.find(' ') + 1);
        const auto part = [&](const std::string& name) {
            return parts.contains(name) ? std::optional(parts.at(name)) : std::nullopt;
        };
        for (const input::Sheet& sheet : input::parse_workbook(part, "w.xlsx")) {
            for (const input::Row& row : sheet.rows)
                fuzz::promise(row.line > 0 && row.cells.size() <= limits::table_columns && !row.cells.back().empty());
        }
    });
}
