#pragma once

#include <algorithm>
#include <compare>
#include <vector>

namespace furrow::study {

/// A fleet's place in the trade between price and time. The lesser is the cheaper, or else the faster.
struct Standing {
    double price = 0;
    double makespan_s = 0;
    int machines = 0;
    int fleet = 0;

    auto operator<=>(const Standing&) const = default;
};

/// The fleets that are faster than every cheaper one, the cheapest first.
inline std::vector<int> frontier_of(std::vector<Standing> standings) {
    std::sort(standings.begin(), standings.end());
    std::vector<int> frontier;
    const Standing* fastest = nullptr;
    for (const Standing& standing : standings) {
        if (fastest != nullptr && standing.makespan_s >= fastest->makespan_s) continue;
        fastest = &standing;
        frontier.push_back(standing.fleet);
    }
    return frontier;
}

}  // namespace furrow::study
