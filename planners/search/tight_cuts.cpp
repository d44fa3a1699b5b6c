#include "planners/search/tight_cuts.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace furrow::routing {

std::vector<std::vector<int>> tight_cuts(std::vector<std::vector<double>> weights) {
    std::vector<int> alive(weights.size());
    std::iota(alive.begin(), alive.end(), 0);
    std::vector<std::vector<int>> members;
    members.reserve(alive.size());
    for (const int node : alive) members.push_back({node});

    std::vector<std::vector<int>> cuts;
    while (alive.size() > 1) {
        // Order the nodes from node 0, each time taking the one most strongly joined to those before it.
        std::vector<double> pull = weights[0];
        for (auto next = alive.begin() + 1; next != alive.end(); ++next) {
            std::iter_swap(next, std::max_element(next, alive.end(), [&](int a, int b) { return pull[a] < pull[b]; }));
            for (const int node : alive) pull[node] += weights[*next][node];
        }
        const int last = alive.back();
        alive.pop_back();
        const int kept = alive.back();
        cuts.push_back(members[last]);
        members[kept].insert(members[kept].end(), members[last].begin(), members[last].end());
        for (const int node : alive) weights[node][kept] = weights[kept][node] += weights[last][node];
    }
    return cuts;
}

double weight_within(const std::vector<int>& set, const std::vector<std::vector<double>>& weights) {
    double sum = 0;
    for (const int node : set) {
        for (const int other : set) sum += weights[node][other];
    }
    return sum / 2;
}

}  // namespace furrow::routing
