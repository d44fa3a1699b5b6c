#include "planners/coverage/grid/ways.hpp"

#include <limits>
#include <queue>
#include <tuple>

namespace furrow::grid {
namespace {

constexpr Cost unreached = std::numeric_limits<Cost>::max() / 2;

}  // namespace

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
    from_start_ = costs_from(&Cell::start);
    from_end_ = costs_from(&Cell::end);
}

bool Ways::unobstructed(State from, State to) const {
    const Elbow elbow = elbow_between(from, to);
    const auto ahead = [&](Heading heading) { return clear_ahead_[state_of(cell_of(from), heading)]; };
    const auto behind = [&](Heading heading) { return clear_ahead_[state_of(cell_of(to), opposite(heading))]; };
    return (elbow.across_first <= elbow.up_first && ahead(elbow.across_heading) >= elbow.across &&
            behind(elbow.up_heading) >= elbow.up) ||
           (elbow.up_first <= elbow.across_first && ahead(elbow.up_heading) >= elbow.up &&
            behind(elbow.across_heading) >= elbow.across);
}

Cost Ways::detour(State from, State to) {
    if (turned_back(to) < from) return detour(turned_back(to), turned_back(from));
    const auto [known, is_new] = detours_.try_emplace(from * std::ssize(reached_) + to);
    if (is_new) {
        explore({from}, to);
        known->second = reached_[to];
    }
    return known->second;
}

void Ways::explore(const std::vector<State>& sources, State goal) {
    for (const State state : touched_) reached_[state] = unreached;
    touched_.clear();

    // A*: the lowest estimate first, and of equals the one that has come furthest.
    std::priority_queue<std::tuple<Cost, Cost, State>> open;
    const auto reach = [&](State state, Cost cost) {
        if (cost >= reached_[state]) return;
        reached_[state] = cost;
        touched_.push_back(state);
        open.emplace(-cost - (goal == none ? 0 : at_least(state, goal)), cost, state);
    };
    for (const State source : sources) reach(source, 0);
    while (!open.empty()) {
        const auto [estimate, cost, state] = open.top();
        open.pop();
        if (state == goal) return;
        if (cost > reached_[state]) continue;
        ++work_;
        const int ahead = task_.cells[cell_of(state)].next[heading_of(state)];
        if (ahead != none) reach(state_of(ahead, heading_of(state)), cost + step_cost);
        reach(state ^ 1, cost + task_.turn_cost);
        reach(state ^ 3, cost + task_.turn_cost);
    }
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
        if (i > 0) explore({cuts[i - 1]}, cuts[i]);
        drive(trace_back(i > 0 ? reached_ : from_start_, cuts[i]));
        tour.back().cuts = true;
    }
    std::vector<int> way_out = trace_back(from_end_, turned_back(cuts.back()));
    std::ranges::reverse(way_out);
    drive(way_out);
    return tour;
}

}  // namespace furrow::grid
