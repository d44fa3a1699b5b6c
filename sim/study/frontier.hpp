#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

namespace furrow::study {

/// A fleet's place in the trade between price and time.
struct Standing {
    double price = 0;
    double makespan_s = 0;
    int machines = 0;
    int fleet = 0;
};

/// The fleets that are faster than every cheaper one, the cheapest first.
inline std::vector<int> frontier_of(std::vector<Standing> standings) {
    std::ranges::stable_sort(standings, {},
                             [](const Standing& one) { return std::tuple(one.price, one.makespan_s, one.machines); });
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
