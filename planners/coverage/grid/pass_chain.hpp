#pragma once

// A tour as the search sees it: straight passes, joined by the cheapest ways.

#include "planners/coverage/grid/ways.hpp"

namespace furrow::grid {

/// Cells in a line, all cut.
struct Pass {
    State first = 0;
    State last = 0;
    int cells = 1;
    Load load = 0;

    [[nodiscard]] Heading heading() const { return heading_of(first); }
    [[nodiscard]] Pass reversed() const { return {turned_back(last), turned_back(first), cells, load}; }
};

inline State step_on(const Task& task, State state) {
    return state_of(task.cells[cell_of(state)].next[heading_of(state)], heading_of(state));
}

template <class Action>
void for_each_cell(const Task& task, const Pass& pass, Action act) {
    for (int i = 0, cell = cell_of(pass.first); i < pass.cells; ++i, cell = task.cells[cell].next[pass.heading()]) {
        act(cell);
    }
}

/// The longest pass through a state's cell, along its heading, over cells that are `free`.
template <class Predicate>
Pass pass_through(const Task& task, State state, Predicate free) {
    Pass pass{.first = turned_back(state), .last = state, .load = task.cells[cell_of(state)].load};
    for (State* end : {&pass.first, &pass.last}) {
        for (State on = step_on(task, *end); cell_of(on) != none && free(cell_of(on)); on = step_on(task, on)) {
            *end = on;
            ++pass.cells;
            pass.load += task.cells[cell_of(on)].load;
        }
    }
    pass.first = turned_back(pass.first);
    return pass;
}

/// The pass's cells from number `from` up to, but not including, number `to`.
Pass slice(const Task& task, const Pass& pass, int from, int to);

/// As much of the start of the pass as fits; it may have no cells.
Pass head_within(const Task& task, const Pass& pass, Load room);

struct PassChain {
    std::vector<Pass> passes;
    Load load = 0;
    Cost cost = 0;

    [[nodiscard]] int size() const { return static_cast<int>(passes.size()); }
    [[nodiscard]] Load load_of_pass(int i) const { return i < size() ? passes[i].load : 0; }
    /// The two sides of the gap before pass `i`, which may be the gap after the last.
    [[nodiscard]] State before_gap(int i) const { return i > 0 ? passes[i - 1].last : none; }
    [[nodiscard]] State after_gap(int i) const { return i < size() ? passes[i].first : none; }

    /// Joins passes that continue each other, and works out the load and the cost.
    void settle(Ways& ways);
    /// Drives the passes from `from` up to, but not including, `to` backwards.
    void reverse(int from, int to);
    /// Drives passes `from` to some later one backwards, if that is cheaper. Returns whether it was.
    bool untangle(Ways& ways, int from);
    [[nodiscard]] Tour tour(Ways& ways) const;
};

/// Covers the grid with passes along each cell's heading, chains them, and ends a tour at each full tank.
/// Returns `task.tours` chains, of which the last may be empty.
std::vector<PassChain> first_chains(Ways& ways, const std::vector<Heading>& heading);

}  // namespace furrow::grid
