#pragma once

#include "scenarios/text/table.hpp"

namespace furrow::input {

struct Sheet {
    std::string name;
    std::vector<Row> rows;
};

/// Reads an .xlsx or .ods file. Dates and times become text. Throws `InputError`.
std::vector<Sheet> read_sheets(const std::string& file, const Origin& origin);

}  // namespace furrow::input
