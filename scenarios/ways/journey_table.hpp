#pragma once

#include <atomic>
#include <mutex>
#include <vector>

#include "sim/model/network.hpp"
#include "sim/model/raster.hpp"

namespace furrow::input {

/// The ground that ways run over.
struct Ground {
    std::shared_ptr<const Raster> terrain;
    double resistance = Network::default_road_resistance;

    /// `Journey::effort` of a way of `length` whose height follows the line from `a` to `b`. A stretch with no
    /// height counts as level.
    [[nodiscard]] double effort(Point a, Point b, double length) const;
};

/// Ways that are costly to find. All from one place are found when the first is asked for, and then looked up.
class JourneyTable : public Network::Ways {
public:
    explicit JourneyTable(std::size_t places) : rows_(places) {}

    [[nodiscard]] Journey journey(PlaceIndex from, PlaceIndex to) const final;

protected:
    /// Single precision halves the table, and is good to a millimetre in ten kilometres.
    struct Cell {
        float length = 0;
        float effort = 0;
    };

    /// To each place. The times are kept apart, since most tables have none, or the same when empty and loaded.
    struct Journeys {
        std::vector<Cell> cells;
        std::vector<float> slowed_empty;
        std::vector<float> slowed_loaded;
    };

    [[nodiscard]] virtual Journeys journeys_from(PlaceIndex from) const = 0;

private:
    struct Row {
        std::atomic<bool> ready = false;
        std::once_flag once;
        Journeys to;
    };

    mutable std::vector<Row> rows_;
};

}  // namespace furrow::input
