#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <numeric>

#include "planners/search/differential.hpp"
#include "planners/search/dung_beetles.hpp"
#include "planners/search/genetic.hpp"
#include "planners/search/harris_hawks.hpp"

using namespace furrow;
using namespace furrow::optimise;

namespace {

Run run_of(int iterations) { return {{.seed = 1}, {.iterations = iterations}}; }

/// Least, at 0, where every coordinate is 3: away from the origin, toward which these methods drift.
double bowl(const Position& x) {
    double sum = 0;
    for (const double value : x) sum += (value - 3) * (value - 3);
    return sum;
}

}  // namespace

TEST_CASE("Every move gives another permutation") {
    Stream random({});
    for (const Move move : {Move::swap, Move::insertion, Move::inversion, Move::displacement}) {
        for (int size = 2; size < 40; ++size) {
            const Permutation order = moved(identity(size), move, random);
            REQUIRE(std::ranges::is_permutation(order, identity(size)));
            REQUIRE_FALSE(std::ranges::is_sorted(order));
        }
    }
}

TEST_CASE("Each evolution sorts seven items, and records a curve that only falls") {
    const OrderProblem problem{7, [](const Permutation& order) {
                                   double misplaced = 0;
                                   for (int i = 0; i < 7; ++i) misplaced += std::abs(order[i] - i);
                                   return misplaced;
                               }};
    Run run = run_of(200);
    const int method = GENERATE(0, 1, 2, 3);
    const Improve unchanged = [](const Permutation& order) { return order; };
    const Ordered best = method == 0   ? genetic(problem, {}, run)
                         : method == 1 ? multi_mutation_genetic(problem, 40, unchanged, run)
                         : method == 2 ? differential_evolution(problem, {}, run)
                                       : adaptive_elite_evolution(problem, {}, run);
    CHECK(std::ranges::is_sorted(best.order));
    CHECK(std::ranges::is_sorted(run.convergence().costs, std::greater{}));
    CHECK(run.convergence().costs.back() == 0);
    CHECK(run.convergence().iterations.back() == 200);
}

TEST_CASE("Hawks and beetles find the bottom of a bowl") {
    const bool improved = GENERATE(false, true);
    const Box box{.dimensions = 4};
    Run hunt = run_of(200);
    const auto hawks =
        harris_hawks({box, [](const Position& x) { return Costs{{bowl(x)}}; }}, {.improved = improved}, hunt);
    REQUIRE(hawks.size() == 1);
    CHECK(bowl(hawks[0].position) < 0.01);
    Run roll = run_of(200);
    CHECK(bowl(dung_beetles({box, bowl}, {.improved = improved}, roll).position) < 1e-6);
}

TEST_CASE("Plain beetles never stick at the edge of the box") {
    // Lin et al. (2025), Table 2, has a mean of 1e-95 on the sphere. One coordinate left at a bound would give 1e4.
    const auto sphere = [](const Position& x) { return std::inner_product(x.begin(), x.end(), x.begin(), 0.0); };
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        Run run({.seed = seed}, {.iterations = 500});
        REQUIRE(dung_beetles({{30, -100, 100}, sphere}, {}, run).cost < 1e-50);
    }
}

TEST_CASE("Hawks spread along a Pareto front") {
    // For x^2 against (x - 2)^2 the front is every x from 0 to 2.
    Run run = run_of(50);
    const auto costs = [](const Position& x) { return Costs{{x[0] * x[0], (x[0] - 2) * (x[0] - 2)}}; };
    std::vector<double> found;
    for (const Hawk& hawk : harris_hawks({{.dimensions = 1}, costs}, {.improved = true}, run)) {
        found.push_back(hawk.position[0]);
    }
    CHECK(found.size() >= 20);
    CHECK(std::ranges::min(found) == Approx(0).margin(0.05));
    CHECK(std::ranges::max(found) == Approx(2).margin(0.05));
}

TEST_CASE("Good points are the fractions of multiples of 2 cos(2 pi j / p)") {
    // Two dimensions give p = 7: 2 cos(2 pi / 7) = 1.24698 and 2 cos(4 pi / 7) = -0.44504.
    const std::vector<Position> points = good_points(3, 2);
    CHECK(points[0][0] == Approx(0.24698).margin(1e-5));
    CHECK(points[0][1] == Approx(0.55496).margin(1e-5));
    CHECK(points[2][0] == Approx(0.74094).margin(1e-5));
}

TEST_CASE("Non-dominated sorting ranks by front, then by crowding") {
    // Member 1 has neighbours 2/10 and 6/10 apart, and member 2 has them 9/10 and 6/10 apart.
    const std::vector<Costs> all{{{0, 10}}, {{1, 6}}, {{2, 4}}, {{10, 0}}, {{3, 5}}, {{0, 0}, 1}};
    const std::vector<std::vector<int>> expected{{0, 3, 2, 1}, {4}, {5}};
    CHECK((sort_into_fronts(all) == expected));
    // Squared gaps to the ideal (0, 0): 1, 0.37, 0.2 and 1.
    CHECK(best_compromise({all.begin(), all.begin() + 4}) == 2);
}
