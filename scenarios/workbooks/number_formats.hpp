#pragma once

// An xlsx cell holds a date, a time or a percentage as a plain number. Only its format tells them apart.

#include "scenarios/workbooks/sheets.hpp"

namespace furrow::input {

enum class ShownAs {
    number,
    percentage,    ///< 0.05 is shown as 5%.
    percent_sign,  ///< 5 is shown as 5%: the sign is only text.
    date,
    date_and_time,
    time,  ///< Of day, or elapsed.
};

/// For a format that ECMA-376 (part 1, 18.8.30) gives a number and no code.
ShownAs built_in_format(int id);

/// For a code such as `0.0%`, `dd.mm.yyyy` or `[h]:mm`.
ShownAs coded_format(std::string_view code);

/// `from_1904` is for workbooks begun on older Macs, which count their days from then.
Cell formatted_cell(double value, ShownAs format, bool from_1904);

}  // namespace furrow::input
