#include "planners/coverage/grid/ways.hpp"

namespace furrow::grid {

Ways::Ways(const Task& task)
    : task_(task), clear_ahead_(task.cells.size() * headings), reached_(clear_ahead_.size(), unreached) {
    for (int edge = 0; edge < task.size(); ++edge) {
        for (Heading heading = 0; heading < headings; ++heading) {
            if (task.cells[edge].next[heading] != none) continue;
            for (int cell = edge, steps = 0; cell != none; cell = task.cells[cell].next[opposite(heading)]) {
                clear_ahead_[state_of(cell, heading)] = steps++;
            }
        }
    }
    for (int signs = 0; signs < std::ssize(elbows_); ++signs) {
        for (Heading from = 0; from < headings; ++from) {
            for (Heading to = 0; to < headings; ++to) {
                elbows_[signs][from][to] = work_out_elbow(from, {signs / 3 - 1, signs % 3 - 1}, to);
            }
        }
    }
    from_start_ = costs_from(&Cell::start);
    from_end_ = costs_from(&Cell::end);
}

Ways::Elbow Ways::work_out_elbow(Heading from, Offset offset, Heading to) const {
    Heading across = offset.across > 0 ? 0 : 2;
    Heading up = offset.up > 0 ? 1 : 3;
    if (offset.across == 0) across = offset.up == 0 ? from : up;
    if (offset.up == 0) up = across;
    const auto turns = [&](Heading first, Heading second) {
        return quarter_turns(from, first) + quarter_turns(first, second) + quarter_turns(second, to);
    };
    const int fewest = std::min(turns(across, up), turns(up, across));
    return {fewest * task_.turn_cost, across, up, turns(across, up) == fewest, turns(up, across) == fewest};
}

bool Ways::unobstructed(State from, State to) const {
    const Offset offset = offset_between(from, to);
    const Elbow& bend = elbow(from, offset, to);
    const auto clear = [&](Heading first, int first_steps, Heading second, int second_steps) {
        return clear_ahead_[state_of(cell_of(from), first)] >= std::abs(first_steps) &&
               clear_ahead_[state_of(cell_of(to), opposite(second))] >= std::abs(second_steps);
    };
    return (bend.across_first && clear(bend.across, offset.across, bend.up, offset.up)) ||
           (bend.up_first && clear(bend.up, offset.up, bend.across, offset.across));
}

Cost Ways::detour(State from, State to, Cost enough) {
    if (turned_back(to) < from) return detour(turned_back(to), turned_back(from), enough);
    Detour& known = detours_[from * std::ssize(reached_) + to];
    if (!known.exact && known.cost < enough) {
        known.cost = explore({&from, 1}, to, enough);
        known.exact = known.cost < enough;
    }
    return known.cost;
}

Cost Ways::explore(std::span<const State> sources, State goal, Cost enough) {
    for (const State state : touched_) reached_[state] = unreached;
    touched_.clear();
    open_.clear();

    // A*: the lowest estimate first, and of equals the one that has come furthest.
    const auto reach = [&](State state, Cost cost) {
        if (cost >= reached_[state]) return;
        reached_[state] = cost;
        touched_.push_back(state);
        open_.emplace_back(-cost - (goal == none ? 0 : at_least(state, goal)), cost, state);
        std::ranges::push_heap(open_);
    };
    for (const State source : sources) reach(source, 0);
    while (!open_.empty()) {
        std::ranges::pop_heap(open_);
        const auto [minus_estimate, cost, state] = open_.back();
        open_.pop_back();
        if (state == goal || -minus_estimate >= enough) return -minus_estimate;
        if (cost > reached_[state]) continue;
        ++work_;
        const int ahead = task_.cells[cell_of(state)].next[heading_of(state)];
        if (ahead != none) reach(state_of(ahead, heading_of(state)), cost + step_cost);
        reach(state ^ 1, cost + task_.turn_cost);
        reach(state ^ 3, cost + task_.turn_cost);
    }
    return unreached;
}

std::vector<Cost> Ways::costs_from(bool Cell::*allowed) {
    std::vector<State> sources;
    for (State state = 0; state < std::ssize(reached_); ++state) {
        if (task_.cells[cell_of(state)].*allowed) sources.push_back(state);
    }
    if (sources.size() == reached_.size()) return std::vector<Cost>(reached_.size());
    explore(sources, none);
    return reached_;
}

std::vector<int> Ways::trace_back(const std::vector<Cost>& costs, State state) const {
    const auto step_back = [&](State at) {
        for (const State turned : {at, at ^ 1, at ^ 3, turned_back(at)}) {
            const int behind = task_.cells[cell_of(at)].next[opposite(heading_of(turned))];
            if (behind == none) continue;
            const State before = state_of(behind, heading_of(turned));
            const Cost turning = task_.turn_cost * quarter_turns(heading_of(turned), heading_of(at));
            if (costs[before] + step_cost + turning <= costs[at]) return before;
        }
        return State{none};
    };
    std::vector<int> cells;
    for (; state != none; state = step_back(state)) cells.push_back(cell_of(state));
    std::ranges::reverse(cells);
    return cells;
}

Tour Ways::tour_through(const std::vector<State>& cuts) {
    Tour tour;
    const auto drive = [&](const std::vector<int>& cells) {
        for (std::size_t i = tour.empty() ? 0 : 1; i < cells.size(); ++i) tour.push_back({.cell = cells[i]});
    };
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        if (i > 0) explore({&cuts[i - 1], 1}, cuts[i]);
        drive(trace_back(i > 0 ? reached_ : from_start_, cuts[i]));
        tour.back().cuts = true;
    }
    std::vector<int> way_out = trace_back(from_end_, turned_back(cuts.back()));
    std::ranges::reverse(way_out);
    drive(way_out);
    return tour;
}

}  // namespace furrow::grid
