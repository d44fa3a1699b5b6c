#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sim/model/errors.hpp"

namespace furrow::input {

/// How to read 03/04/2025.
enum class DateOrder { unknown, day_first, month_first };

/// A date, a time of day, or both.
struct Moment {
    std::optional<int> date;     ///< Days since 1970-01-01.
    std::optional<double> time;  ///< Seconds since midnight.
    std::optional<double> zone;  ///< Seconds ahead of UTC, if written.
};

/// Reads "2025-07-14T08:00Z", "14.07.2025 8:00", "Jul 14, 2025 8 pm", "2025071408", "08:00" and their like.
/// Empty for other text. Throws `InputError` for a date that can be read in two ways or does not exist.
std::optional<Moment> parse_moment(std::string_view text, const Origin& origin, DateOrder order = DateOrder::unknown);

/// The order that a date such as 13/04/2025 proves, or `unknown`.
DateOrder order_shown_by(std::string_view text);

int year_of(int date);

/// The same day of `year`; 29 February becomes 1 March where there is none.
int same_day_in(int year, int date);

/// "2025-07-14"
std::string date_text(int date);

/// "08:30", or "08:30:15"
std::string time_text(double seconds);

}  // namespace furrow::input
