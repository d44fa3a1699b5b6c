#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace furrow::input {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// With typographic spaces, dashes, apostrophes and full-width characters as their ASCII forms, and trimmed.
std::string plain_punctuation(std::string_view text);

/// The spelling by which names are compared: lower case, with `_` for a space or a hyphen.
std::string folded(std::string_view name);
bool same_name(std::string_view a, std::string_view b);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);

/// In quotes for a message, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// "a, b and c", or the first few and how many more.
std::string listed(const std::vector<std::string>& names, std::size_t most = 12);

/// "1 field" or "2 fields".
std::string counted(std::size_t count, std::string_view noun);

/// "Did you mean 'width'? ", to go before another sentence; empty unless a valid word is close to what was typed.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& valid);

/// "Did you mean 'oats'? The choices are oats, rye and wheat."
std::string suggestion(std::string_view typed, const std::vector<std::string>& valid);

}  // namespace furrow::input
