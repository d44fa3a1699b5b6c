#include "sim/model/spelling.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>

namespace furrow {
namespace {

/// Letter case and the kind of gap between words are no part of a spelling.
std::string plain_spelling(std::string_view word) {
    constexpr std::size_t longest_compared = 80;
    std::string plain(word.substr(0, longest_compared));
    for (char& c : plain)
        c = c == '-' || c == ' ' ? '_' : static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return plain.erase(0, plain.find_first_not_of('_'));
}

/// The fewest slips between two words: a letter added, dropped or replaced, or two neighbours swapped.
std::size_t slips_between(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> above = row;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        const std::vector<std::size_t> two_above = std::exchange(above, row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), above[j] + 1, row[j - 1] + 1});
            const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
        }
    }
    return row.back();
}

/// As "speed" is of "work_speed", and "harvest" of "harvester". Shorter pieces turn up by chance.
bool starts_a_word_of(const std::string& piece, const std::string& name) {
    constexpr std::size_t shortest_piece = 4;
    return piece.size() >= shortest_piece && ("_" + name).find("_" + piece) != std::string::npos;
}

/// One slip is forgiven in any word of three letters or more, and another for every four letters after those.
bool is_slip_of(std::size_t slips, std::size_t letters) { return slips <= (letters + 1) / 4; }

}  // namespace

std::string nearest_word(std::string_view typed, const std::vector<std::string>& valid) {
    const std::string wanted = plain_spelling(typed);
    std::string nearest;
    std::size_t fewest = std::string::npos;
    for (const std::string& word : valid) {
        const std::string candidate = plain_spelling(word);
        const std::size_t slips = slips_between(wanted, candidate);
        const bool close =
            is_slip_of(slips, std::max(wanted.size(), candidate.size())) || starts_a_word_of(wanted, candidate);
        if (!close || slips >= fewest) continue;
        fewest = slips;
        nearest = word;
    }
    return nearest;
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& valid) {
    const std::string nearest = nearest_word(typed, valid);
    return nearest.empty() ? "" : "Did you mean '" + nearest + "'? ";
}

}  // namespace furrow
