#include "planners/coverage/grid/exact.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

namespace furrow::grid {
namespace {

constexpr double worth_a_row = 0.1;

/// Grows a set from `seed`, always by the cell most tied to it, and returns it as it was when served worst.
std::vector<int> worst_served_from(const Task& task, const Traffic& traffic, int seed) {
    std::vector<double> tie(task.size());
    std::vector<bool> inside(task.size());
    std::vector<int> cells;
    std::size_t worst_size = 0;
    double worst_lack = worth_a_row;
    double crossings = 0;
    Load load = 0;
    std::priority_queue<std::pair<double, int>> frontier;
    for (frontier.emplace(0, seed); !frontier.empty();) {
        const int cell = frontier.top().second;
        frontier.pop();
        if (inside[cell]) continue;
        inside[cell] = true;
        cells.push_back(cell);
        load += task.cells[cell].load;
        crossings += traffic.ends[cell];
        for (const auto& [other, times] : traffic.links[cell]) {
            crossings += inside[other] ? -times : times;
            if (!inside[other]) frontier.emplace(tie[other] += times, other);
        }
        if (const double lack = 2 * task.tanks_for(load) - crossings; lack > worst_lack + 1e-6) {
            worst_lack = lack;
            worst_size = cells.size();
        }
    }
    cells.resize(worst_size);
    return cells;
}

}  // namespace

void Traffic::link(int a, int b, double times) {
    if (times < 1e-6) return;
    links[a].emplace_back(b, times);
    links[b].emplace_back(a, times);
}

std::vector<Underserved> find_underserved(const Task& task, const Traffic& traffic) {
    std::vector<Underserved> found;
    std::vector<bool> in_a_set(task.size());
    for (int seed = 0; seed < task.size(); ++seed) {
        if (in_a_set[seed]) continue;
        const std::vector<int> cells = worst_served_from(task, traffic, seed);
        if (cells.empty()) continue;
        Underserved set{.holds = std::vector<bool>(task.size())};
        Load load = 0;
        for (const int cell : cells) {
            set.holds[cell] = true;
            in_a_set[cell] = true;
            load += task.cells[cell].load;
        }
        set.tanks = task.tanks_for(load);
        found.push_back(std::move(set));
    }
    return found;
}

Solution improve(const Task& task, const milp::Model& model, Solution start, const Budget& budget,
                 const std::function<std::vector<Tour>(std::span<const double>)>& decode) {
    const auto unit = static_cast<double>(task.cost_unit());
    milp::Options options{.cutoff = static_cast<double>(start.cost),
                          .step = unit * 0.99,
                          .time_limit = budget.time_left(),
                          .general_cuts = false};
    if (!options.time_limit) {
        // The time of an iteration grows with the model, so this holds all sizes to a like time.
        const auto size = static_cast<double>(model.variables.size());
        options.iterations = static_cast<int>(std::min(budget.effort * 5e8 / (size + 1000), 2e9));
        options.nodes = options.iterations / 20;
    }
    const milp::Result result = milp::solve(model, options);
    if (!result.values.empty()) {
        if (std::vector<Tour> tours = decode(result.values); solves(task, tours) && cost_of(task, tours) < start.cost) {
            start.cost = cost_of(task, tours);
            start.tours = std::move(tours);
        }
    }
    if (result.bound > 0) {
        start.bound = std::max(start.bound, static_cast<Cost>(std::ceil(result.bound / unit - 1e-3) * unit));
    }
    return start;
}

}  // namespace furrow::grid
