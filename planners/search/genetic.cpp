#include "planners/search/genetic.hpp"

#include <algorithm>
#include <cmath>

namespace furrow::optimise {
namespace {

/// A stretch of the mother stays in place, and the other items fill in around it in the father's order.
Permutation order_crossover(const Permutation& mother, const Permutation& father, Stream& random) {
    const int size = static_cast<int>(mother.size());
    const int first = random.below(size);
    const int kept = 1 + random.below(size);
    std::vector<char> taken(size);
    for (int i = 0; i < kept; ++i) taken[mother[(first + i) % size]] = 1;

    Permutation child = mother;
    int place = first + kept;
    for (int i = 0; i < size; ++i) {
        const int item = father[(first + kept + i) % size];
        if (taken[item] == 0) child[place++ % size] = item;
    }
    return child;
}

struct Chromosome : Ordered {
    bool improved = false;
};

}  // namespace

Ordered genetic(const OrderProblem& problem, const GeneticSettings& settings, Run& run) {
    std::vector<Ordered> population = random_orders(problem, settings.population, run);
    const int size = static_cast<int>(population.size());
    const int parents = std::max(std::min(static_cast<int>(std::lround(settings.selection * size)), size - 1), 1);
    while (true) {
        std::ranges::stable_sort(population, {}, &Ordered::cost);
        if (!run.next(population.front().cost)) return population.front();
        for (int i = parents; i < size && !run.out_of_time(); ++i) {
            Permutation child = population[run.random.below(parents)].order;
            if (run.chance(settings.crossover)) {
                const Permutation& father = population[run.random.below(parents)].order;
                child = order_crossover(child, father, run.random);
            }
            if (run.chance(settings.mutation)) child = moved(std::move(child), Move::swap, run.random);
            population[i] = problem.priced(std::move(child));
        }
    }
}

Ordered multi_mutation_genetic(const OrderProblem& problem, int population, const Improve& improve, Run& run) {
    constexpr int group = 4;
    std::vector<Chromosome> all;
    for (Ordered& start : random_orders(problem, population, run)) all.push_back({std::move(start)});
    const auto fittest = [](auto first, auto last) {
        return *std::ranges::min_element(first, last, {}, &Ordered::cost);
    };

    Ordered best = fittest(all.begin(), all.end());
    while (run.next(best.cost)) {
        run.random.shuffle(all);
        for (auto four = all.begin(); all.end() - four >= group && !run.out_of_time(); four += group) {
            Chromosome parent = fittest(four, four + group);
            if (!parent.improved) {
                Ordered better = problem.priced(improve(parent.order));
                if (better.cost < parent.cost) parent = {std::move(better)};
                parent.improved = true;
            }
            four[1] = {problem.priced(moved(parent.order, Move::swap, run.random))};
            four[2] = {problem.priced(moved(parent.order, Move::insertion, run.random))};
            four[3] = {problem.priced(moved(parent.order, Move::inversion, run.random))};
            four[0] = std::move(parent);
        }
        if (Ordered leader = fittest(all.begin(), all.end()); leader.cost < best.cost) best = std::move(leader);
    }
    return best;
}

}  // namespace furrow::optimise
