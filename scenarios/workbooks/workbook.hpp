#pragma once

// Spreadsheets, read from their XML so that each cell keeps its type. GDAL's drivers give a type only to a whole
// column, and drop percentages and the days of an elapsed time.

#include <functional>

#include "scenarios/text/table.hpp"

namespace furrow::input {

/// Of a workbook's XML, unpacked, and of the text in its cells. XML spends more bytes on a cell than CSV does.
inline constexpr std::size_t workbook_bytes = 2 * limits::table_bytes;

/// Cells are spelt as a user would in text: "2.345", "5%", "2025-07-14", "08:30:00", "true". Blank rows are left out.
struct Sheet {
    std::string name;
    std::vector<Row> rows;
};

/// Gives the file of this name in the workbook's archive, if there is one.
using WorkbookParts = std::function<std::optional<std::string>(const std::string& name)>;

/// Reads an .xlsx or an .ods workbook, whichever the parts are of. Throws `InputError`.
std::vector<Sheet> parse_workbook(const WorkbookParts& parts, const std::string& file);

}  // namespace furrow::input
