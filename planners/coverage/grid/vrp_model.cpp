// Ali et al.'s routing model, strengthened. A node is a cell with the heading on arrival, so that each arc carries
// its own turns, and rounded capacity rows replace the tour index and the Miller-Tucker-Zemlin rows.

#include <map>

#include "planners/coverage/grid/bound.hpp"
#include "planners/coverage/grid/exact.hpp"
#include "planners/coverage/grid/ways.hpp"

namespace furrow::grid {
namespace {

/// From cutting one cell to cutting the next. `none` is the start or the end of a tour.
struct Arc {
    State from = none;
    State to = none;
};

class RoutingModel {
public:
    RoutingModel(const Task& task, Cost to_beat) : task_(task), ways_(task) {
        add_arcs(to_beat);
        add_rows();
        model_.broken_rows = [this](std::span<const double> values) { return broken_rows(values); };
    }

    Solution solve(Solution start, const Budget& budget) {
        return improve(task_, model_, std::move(start), budget, [&](auto values) { return decode(values); });
    }

private:
    [[nodiscard]] int states() const { return task_.size() * headings; }

    void add_arc(Arc arc, Cost cost) {
        arcs_.push_back(arc);
        model_.add({.cost = static_cast<double>(cost)});
    }

    void add_arcs(Cost to_beat) {
        // An arc that crosses cut cells adds their steps to a cost that is at least this without them.
        const Cost floor = (task_.size() - task_.tours) * step_cost +
                           std::max(fewest_strips(task_).count - task_.tours, 0) * task_.turn_cost;
        for (State to = 0; to < states(); ++to) {
            add_arc({.to = to}, ways_.cost(none, to));
            add_arc({.from = to}, ways_.cost(to, none));
            const Cell& cell = task_.cells[cell_of(to)];
            const int behind = cell.next[opposite(heading_of(to))];
            for (State from = 0; from < states() && behind != none; ++from) {
                const Cell& before = task_.cells[cell_of(from)];
                if (&before == &cell || before.load + cell.load > task_.capacity) continue;
                const Cell& via = task_.cells[behind];
                const int crossed = std::abs(via.column - before.column) + std::abs(via.row - before.row);
                if (floor + crossed * step_cost >= to_beat) continue;
                add_arc({from, to}, ways_.cost(from, state_of(behind, heading_of(to))) + step_cost);
            }
        }
    }

    void add_rows() {
        std::vector<milp::Row> balance(states(), {.lower = 0, .upper = 0});
        std::vector<milp::Row> once(task_.size(), {.lower = 1, .upper = 1});
        milp::Row tours{.upper = static_cast<double>(task_.tours)};
        std::map<std::pair<int, int>, milp::Row> between;
        for (int i = 0; i < std::ssize(arcs_); ++i) {
            const auto [from, to] = arcs_[i];
            (from == none ? tours : balance[from]).terms.push_back({i});
            if (to != none) balance[to].terms.push_back({i, -1});
            if (to != none) once[cell_of(to)].terms.push_back({i});
            if (from != none && to != none) between[std::minmax(cell_of(from), cell_of(to))].terms.push_back({i});
        }
        model_.rows = std::move(balance);
        model_.rows.insert(model_.rows.end(), once.begin(), once.end());
        model_.rows.push_back(std::move(tours));

        // Whether two cells follow each other, either way round: the better thing to branch on, and shorter rows.
        for (auto& [cells, row] : between) {
            pairs_.push_back({cells.first, cells.second, model_.add({.branch_first = true})});
            row.terms.push_back({pairs_.back().variable, -1});
            model_.rows.push_back({.terms = std::move(row.terms), .lower = 0, .upper = 0});
        }
    }

    [[nodiscard]] std::vector<milp::Row> broken_rows(std::span<const double> values) const {
        Traffic traffic(task_.size());
        traffic.ends.assign(task_.size(), 2);
        for (const Pair& pair : pairs_) {
            traffic.link(pair.a, pair.b, values[pair.variable]);
            for (const int cell : {pair.a, pair.b}) traffic.ends[cell] -= values[pair.variable];
        }
        std::vector<milp::Row> rows;
        for (const Underserved& set : find_underserved(task_, traffic)) {
            milp::Row row{.upper = static_cast<double>(std::ranges::count(set.holds, true) - set.tanks)};
            for (const Pair& pair : pairs_) {
                if (set.holds[pair.a] && set.holds[pair.b]) row.terms.push_back({pair.variable});
            }
            rows.push_back(std::move(row));
        }
        return rows;
    }

    std::vector<Tour> decode(std::span<const double> values) {
        std::vector<State> firsts;
        std::vector<State> next(states(), none);
        for (int i = 0; i < std::ssize(arcs_); ++i) {
            if (values[i] < 0.5) continue;
            (arcs_[i].from == none ? firsts.emplace_back() : next[arcs_[i].from]) = arcs_[i].to;
        }
        std::vector<Tour> tours;
        for (const State first : firsts) {
            std::vector<State> cuts;
            for (State state = first; state != none; state = next[state]) cuts.push_back(state);
            tours.push_back(ways_.tour_through(cuts));
        }
        return tours;
    }

    struct Pair {
        int a = 0;
        int b = 0;
        int variable = 0;
    };

    const Task& task_;
    Ways ways_;
    std::vector<Arc> arcs_;  ///< Each is the variable of its index.
    std::vector<Pair> pairs_;
    milp::Model model_;
};

}  // namespace

bool routing_model_fits(const Task& task) { return task.size() <= 100; }

Solution solve_routing_model(const Task& task, Solution start, const Budget& budget) {
    if (start.proven() || !routing_model_fits(task)) return start;
    RoutingModel model(task, start.cost);
    return model.solve(std::move(start), budget);
}

}  // namespace furrow::grid
