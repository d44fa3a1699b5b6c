#pragma once

#include "scenarios/weather/columns.hpp"

namespace furrow::input {

/// A row's time as it is written.
struct Stamp {
    Seconds time;                 ///< From 1970.
    std::optional<Seconds> zone;  ///< Ahead of UTC, if that is written too.
};

struct StampedRows {
    std::vector<Stamp> stamps;         ///< One for each row.
    std::vector<std::size_t> columns;  ///< That they were read from.
    bool hours_from_one = false;       ///< Hours run from 1 to 24, so each is named by its end.
};

/// Reads the time from one column or several. `time_column` may be empty. Throws `InputError`.
StampedRows read_stamps(const Table& table, const std::string& time_column);

}  // namespace furrow::input
