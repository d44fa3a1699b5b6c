#include "planners/search/ant_colony.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace furrow::optimise {
namespace {

/// Equation 23: moves of whole stretches are favoured at first, and of single nodes in the last quarter.
Move mixed_operator(Run& run) {
    const bool single = run.chance(run.progress() < 0.75 ? 0.2 : 0.6);
    if (run.chance(0.5)) return single ? Move::swap : Move::inversion;
    return single ? Move::insertion : Move::displacement;
}

class Colony {
public:
    Colony(const ColonyProblem& problem, const ColonySettings& settings, Run& run)
        : problem_(problem), settings_(settings), run_(run), base_(problem.nodes) {
        double longest = 0;
        for (int from = 0; from <= base_; ++from) {
            for (int to = 0; to <= base_; ++to) {
                nearness_.push_back(problem.distance(from, to));
                longest = std::max(longest, nearness_.back());
            }
        }
        // Nodes in one spot count as very near, not as infinitely near.
        for (double& edge : nearness_) {
            edge = longest > 0 ? std::pow(std::max(edge / longest, 1e-4), -settings.nearness_weight) : 1;
        }
        pheromone_.assign(nearness_.size(), 1);
        appeal_ = nearness_;
    }

    Ordered search() {
        Ordered best = send_ant();
        double first_cost = 0;
        while (run_.next(best.cost)) {
            const auto consider = [&](Ordered route) {
                if (route.cost < best.cost) best = std::move(route);
            };
            for (int ant = 0; ant < settings_.ants && !run_.out_of_time(); ++ant) consider(send_ant());
            if (run_.iteration() == 1) first_cost = best.cost;
            for (int i = 0; i < settings_.mixed_moves && !run_.out_of_time(); ++i) {
                const Move move = mixed_operator(run_);
                consider(follow(moved(best.order, move, run_.random)));
            }
            lay_trail(best.order, settings_.deposit * (best.cost > 0 ? std::min(first_cost / best.cost, 10.0) : 1));
        }
        return best;
    }

private:
    [[nodiscard]] std::size_t edge(int from, int to) const { return static_cast<std::size_t>(from) * (base_ + 1) + to; }

    /// A position in `nodes`, by roulette.
    int draw(int from, std::span<const int> nodes) {
        double total = 0;
        for (const int node : nodes) total += appeal_[edge(from, node)];
        double left = run_.random.uniform() * total;
        int position = 0;
        while (position + 1 < std::ssize(nodes) && (left -= appeal_[edge(from, nodes[position])]) > 0) ++position;
        return position;
    }

    /// Drawing again without each node that is refused equals drawing among those admitted, and asks about fewer.
    int choose(int from, std::vector<int>& waiting) {
        for (std::size_t open = from == base_ ? 0 : waiting.size(); open > 0; --open) {
            const int position = draw(from, std::span(waiting).first(open));
            if (problem_.tours.admits(waiting[position])) return position;
            std::swap(waiting[position], waiting[open - 1]);
        }
        return draw(base_, waiting);
    }

    Ordered send_ant() {
        problem_.tours.restart();
        Permutation order;
        for (std::vector<int> waiting = identity(base_); !waiting.empty(); waiting.pop_back()) {
            std::swap(waiting[choose(order.empty() ? base_ : order.back(), waiting)], waiting.back());
            order.push_back(waiting.back());
            problem_.tours.visit(order.back());
        }
        return {std::move(order), problem_.tours.cost()};
    }

    Ordered follow(Permutation order) {
        problem_.tours.restart();
        for (const int node : order) problem_.tours.visit(node);
        return {std::move(order), problem_.tours.cost()};
    }

    /// Equation 24: pheromone evaporates and is laid only on the edges of the best route.
    void lay_trail(const Permutation& order, double deposit) {
        const auto mark = [&](int from, int to) {
            const std::size_t i = edge(from, to);
            pheromone_[i] = (1 - settings_.evaporation) * pheromone_[i] + deposit;
            appeal_[i] = std::pow(pheromone_[i], settings_.pheromone_weight) * nearness_[i];
        };
        problem_.tours.restart();
        int at = base_;
        for (const int node : order) {
            if (problem_.tours.visit(node) && at != base_) mark(std::exchange(at, base_), base_);
            mark(std::exchange(at, node), node);
        }
        mark(at, base_);
    }

    const ColonyProblem& problem_;
    const ColonySettings& settings_;
    Run& run_;
    int base_;
    std::vector<double> nearness_;  ///< By edge, raised to its weight.
    std::vector<double> pheromone_;
    std::vector<double> appeal_;
};

}  // namespace

Ordered ant_colony(const ColonyProblem& problem, const ColonySettings& settings, Run& run) {
    return Colony(problem, settings, run).search();
}

}  // namespace furrow::optimise
