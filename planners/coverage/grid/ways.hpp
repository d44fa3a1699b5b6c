#pragma once

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <span>
#include <tuple>
#include <unordered_map>

#include "planners/coverage/grid/task.hpp"

namespace furrow::grid {

inline constexpr Cost unreached = std::numeric_limits<Cost>::max() / 2;

/// A cell and a heading in it, as one number.
using State = int;

constexpr State state_of(int cell, Heading heading) { return cell * headings + heading; }
constexpr int cell_of(State state) { return state >> 2; }
constexpr Heading heading_of(State state) { return state & 3; }
constexpr State turned_back(State state) { return state ^ 2; }

/// The cheapest ways over a grid, turns included. As `from`, `none` is the best start; as `to`, the best end.
class Ways {
public:
    explicit Ways(const Task& task);

    [[nodiscard]] const Task& task() const { return task_; }

    /// The cost with nothing in the way: quick, and never above `cost`.
    [[nodiscard]] Cost at_least(State from, State to) const {
        if (from == none) return to == none ? 0 : from_start_[to];
        if (to == none) return from_end_[turned_back(from)];
        const Offset offset = offset_between(from, to);
        return (std::abs(offset.across) + std::abs(offset.up)) * step_cost + elbow(from, offset, to).turning;
    }

    /// Exact if it is below `enough`, and otherwise no less than that, which spares long searches round obstacles.
    Cost cost(State from, State to, Cost enough = unreached) {
        return from == none || to == none || unobstructed(from, to) ? at_least(from, to) : detour(from, to, enough);
    }

    /// The same for two ways together.
    Cost cost_of_both(State from, State to, State other_from, State other_to, Cost enough) {
        const Cost other = at_least(other_from, other_to);
        if (at_least(from, to) + other >= enough) return enough;
        const Cost first = cost(from, to, enough - other);
        return first + other >= enough ? enough : first + cost(other_from, other_to, enough - first);
    }

    /// The tour that cuts the cell of each state in turn.
    Tour tour_through(const std::vector<State>& cuts);

    /// States expanded so far in looking for ways round obstacles.
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    struct Offset {
        int across = 0;
        int up = 0;
    };

    /// The two ways with one bend, and which of them turn least. Only the signs of the offset matter.
    struct Elbow {
        Cost turning = 0;
        Heading across = 0;
        Heading up = 0;
        bool across_first = false;
        bool up_first = false;
    };

    struct Detour {
        Cost cost = 0;
        bool exact = false;  ///< Otherwise it is a lower bound.
    };

    [[nodiscard]] Offset offset_between(State from, State to) const {
        const Cell& a = task_.cells[cell_of(from)];
        const Cell& b = task_.cells[cell_of(to)];
        return {b.column - a.column, b.row - a.row};
    }

    /// From a table, since the search spends most of its time here and branches would be mispredicted.
    [[nodiscard]] const Elbow& elbow(State from, Offset offset, State to) const {
        const auto sign = [](int value) { return 1 + static_cast<int>(value > 0) - static_cast<int>(value < 0); };
        return elbows_[3 * sign(offset.across) + sign(offset.up)][heading_of(from)][heading_of(to)];
    }

    [[nodiscard]] Elbow work_out_elbow(Heading from, Offset offset, Heading to) const;
    [[nodiscard]] bool unobstructed(State from, State to) const;
    Cost detour(State from, State to, Cost enough);
    /// Fills `reached_` until it comes to `goal`, or everywhere if that is `none`. Returns the goal's cost or, if that
    /// is `enough` or more, a lower bound that is too.
    Cost explore(std::span<const State> sources, State goal, Cost enough = unreached);
    std::vector<Cost> costs_from(bool Cell::*allowed);
    /// The cells from a source of `costs` to `state`.
    [[nodiscard]] std::vector<int> trace_back(const std::vector<Cost>& costs, State state) const;

    const Task& task_;
    std::array<std::array<std::array<Elbow, headings>, headings>, 9> elbows_;
    std::vector<int> clear_ahead_;  ///< By state: the steps that can be driven straight on.
    std::vector<Cost> reached_;
    std::vector<State> touched_;
    std::vector<std::tuple<Cost, Cost, State>> open_;  ///< A heap.
    std::int64_t work_ = 0;
    std::vector<Cost> from_start_;
    std::vector<Cost> from_end_;
    std::unordered_map<std::int64_t, Detour> detours_;
};

}  // namespace furrow::grid
