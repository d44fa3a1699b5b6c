#include "scenarios/text/headers.hpp"

#include <algorithm>

#include "scenarios/text/quantity.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

constexpr std::size_t longest_header = 200;

/// "t_ha", "t_per_ha" and "in t/ha" are t/ha. Empty if the suffix is no unit.
std::string unit_in_suffix(const std::string& suffix) {
    std::string unit = replaced(replaced(trimmed(lower_case(suffix)), "_per_", "/"), "pct", "%");
    if (unit.starts_with("in ") || unit.starts_with("in_")) unit.erase(0, 3);
    std::ranges::replace(unit, '_', '/');
    if (unit.starts_with("mg") && suffix.starts_with("Mg")) unit[0] = 'M';
    return is_unit(unit) ? unit : "";
}

bool may_precede_unit(char c) { return std::string_view(" _,/").find(c) != std::string_view::npos; }

}  // namespace

std::string squeezed(std::string_view name) {
    std::string letters = lower_case(name);
    std::erase_if(letters, [](char c) { return std::string_view(" _-.#:*\n\t").find(c) != std::string_view::npos; });
    return letters;
}

std::string unit_in_header(const std::string& header) {
    if (const std::size_t open = header.find_first_of("(["); open != std::string::npos)
        return std::string(trimmed(header.substr(open + 1, header.find_first_of(")]", open) - open - 1)));
    for (std::size_t cut = 1; cut < std::min(header.size(), longest_header); ++cut) {
        std::string unit = may_precede_unit(header[cut]) ? unit_in_suffix(header.substr(cut + 1)) : "";
        if (!unit.empty()) return unit;
    }
    return "";
}

HeaderReader::HeaderReader(const Headings& headings) : headings_(headings) {
    for (std::size_t i = 0; i < headings.size(); ++i) {
        exact_.emplace(headings[i].spelling, i);
        loose_.emplace(squeezed(headings[i].spelling), i);
    }
}

std::vector<Column> HeaderReader::columns_of(const std::vector<std::string>& headers) const {
    std::vector<Column> columns;
    std::vector<std::size_t> ranks;
    std::map<std::string, std::size_t> holders;
    for (const std::string& cell : headers) {
        auto [column, rank] = read(cell);
        const auto [holder, is_new] = holders.try_emplace(column.key, columns.size());
        if (!is_new && rank < ranks[holder->second]) holder->second = columns.size();
        columns.push_back(std::move(column));
        ranks.push_back(rank);
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::size_t holder = holders.at(columns[i].key);
        if (holder == i || columns[i].key.empty()) continue;
        columns[i].key.clear();
        columns[i].is_twin = ranks[i] == ranks[holder];
        if (columns[i].is_twin) columns[holder].twins.push_back(i);
    }
    return columns;
}

std::size_t HeaderReader::known_in(const std::vector<std::string>& cells) const {
    return std::ranges::count_if(cells, [&](const std::string& cell) {
        const auto [column, rank] = read(cell);
        return !column.key.empty() && headings_[rank].telling;
    });
}

std::pair<Column, std::size_t> HeaderReader::read(const std::string& header) const {
    const auto as = [&](std::size_t rank, std::string unit) {
        return std::pair(Column{.header = header, .key = headings_[rank].key, .unit = std::move(unit)}, rank);
    };
    if (const auto found = exact_.find(header); found != exact_.end()) return as(found->second, "");
    if (header.empty() || header.size() > longest_header) return {{.header = header}, 0};
    if (const auto rank = rank_of(header)) return as(*rank, "");

    if (const std::size_t open = header.find_first_of("(["); open != std::string::npos) {
        const std::string unit = unit_in_header(header);
        if (const auto rank = rank_of(header.substr(0, open))) return as(*rank, unit);
        return {{.header = header, .unit = unit}, 0};
    }
    for (std::size_t cut = header.size() - 1; cut > 0; --cut) {
        if (!may_precede_unit(header[cut])) continue;
        const auto rank = rank_of(header.substr(0, cut));
        const std::string unit = rank ? unit_in_suffix(header.substr(cut + 1)) : "";
        if (!unit.empty()) return as(*rank, unit);
    }
    return {{.header = header}, 0};
}

std::optional<std::size_t> HeaderReader::rank_of(std::string_view name) const {
    const auto found = loose_.find(squeezed(name));
    return found == loose_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace furrow::input
