#pragma once

// Single values from the command line, read as a scenario's are. Each throws `InputError` at `origin`.

#include <string>

#include "sim/model/scenario.hpp"

namespace furrow {

/// "48h", "2 d" or "1 h 30 min".
Seconds parse_duration(const std::string& text, const Origin& origin);

/// A duration, or a date and time counted from the scenario's start. A date alone includes that day.
Seconds parse_deadline(const std::string& text, const Scenario& scenario, const Origin& origin);

/// "95%" or "0.95".
double parse_share(const std::string& text, const Origin& origin);

}  // namespace furrow
