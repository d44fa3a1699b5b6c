#include "planners/search/differential.hpp"

#include <algorithm>
#include <cmath>

namespace furrow::optimise {
namespace {

/// Two different members of a population of at least three, neither of them `self`.
std::pair<int, int> two_others(int self, int size, Stream& random) {
    const int first = random.below(size - 1);
    const int second = (first + 1 + random.below(size - 2)) % (size - 1);
    return {(self + 1 + first) % size, (self + 1 + second) % size};
}

Permutation inverse_of(const Permutation& order) {
    Permutation inverse(order.size());
    for (int i = 0; i < std::ssize(order); ++i) inverse[order[i]] = i;
    return inverse;
}

/// An order with its inverse, so that any item is brought to any place by one swap.
struct Rearrangement {
    explicit Rearrangement(const Permutation& start) : order(start), place(inverse_of(start)) {}

    void put(int item, int at) {
        const int from = place[item];
        std::swap(order[at], order[from]);
        std::swap(place[order[at]], place[order[from]]);
    }

    Permutation order;
    Permutation place;
};

/// Multiplies `order` by F times the difference that takes `from` to `to`. The difference is a product of swaps, and
/// F times it keeps each swap with that chance.
void add_difference(Permutation& order, const Permutation& from, const Permutation& to, double scale, Run& run) {
    Rearrangement walk(from);
    for (int at = 0; at < std::ssize(order); ++at) {
        if (walk.order[at] == to[at] || !run.chance(scale)) continue;
        std::swap(order[at], order[walk.place[to[at]]]);
        walk.put(to[at], at);
    }
}

/// Equation 13, with each place taken over by a swap so that the result is still an order.
Permutation binomial_crossover(const Permutation& target, const Permutation& mutant, double rate, Run& run) {
    Rearrangement trial(target);
    const int always = run.random.below(static_cast<int>(target.size()));
    for (int at = 0; at < std::ssize(target); ++at) {
        if (at == always || run.chance(rate)) trial.put(mutant[at], at);
    }
    return std::move(trial.order);
}

struct Keyed {
    std::vector<double> keys;
    double cost = 0;
};

}  // namespace

Ordered differential_evolution(const OrderProblem& problem, const DifferentialSettings& settings, Run& run) {
    std::vector<Keyed> population;
    do {
        Keyed& member = population.emplace_back();
        for (int i = 0; i < problem.size; ++i) member.keys.push_back(run.random.uniform());
        member.cost = problem.cost(sorted_by(member.keys));
    } while (std::ssize(population) < settings.population && !run.out_of_time());

    Keyed best = std::ranges::min(population, {}, &Keyed::cost);
    while (run.next(best.cost)) {
        const std::vector<Keyed> last = population;
        for (int i = 0; i < settings.population && !run.out_of_time(); ++i) {
            const auto [one, other] = two_others(i, settings.population, run.random);
            const int always = run.random.below(problem.size);
            Keyed trial = last[i];
            for (int j = 0; j < problem.size; ++j) {
                if (j != always && !run.chance(settings.crossover)) continue;
                trial.keys[j] +=
                    settings.scale * (best.keys[j] - trial.keys[j] + last[one].keys[j] - last[other].keys[j]);
            }
            trial.cost = problem.cost(sorted_by(trial.keys));
            if (trial.cost < last[i].cost) population[i] = std::move(trial);
        }
        best = std::ranges::min(population, {}, &Keyed::cost);
    }
    return {sorted_by(best.keys), best.cost};
}

Ordered adaptive_elite_evolution(const OrderProblem& problem, const EliteSettings& settings, Run& run) {
    std::vector<Ordered> population = random_orders(problem, settings.population, run);
    const int size = static_cast<int>(population.size());
    const auto rank = [&] { std::ranges::stable_sort(population, {}, &Ordered::cost); };
    for (rank(); run.next(population.front().cost); rank()) {
        const double least_rate = 1.0 / problem.size;
        const double rate = least_rate + (1 - least_rate) * (1 - run.progress());
        const double scale = 0.2 + 0.8 * run.progress();
        const std::vector<Ordered> last = population;
        for (int i = 0; i < size && !run.out_of_time(); ++i) {
            const auto [one, other] = two_others(i, size, run.random);
            Permutation mutant = last[i].order;
            add_difference(mutant, last[other].order, last[one].order, scale, run);
            add_difference(mutant, last[i].order, last.front().order, scale, run);
            Ordered trial = problem.priced(binomial_crossover(last[i].order, mutant, rate, run));
            if (trial.cost < last[i].cost) population[i] = std::move(trial);
        }
        rank();
        const int elite = std::min(settings.elite, size - 1);
        std::copy_n(last.begin(), elite, population.end() - elite);
    }
    return population.front();
}

}  // namespace furrow::optimise
