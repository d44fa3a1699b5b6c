#pragma once

#include <algorithm>
#include <vector>

#include "sim/random/stream.hpp"

namespace furrow::optimise {

using Position = std::vector<double>;

/// Where a continuous search may go: the same range along each dimension.
struct Box {
    int dimensions = 0;
    double low = -10;
    double high = 10;

    [[nodiscard]] double at(double fraction) const { return low + (high - low) * fraction; }

    /// The position whose coordinate j is `coordinate(j)`, moved into the box.
    template <class Coordinate>
    [[nodiscard]] Position make(Coordinate coordinate) const {
        Position position(dimensions);
        for (int j = 0; j < dimensions; ++j) position[j] = std::clamp<double>(coordinate(j), low, high);
        return position;
    }

    [[nodiscard]] Position anywhere(Stream& random) const {
        return make([&](int) { return at(random.uniform()); });
    }
};

}  // namespace furrow::optimise
