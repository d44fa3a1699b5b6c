#include "planners/coverage/grid/task.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>

namespace furrow::grid {

Load Task::total_load() const {
    Load total = 0;
    for (const Cell& cell : cells) total += cell.load;
    return total;
}

bool Task::reversible() const {
    return std::ranges::all_of(cells, [](const Cell& cell) { return cell.start == cell.end; });
}

Cost Task::cost_unit() const { return std::gcd(step_cost, turn_cost); }

Heading Task::heading_between(int cell, int neighbour) const {
    const auto& next = cells[cell].next;
    return static_cast<Heading>(std::ranges::find(next, neighbour) - next.begin());
}

int tours_needed(const Task& task) {
    const Load beyond_one_tank = task.total_load() - task.capacity;
    if (beyond_one_tank <= 0) return 1;
    Load unit = 0;
    Load heaviest = 0;
    for (const Cell& cell : task.cells) {
        unit = std::gcd(unit, cell.load);
        heaviest = std::max(heaviest, cell.load);
    }
    // A tour that has no room for the next cell holds at least this.
    const Load full = ((task.capacity - heaviest) / unit + 1) * unit;
    return std::min(task.size(), 1 + static_cast<int>((beyond_one_tank + full - 1) / full));
}

Cost cost_of(const Task& task, const std::vector<Tour>& tours) {
    Cost cost = 0;
    for (const Tour& tour : tours) {
        Heading before = 0;
        for (std::size_t i = 1; i < tour.size(); ++i) {
            const Heading heading = task.heading_between(tour[i - 1].cell, tour[i].cell);
            cost += step_cost + (i > 1 ? task.turn_cost * quarter_turns(before, heading) : 0);
            before = heading;
        }
    }
    return cost;
}

Load load_of(const Task& task, const Tour& tour) {
    Load load = 0;
    for (const Visit& visit : tour) load += visit.cuts ? task.cells[visit.cell].load : 0;
    return load;
}

bool solves(const Task& task, const std::vector<Tour>& tours) {
    std::vector<int> times_cut(task.size());
    for (const Tour& tour : tours) {
        if (tour.empty() || !task.cells[tour.front().cell].start || !task.cells[tour.back().cell].end) return false;
        if (load_of(task, tour) > task.capacity) return false;
        for (std::size_t i = 0; i < tour.size(); ++i) {
            if (i > 0 && task.heading_between(tour[i - 1].cell, tour[i].cell) == headings) return false;
            times_cut[tour[i].cell] += tour[i].cuts ? 1 : 0;
        }
    }
    return std::ssize(tours) <= task.tours && std::ranges::count(times_cut, 1) == task.size();
}

void cut_on_first_visit(Tour& tour) {
    std::unordered_set<int> standing;
    for (const Visit& visit : tour) {
        if (visit.cuts) standing.insert(visit.cell);
    }
    for (Visit& visit : tour) visit.cuts = standing.erase(visit.cell) > 0;
}

}  // namespace furrow::grid
