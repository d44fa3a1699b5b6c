#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sim/model/errors.hpp"

namespace furrow::input {

/// What is known of a file's decimal mark. It matters only for `1,500` and `1.500`.
enum class DecimalMark {
    point,
    comma,
    probably_point,  ///< YAML and comma-separated tables: `1.500` is clear and `1,500` is not.
    unknown,
};

struct LeadingNumber {
    double value = 0;
    std::string_view rest;  ///< Trimmed.
};

/// The number that `text` starts with, in any usual grouping. Throws `InputError` if it can be read in two ways.
std::optional<LeadingNumber> leading_number(std::string_view text, const Origin& origin,
                                            DecimalMark mark = DecimalMark::probably_point);

/// Empty unless all of `text` is one number.
std::optional<double> parse_number(std::string_view text, const Origin& origin,
                                   DecimalMark mark = DecimalMark::probably_point);

/// "2.345" as "2.3450", which no decimal mark can turn into thousands. `text` has a decimal point and no grouping.
std::string with_proven_point(std::string text);

/// The mark that the number at the start of `text` proves, or `unknown`.
DecimalMark mark_shown_by(std::string_view text);

}  // namespace furrow::input
