#include "sim/model/spelling.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace furrow {
namespace {

bool same_letter(unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); }

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (same_letter(letter, b[j - 1]) ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string nearest_word(std::string_view typed, const std::vector<std::string>& valid) {
    constexpr std::size_t longest_compared = 80;
    typed = typed.substr(0, longest_compared);
    const auto best = std::ranges::min_element(valid, {}, [&](const auto& word) { return edit_distance(typed, word); });
    return best == valid.end() ? "" : *best;
}

}  // namespace furrow
