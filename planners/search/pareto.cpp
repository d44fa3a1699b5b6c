#include "planners/search/pareto.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "planners/search/permutation.hpp"

namespace furrow::optimise {
namespace {

/// Crowding distance (Liu et al. 2025, equation 24): the sum, over the costs, of the gap between a member's neighbours.
std::vector<int> least_crowded_first(const std::vector<int>& front, const std::vector<Costs>& all) {
    std::vector<double> crowding(front.size());
    std::vector<double> values(front.size());
    for (std::size_t cost = 0; cost < all[front[0]].each.size(); ++cost) {
        for (std::size_t i = 0; i < front.size(); ++i) values[i] = all[front[i]].each[cost];
        const Permutation order = sorted_by(values);
        const double range = values[order.back()] - values[order.front()];
        if (range == 0) continue;
        crowding[order.front()] = crowding[order.back()] = -std::numeric_limits<double>::infinity();
        for (std::size_t i = 1; i + 1 < order.size(); ++i) {
            crowding[order[i]] -= (values[order[i + 1]] - values[order[i - 1]]) / range;
        }
    }
    std::vector<int> sorted = sorted_by(crowding);
    for (int& member : sorted) member = front[member];
    return sorted;
}

}  // namespace

bool dominates(const Costs& a, const Costs& b) {
    if (a.excess != b.excess) return a.excess < b.excess;
    return std::ranges::equal(a.each, b.each, std::less_equal{}) && a.each != b.each;
}

std::vector<std::vector<int>> sort_into_fronts(const std::vector<Costs>& all) {
    // In this order nothing is dominated by a later member, so each finds its front in one pass.
    Permutation order = identity(static_cast<int>(all.size()));
    std::ranges::sort(order, [&](int a, int b) {
        return std::tie(all[a].excess, all[a].each, a) < std::tie(all[b].excess, all[b].each, b);
    });
    std::vector<std::vector<int>> fronts;
    for (const int member : order) {
        const auto home = std::ranges::partition_point(fronts, [&](const std::vector<int>& front) {
            return std::ranges::any_of(front, [&](int other) { return dominates(all[other], all[member]); });
        });
        (home == fronts.end() ? fronts.emplace_back() : *home).push_back(member);
    }
    for (std::vector<int>& front : fronts) front = least_crowded_first(front, all);
    return fronts;
}

int best_compromise(const std::vector<Costs>& front) {
    std::vector<double> squares(front.size());
    for (std::size_t cost = 0; cost < front.front().each.size(); ++cost) {
        const auto [least, most] = std::ranges::minmax_element(front, {}, [&](const Costs& c) { return c.each[cost]; });
        const double range = most->each[cost] - least->each[cost];
        for (std::size_t i = 0; i < front.size() && range > 0; ++i) {
            const double gap = (front[i].each[cost] - least->each[cost]) / range;
            squares[i] += gap * gap;
        }
    }
    return std::ranges::min(identity(static_cast<int>(front.size())), [&](int a, int b) {
        return std::tie(squares[a], front[a].each) < std::tie(squares[b], front[b].each);
    });
}

}  // namespace furrow::optimise
