#pragma once

#include <functional>
#include <span>
#include <vector>

#include "planners/search/run.hpp"

namespace furrow::optimise {

/// The numbers from 0 up to its size, each once.
using Permutation = std::vector<int>;

struct Ordered {
    Permutation order;
    double cost = 0;
};

struct OrderProblem {
    int size = 0;
    std::function<double(const Permutation&)> cost;

    [[nodiscard]] Ordered priced(Permutation order) const {
        const double price = cost(order);
        return {std::move(order), price};
    }
};

Permutation identity(int size);

/// A first population: `count` orders, or at least one if time runs out.
std::vector<Ordered> random_orders(const OrderProblem& problem, int count, Run& run);

/// The positions of `keys` from the least key to the greatest. Equal keys keep their order.
Permutation sorted_by(std::span<const double> keys);

enum class Move {
    swap,          ///< Two items change places.
    insertion,     ///< One item goes elsewhere.
    inversion,     ///< A stretch is reversed.
    displacement,  ///< A stretch goes elsewhere.
};

/// At random places. With two or more items the result always differs.
Permutation moved(Permutation order, Move move, Stream& random);

}  // namespace furrow::optimise
