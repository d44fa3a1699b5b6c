#include "planners/search/permutation.hpp"

#include <algorithm>
#include <numeric>

namespace furrow::optimise {

Permutation identity(int size) {
    Permutation order(size);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

std::vector<Ordered> random_orders(const OrderProblem& problem, int count, Run& run) {
    std::vector<Ordered> orders;
    do {
        Permutation order = identity(problem.size);
        run.random.shuffle(order);
        orders.push_back(problem.priced(std::move(order)));
    } while (std::ssize(orders) < count && !run.out_of_time());
    return orders;
}

Permutation sorted_by(std::span<const double> keys) {
    Permutation order = identity(static_cast<int>(keys.size()));
    std::ranges::sort(order, [&](int a, int b) { return keys[a] < keys[b] || (keys[a] == keys[b] && a < b); });
    return order;
}

Permutation moved(Permutation order, Move move, Stream& random) {
    const int size = static_cast<int>(order.size());
    if (size < 2) return order;
    const int one = random.below(size);
    const int other = (one + 1 + random.below(size - 1)) % size;
    const auto first = order.begin() + std::min(one, other);
    const auto last = order.begin() + std::max(one, other);
    switch (move) {
        case Move::swap: std::iter_swap(first, last); break;
        case Move::insertion: std::rotate(first, one < other ? first + 1 : last, last + 1); break;
        case Move::inversion: std::reverse(first, last + 1); break;
        case Move::displacement: std::rotate(first, first + 1 + random.below(std::abs(one - other)), last + 1); break;
    }
    return order;
}

}  // namespace furrow::optimise
