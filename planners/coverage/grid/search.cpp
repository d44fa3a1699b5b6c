#include <cmath>

#include "planners/coverage/grid/bound.hpp"
#include "planners/coverage/grid/patterns.hpp"
#include "planners/coverage/grid/rebuild.hpp"
#include "planners/coverage/grid/solvers.hpp"

namespace furrow::grid {
namespace {

struct Candidate {
    std::vector<PassChain> chains;
    Cost cost = 0;
};

class Annealer {
public:
    Annealer(const Task& task, std::uint64_t seed) : ways_(task), random_({.seed = seed, .source = Source::planner}) {}

    /// A knock-out: each round shares the same effort among a third as many candidates.
    Solution run(const Budget& budget) {
        std::vector<Candidate> field = entrants(budget.part(0.2));
        for (int round = 0; round < rounds; ++round) {
            Budget for_round = budget.part(1.0 / (rounds - round));
            for (std::size_t i = 0; i < field.size(); ++i) {
                Budget for_one = for_round.part(1.0 / static_cast<double>(field.size() - i));
                for_one.effort = budget.effort / rounds / static_cast<double>(field.size());
                field[i] = anneal(std::move(field[i].chains), for_one);
                if (field[i].cost <= bound_) return solution_of(field[i]);
            }
            std::ranges::stable_sort(field, {}, &Candidate::cost);
            field.resize((field.size() + 2) / 3);
        }
        return solution_of(field.front());
    }

private:
    static constexpr int rounds = 4;
    static constexpr int work_per_expansion = 12;

    /// The cheapest first chains of many layouts. If there are few, each enters several times.
    std::vector<Candidate> entrants(const Budget& budget) {
        const int cells = ways_.task().size();
        const std::size_t wanted = cells > 5000 ? 6 : 27;
        const int tried = std::clamp(static_cast<int>(std::min(budget.effort, 1.0) * 2e5 / cells), 12, 300);
        std::vector<Candidate> field;
        for (const CellHeadings& layout : starting_layouts(ways_.task(), tried, random_)) {
            Candidate& entrant = field.emplace_back(Candidate{.chains = first_chains(ways_, layout)});
            for (const PassChain& chain : entrant.chains) entrant.cost += chain.cost;
            const bool spent = static_cast<double>(work_per_expansion * ways_.work()) > work_allowed(budget) / 2;
            if (spent || budget.time_left().value_or(hour) <= Seconds{}) break;
        }
        // The first few are the plain patterns, which enter whatever they cost.
        std::ranges::stable_sort(std::next(field.begin(), std::min<std::ptrdiff_t>(std::ssize(field), 4)), field.end(),
                                 {}, &Candidate::cost);
        for (std::size_t i = 0; field.size() < wanted; ++i) field.push_back(Candidate(field[i]));
        field.resize(wanted);
        return field;
    }

    /// In units of about 10 ns.
    [[nodiscard]] double work_allowed(const Budget& budget) const {
        const double cells = ways_.task().size();
        return budget.effort * std::min({2.5e5 * cells, 4e7 + 2e4 * cells, 6e8});
    }

    Candidate anneal(std::vector<PassChain> chains, const Budget& budget) {
        constexpr int moves_between_checks = 8;
        constexpr int work_per_move = 40;
        const double hot = 0.4 * static_cast<double>(ways_.task().turn_cost + step_cost);
        const double cold = 0.25 * step_cost;

        Rebuilder rebuilder(ways_, random_, std::move(chains));
        Candidate best{rebuilder.chains(), rebuilder.cost()};
        const std::int64_t expanded_before = ways_.work();
        for (std::int64_t moves = 0; best.cost > bound_; moves += moves_between_checks) {
            const std::int64_t work =
                rebuilder.work() + work_per_move * moves + work_per_expansion * (ways_.work() - expanded_before);
            double progress = static_cast<double>(work + 1) / work_allowed(budget);
            if (const auto left = budget.time_left()) {
                // The clock sets the pace only in the last two thirds, so that ample time changes nothing.
                progress = left->si > 0 ? std::max(progress, 1 - 1.5 * (*left / *budget.time_limit)) : 1;
            }
            if (progress >= 1) break;
            const double temperature = hot * std::pow(cold / hot, progress);
            for (int i = 0; i < moves_between_checks; ++i) {
                rebuilder.try_move(static_cast<Cost>(-temperature * std::log(random_.uniform())));
                if (rebuilder.cost() < best.cost) best = {rebuilder.chains(), rebuilder.cost()};
            }
        }
        return best;
    }

    Solution solution_of(const Candidate& candidate) {
        Solution solution{.bound = bound_};
        for (const PassChain& chain : candidate.chains) {
            if (chain.size() > 0) solution.tours.push_back(chain.tour(ways_));
        }
        solution.cost = cost_of(ways_.task(), solution.tours);
        return solution;
    }

    Ways ways_;
    Stream random_;
    Cost bound_ = counting_bound(ways_.task());
};

}  // namespace

Solution search_tours(const Task& task, const Budget& budget, std::uint64_t seed) {
    return Annealer(task, seed).run(budget);
}

}  // namespace furrow::grid
