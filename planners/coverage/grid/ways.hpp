#pragma once

#include <algorithm>
#include <cstdlib>
#include <unordered_map>

#include "planners/coverage/grid/task.hpp"

namespace furrow::grid {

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
        const Elbow elbow = elbow_between(from, to);
        return (elbow.across + elbow.up) * step_cost + std::min(elbow.across_first, elbow.up_first) * task_.turn_cost;
    }

    Cost cost(State from, State to) {
        return from == none || to == none || unobstructed(from, to) ? at_least(from, to) : detour(from, to);
    }

    /// The tour that cuts the cell of each state in turn.
    Tour tour_through(const std::vector<State>& cuts);

    /// States expanded so far in looking for ways round obstacles.
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    /// The two ways with one bend: their steps, their headings and their quarter turns.
    struct Elbow {
        int across, up;
        Heading across_heading, up_heading;
        int across_first, up_first;
    };

    [[nodiscard]] Elbow elbow_between(State from, State to) const {
        const Cell& a = task_.cells[cell_of(from)];
        const Cell& b = task_.cells[cell_of(to)];
        const int across = b.column - a.column;
        const int up = b.row - a.row;
        Heading level = across > 0 ? 0 : 2;
        Heading upright = up > 0 ? 1 : 3;
        if (across == 0) level = up == 0 ? heading_of(from) : upright;
        if (up == 0) upright = level;
        const auto turns = [&](Heading first, Heading second) {
            return quarter_turns(heading_of(from), first) + (first != second) + quarter_turns(second, heading_of(to));
        };
        return {std::abs(across), std::abs(up), level, upright, turns(level, upright), turns(upright, level)};
    }

    [[nodiscard]] bool unobstructed(State from, State to) const;
    Cost detour(State from, State to);
    /// Fills `reached_` until it comes to `goal`, or everywhere if that is `none`.
    void explore(const std::vector<State>& sources, State goal);
    std::vector<Cost> costs_from(bool Cell::*allowed);
    /// The cells from a source of `costs` to `state`.
    [[nodiscard]] std::vector<int> trace_back(const std::vector<Cost>& costs, State state) const;

    const Task& task_;
    std::vector<int> clear_ahead_;  ///< By state: the steps that can be driven straight on.
    std::vector<Cost> reached_;
    std::vector<State> touched_;
    std::int64_t work_ = 0;
    std::vector<Cost> from_start_;
    std::vector<Cost> from_end_;
    std::unordered_map<std::int64_t, Cost> detours_;
};

}  // namespace furrow::grid
