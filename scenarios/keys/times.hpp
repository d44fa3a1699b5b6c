#pragma once

// Formats for dates and times.

#include "scenarios/keys/format.hpp"
#include "scenarios/keys/reading.hpp"
#include "sim/model/site.hpp"

namespace furrow::input {

/// Whether a date with no time of day means the start of that day or its end.
enum class Edge { opening, closing };

/// Sets the start of the scenario, from which instants count.
Format start_moment(Reading& in);

/// A date and time, a time on the first day, or a span since the start.
Format instant(Reading& in, Seconds& value, Edge edge);

/// [from, to]
Format period(Reading& in, Seconds& from, Seconds& to);

/// "07:00-19:00", or a list of such. One may run over midnight.
Format daily_hours(DailyHours& hours);

/// Sorts periods and joins those that touch.
std::vector<Period> merged(std::vector<Period> periods);

/// What is left of `shift` (all day if empty) outside `breaks`. Throws `InputError` if nothing is.
DailyHours without_breaks(const DailyHours& shift, const DailyHours& breaks, const Origin& origin);

}  // namespace furrow::input
