#pragma once

#include "scenarios/text/table.hpp"

namespace furrow::input {

/// As `parse_table`, but also for the files that weather services deliver in fixed columns, with no header, as JSON
/// or in several sections. Those become the table that the same service delivers as CSV. Throws `InputError`.
Table parse_weather_text(std::string_view text, const std::string& file, const TableRequest& request);

/// The JSON of Open-Meteo or NASA POWER. Throws `InputError`.
Table parse_weather_json(std::string_view text, const std::string& file, const TableRequest& request);

}  // namespace furrow::input
