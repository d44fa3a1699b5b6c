#include "scenarios/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/model/spelling.hpp"

namespace furrow::input {
namespace {

char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
char folded_letter(char c) { return c == ' ' || c == '-' ? '_' : lower_letter(c); }

/// East Asian keyboards type U+FF01 to U+FF5E for the ASCII characters from `!` to `~`.
std::string without_full_width(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        const bool in_block = text.size() >= 3 && (text.starts_with("\xef\xbc") || text.starts_with("\xef\xbd"));
        const int ascii = in_block ? ' ' + ((text[1] & 1) << 6 | (text[2] & 0x3f)) : 0;
        const bool wide = ascii >= '!' && ascii <= '~';
        plain += wide ? static_cast<char>(ascii) : text.front();
        text.remove_prefix(wide ? 3 : 1);
    }
    return plain;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = lower_letter(c);
    return lower;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
        result.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return result.append(text);
}

std::string plain_punctuation(std::string_view text) {
    if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return std::string(trimmed(text));
    static constexpr std::pair<std::string_view, std::string_view> forms[] = {
        {"\u00a0", " "}, {"\u202f", " "}, {"\u2009", " "}, {"\u3000", " "}, {"\u200b", ""},
        {"\ufeff", ""},  {"\u2212", "-"}, {"\u2013", "-"}, {"\u2019", "'"}, {"\u33a1", "m2"}};
    std::string plain = without_full_width(text);
    for (const auto& [fancy, ascii] : forms) plain = replaced(plain, fancy, ascii);
    return std::string(trimmed(plain));
}

std::string folded(std::string_view name) {
    std::string result(trimmed(name));
    for (char& c : result) c = folded_letter(c);
    return result;
}

bool same_name(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, folded_letter, folded_letter);
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> pieces;
    for (;;) {
        const std::size_t end = text.find(separator);
        pieces.emplace_back(trimmed(text.substr(0, end)));
        if (end == std::string_view::npos) return pieces;
        text.remove_prefix(end + 1);
    }
}

std::string in_quotes(std::string_view text) {
    constexpr std::size_t longest = 160;
    std::size_t end = std::min(text.size(), longest);
    while (end > 0 && end < text.size() && (text[end] & 0xc0) == 0x80) --end;  // Not inside a UTF-8 character.
    std::string shown(text.substr(0, end));
    std::ranges::replace_if(
        shown, [](unsigned char c) { return c < ' '; }, ' ');
    return "'" + shown + (end < text.size() ? "...'" : "'");
}

std::string listed(const std::vector<std::string>& names, std::size_t most) {
    std::string list;
    for (std::size_t i = 0; i < std::min(names.size(), most); ++i) {
        list += i == 0 ? "" : i + 1 == names.size() ? " and " : ", ";
        list += names[i];
    }
    return names.size() > most ? fmt::format("{} and {} more", list, names.size() - most) : list;
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& valid) {
    const std::string nearest = nearest_word(typed, valid);
    return nearest.empty() ? "" : fmt::format("Did you mean '{}'? ", nearest);
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& valid) {
    if (valid.empty()) return "There are none to choose from.";
    return fmt::format("{}The {} {}.", did_you_mean(typed, valid), valid.size() == 1 ? "only choice is" : "choices are",
                       listed(valid, 40));
}

}  // namespace furrow::input
