#pragma once

// The problem of Ali et al. (2009, doi:10.1080/03052150802406540), in whole numbers and free of geometry.

#include <array>
#include <cstdint>
#include <vector>

#include "sim/model/indices.hpp"

namespace furrow::grid {

using Cost = std::int64_t;
using Load = std::int64_t;

/// Of driving from a cell to its neighbour.
inline constexpr Cost step_cost = 10;

/// 0 to 3, anticlockwise from the direction in which columns count up.
using Heading = int;
inline constexpr int headings = 4;

constexpr Heading opposite(Heading heading) { return heading ^ 2; }
constexpr int quarter_turns(Heading from, Heading to) { return ((from ^ to) & 1) != 0 ? 1 : from ^ to; }

struct Cell {
    int column = 0;
    int row = 0;
    Load load = 1;      ///< Above 0, and within the capacity.
    bool start = true;  ///< A tour may start here.
    bool end = true;
    std::array<int, headings> next{none, none, none, none};  ///< The neighbours that can be driven to.
};

/// Cut every cell once, with the least driving and turning. Any cell may be crossed again without cutting it.
struct Task {
    std::vector<Cell> cells;  ///< Connected, with at least one start and one end.
    Load capacity = 1;        ///< Of one tour.
    int tours = 1;            ///< At most; no fewer than `tours_needed`.
    Cost turn_cost = 0;       ///< Of a quarter turn. Turning back is two.

    [[nodiscard]] int size() const { return static_cast<int>(cells.size()); }
    [[nodiscard]] Load total_load() const;
    /// Whether every tour is as good driven backwards.
    [[nodiscard]] bool reversible() const;
    /// Every cost is a multiple of this.
    [[nodiscard]] Cost cost_unit() const;
    /// No fewer tours can carry this load.
    [[nodiscard]] int tanks_for(Load load) const { return static_cast<int>((load + capacity - 1) / capacity); }
    [[nodiscard]] Heading heading_between(int cell, int neighbour) const;
};

/// The fewest tours that hold the crop in whatever order the cells are cut.
int tours_needed(const Task& task);

struct Visit {
    int cell = 0;
    bool cuts = false;
};

/// From neighbour to neighbour, from a start to an end.
using Tour = std::vector<Visit>;

Cost cost_of(const Task& task, const std::vector<Tour>& tours);
Load load_of(const Task& task, const Tour& tour);

/// Whether the tours meet every rule of the task.
bool solves(const Task& task, const std::vector<Tour>& tours);

/// Moves the cutting of each of the tour's cells to its first visit.
void cut_on_first_visit(Tour& tour);

struct Solution {
    std::vector<Tour> tours;
    Cost cost = 0;
    Cost bound = 0;  ///< No solution costs less.

    [[nodiscard]] bool proven() const { return bound >= cost; }
};

}  // namespace furrow::grid
