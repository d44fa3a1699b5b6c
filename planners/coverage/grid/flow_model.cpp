// Ali et al.'s flow model, with a variable for each way through a cell, so that turns have a price and cells can be
// crossed again. Flows have no direction, which spares the solver from meeting each tour twice.

#include <algorithm>
#include <cmath>

#include "planners/coverage/grid/exact.hpp"

namespace furrow::grid {
namespace {

/// A side of a cell is a heading out of it, or one of these.
constexpr int source = headings;
constexpr int sink = headings + 1;

/// A way through a cell, from one side to another or back out of the same.
struct Passage {
    int cell = 0;
    std::array<int, 2> sides{};
};

class FlowModel {
public:
    FlowModel(const Task& task, Layers layers)
        : task_(task),
          layers_(layers == Layers::pooled ? 1 : task.tours),
          last_side_(task.reversible() ? source : sink) {
        list_passages();
        add_variables();
        for (int layer = 0; layer < layers_; ++layer) {
            conserve_flow(layer);
            limit_tours(layer);
        }
        cut_every_cell();
        model_.broken_rows = [this](std::span<const double> values) { return broken_rows(values); };
    }

    Solution solve(Solution start, const Budget& budget) const {
        return improve(task_, model_, std::move(start), budget, [&](auto values) { return decode(values); });
    }

private:
    [[nodiscard]] int passage_count() const { return static_cast<int>(passages_.size()); }
    [[nodiscard]] int flow(int layer, int passage) const { return layer * passage_count() + passage; }
    [[nodiscard]] int cuts(int layer, int cell) const { return flow(layers_, 0) + layer * task_.size() + cell; }
    [[nodiscard]] int tours_per_layer() const { return layers_ == 1 ? task_.tours : 1; }

    /// Where passages meet: the border between two cells, or junction 0 for the source and the sink.
    [[nodiscard]] int junction(int cell, int side) const {
        if (side >= source) return 0;
        return 1 + 2 * (side < 2 ? cell : task_.cells[cell].next[side]) + side % 2;
    }
    [[nodiscard]] int junction(const Passage& passage, int end) const {
        return junction(passage.cell, passage.sides[end]);
    }
    [[nodiscard]] int junction_count() const { return 1 + 2 * task_.size(); }

    void list_passages() {
        for (int index = 0; index < task_.size(); ++index) {
            const Cell& cell = task_.cells[index];
            const auto open = [&](int side) {
                return side == source ? cell.start : side == sink ? cell.end : cell.next[side] != none;
            };
            first_passage_.push_back(passage_count());
            for (int a = 0; a <= last_side_; ++a) {
                for (int b = a; b <= last_side_; ++b) {
                    const bool lacks_an_end = a == b && a >= source && last_side_ == sink;
                    if (open(a) && open(b) && !lacks_an_end) passages_.push_back({index, {a, b}});
                }
            }
        }
        first_passage_.push_back(passage_count());
    }

    void add_variables() {
        for (int layer = 0; layer < layers_; ++layer) {
            for (const Passage& passage : passages_) {
                const auto [a, b] = passage.sides;
                const Cost steps = (a < source ? step_cost / 2 : 0) + (b < source ? step_cost / 2 : 0);
                const Cost turns = b < source ? task_.turn_cost * quarter_turns(opposite(a), b) : 0;
                model_.add({.cost = static_cast<double>(steps + turns), .upper = milp::infinity});
            }
        }
        // Tours are interchangeable, so the nth cell goes to one of the first n.
        for (int layer = 0; layer < layers_; ++layer) {
            for (int cell = 0; cell < task_.size(); ++cell) {
                model_.add({.upper = layer <= cell ? 1.0 : 0.0, .branch_first = true});
            }
        }
    }

    void conserve_flow(int layer) {
        std::vector<milp::Row> rows(junction_count(), {.lower = 0, .upper = 0});
        for (int i = 0; i < passage_count(); ++i) {
            for (const int side : passages_[i].sides) {
                if (side >= source && last_side_ == source) continue;
                const bool counts_in = side < 2 || side == source;
                rows[junction(passages_[i].cell, side)].terms.push_back({flow(layer, i), counts_in ? 1.0 : -1.0});
            }
        }
        for (milp::Row& row : rows) {
            if (!row.terms.empty()) model_.rows.push_back(std::move(row));
        }
    }

    void limit_tours(int layer) {
        milp::Row ends{.lower = 0, .upper = 0};
        for (int i = 0; i < passage_count(); ++i) {
            for (const int side : passages_[i].sides) {
                if (side >= source) ends.terms.push_back({flow(layer, i)});
            }
        }
        const int tours = model_.add({.upper = static_cast<double>(tours_per_layer()), .branch_first = true});
        ends.terms.push_back({tours, -2});
        model_.rows.push_back(std::move(ends));

        // In cells of mean load, which keeps the row well scaled.
        const double mean = static_cast<double>(task_.total_load()) / task_.size();
        milp::Row tank{.terms = {{tours, -static_cast<double>(task_.capacity) / mean}}, .upper = 0};
        for (int cell = 0; cell < task_.size(); ++cell) {
            tank.terms.push_back({cuts(layer, cell), static_cast<double>(task_.cells[cell].load) / mean});
        }
        model_.rows.push_back(std::move(tank));
    }

    void cut_every_cell() {
        for (int cell = 0; cell < task_.size(); ++cell) {
            milp::Row once{.lower = 1, .upper = 1};
            for (int layer = 0; layer < layers_; ++layer) {
                once.terms.push_back({cuts(layer, cell)});
                milp::Row visited{.terms = {{cuts(layer, cell), -1}}, .lower = 0};
                for (int i = first_passage_[cell]; i < first_passage_[cell + 1]; ++i) {
                    visited.terms.push_back({flow(layer, i)});
                }
                model_.rows.push_back(std::move(visited));
            }
            model_.rows.push_back(std::move(once));
        }
    }

    [[nodiscard]] std::vector<milp::Row> broken_rows(std::span<const double> values) const {
        std::vector<milp::Row> rows;
        for (const Underserved& set : find_underserved(task_, traffic(values))) rows.push_back(serve(set));
        for (int layer = 0; layer < layers_; ++layer) tie_in_cycles(layer, values, rows);
        return rows;
    }

    [[nodiscard]] Traffic traffic(std::span<const double> values) const {
        Traffic traffic(task_.size());
        for (int cell = 0; cell < task_.size(); ++cell) {
            std::array<double, sink + 1> through{};
            for (int i = first_passage_[cell]; i < first_passage_[cell + 1]; ++i) {
                for (int layer = 0; layer < layers_; ++layer) {
                    for (const int side : passages_[i].sides) through[side] += values[flow(layer, i)];
                }
            }
            traffic.ends[cell] = through[source] + through[sink];
            for (const int side : {0, 1}) traffic.link(cell, task_.cells[cell].next[side], through[side]);
        }
        return traffic;
    }

    [[nodiscard]] milp::Row serve(const Underserved& set) const {
        milp::Row row{.lower = 2.0 * set.tanks};
        for (int i = 0; i < passage_count(); ++i) {
            const int cell = passages_[i].cell;
            for (const int side : passages_[i].sides) {
                if (!set.holds[cell] || (side < source && set.holds[task_.cells[cell].next[side]])) continue;
                for (int layer = 0; layer < layers_; ++layer) row.terms.push_back({flow(layer, i)});
            }
        }
        return row;
    }

    /// Labels each junction by the piece of the layer's flow that it is in: 0 with the source, `none` if unused.
    [[nodiscard]] std::vector<int> pieces(int layer, std::span<const double> values) const {
        std::vector<int> piece(junction_count(), none);
        const auto root = [&](int at) {
            if (piece[at] == none) piece[at] = at;
            while (piece[at] != at) at = piece[at] = piece[piece[at]];
            return at;
        };
        for (int i = 0; i < passage_count(); ++i) {
            if (values[flow(layer, i)] < 1e-6) continue;
            const int a = root(junction(passages_[i], 0));
            const int b = root(junction(passages_[i], 1));
            piece[std::max(a, b)] = std::min(a, b);
        }
        for (int at = 0; at < junction_count(); ++at) {
            if (piece[at] != none) piece[at] = root(at);
        }
        return piece;
    }

    /// A tour that cuts a cell passes it clear of the cycles there, or else enters and leaves those cycles.
    void tie_in_cycles(int layer, std::span<const double> values, std::vector<milp::Row>& rows) const {
        const std::vector<int> piece = pieces(layer, values);
        std::vector<bool> tied(junction_count());
        for (int cell = 0; cell < task_.size(); ++cell) {
            std::vector<int> cycles;
            double unserved = values[cuts(layer, cell)];
            for (int i = first_passage_[cell]; i < first_passage_[cell + 1]; ++i) {
                const int at = piece[junction(passages_[i], 0)];
                if (values[flow(layer, i)] < 1e-6) continue;
                if (at == 0) unserved -= values[flow(layer, i)];
                if (at != 0) cycles.push_back(at);
            }
            if (unserved < 0.1 || cycles.empty() || tied[cycles.front()]) continue;
            tied[cycles.front()] = true;

            milp::Row row{.terms = {{cuts(layer, cell), -2}}, .lower = 0};
            for (int i = 0; i < passage_count(); ++i) {
                const auto within = [&](int end) {
                    return std::ranges::find(cycles, piece[junction(passages_[i], end)]) != cycles.end();
                };
                if (within(0) != within(1)) row.terms.push_back({flow(layer, i)});
                if (!within(0) && !within(1) && passages_[i].cell == cell) row.terms.push_back({flow(layer, i), 2});
            }
            rows.push_back(std::move(row));
        }
    }

    /// A passage as it is driven.
    struct Crossing {
        int cell = 0;
        int exit = 0;
    };

    /// Uses up a passage that enters the cell by this side, if there is one.
    std::optional<Crossing> enter(int cell, int side, std::vector<long>& left) const {
        for (int i = first_passage_[cell]; i < first_passage_[cell + 1]; ++i) {
            const auto [a, b] = passages_[i].sides;
            if (left[i] == 0 || (a != side && b != side)) continue;
            --left[i];
            return Crossing{cell, a == side ? b : a};
        }
        return std::nullopt;
    }

    /// Follows the flow until it ends, or until it is back where it began with nowhere to go.
    std::vector<Crossing> follow(std::optional<Crossing> at, std::vector<long>& left) const {
        std::vector<Crossing> trail;
        while (at) {
            trail.push_back(*at);
            if (at->exit >= source) break;
            at = enter(task_.cells[at->cell].next[at->exit], opposite(at->exit), left);
        }
        return trail;
    }

    /// Hierholzer's method: a trail from the source, with the cycles that share a border with it spliced in.
    [[nodiscard]] std::vector<Tour> decode(std::span<const double> values) const {
        std::vector<Tour> tours;
        std::vector<bool> cut(task_.size());
        for (int layer = 0; layer < layers_; ++layer) {
            std::vector<long> left(passage_count());
            for (int i = 0; i < passage_count(); ++i) left[i] = std::lround(values[flow(layer, i)]);
            std::vector<std::vector<Crossing>> trails;
            for (int cell = 0; cell < task_.size(); ++cell) {
                while (const auto first = enter(cell, source, left)) trails.push_back(follow(first, left));
            }
            for (std::vector<Crossing>& trail : trails) {
                Tour& tour = tours.emplace_back();
                for (int i = 0; i < std::ssize(trail); ++i) {
                    const auto [cell, exit] = trail[i];
                    tour.push_back({.cell = cell, .cuts = values[cuts(layer, cell)] > 0.5 && !cut[cell]});
                    if (tour.back().cuts) cut[cell] = true;
                    if (exit >= source) break;
                    const auto cycle = follow(enter(task_.cells[cell].next[exit], opposite(exit), left), left);
                    trail.insert(trail.begin() + i + 1, cycle.begin(), cycle.end());
                }
                if (load_of(task_, tour) == 0) tours.pop_back();
            }
        }
        return tours;
    }

    const Task& task_;
    int layers_;
    int last_side_;  ///< Where tours are reversible, the source serves as the sink too.
    std::vector<Passage> passages_;
    std::vector<int> first_passage_;  ///< By cell, and one past the last.
    milp::Model model_;
};

}  // namespace

bool flow_model_fits(const Task& task, Layers layers) {
    return static_cast<std::int64_t>(task.size()) * (layers == Layers::pooled ? 1 : task.tours) <= 15'000;
}

Solution solve_flow_model(const Task& task, Solution start, const Budget& budget, Layers layers) {
    if (start.proven() || !flow_model_fits(task, layers)) return start;
    return FlowModel(task, layers).solve(std::move(start), budget);
}

}  // namespace furrow::grid
