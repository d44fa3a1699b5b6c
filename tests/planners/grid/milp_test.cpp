#include "planners/search/milp.hpp"

#include <catch2/catch.hpp>
#include <future>

using namespace furrow;

namespace {

/// Weights 5, 4, 3 and values 10, 7, 5 in a sack of 7: the last two are worth 12. The relaxation takes the first and
/// half of the second, worth 13.5.
milp::Model knapsack() {
    return {.variables = {{.cost = -10}, {.cost = -7}, {.cost = -5}},
            .rows = {{.terms = {{0, 5}, {1, 4}, {2, 3}}, .upper = 7}}};
}

}  // namespace

TEST_CASE("CBC solves a knapsack, from several threads at once") {
    auto other = std::async(std::launch::async, [] { return milp::solve(knapsack()); });
    for (const milp::Result& result : {milp::solve(knapsack(), {.start = {1, 0, 0}}), other.get()}) {
        CHECK(result.proven);
        CHECK(result.values == std::vector<double>{0, 1, 1});
        CHECK(result.bound == -12);
    }
}

TEST_CASE("At a limit the start is returned with a valid bound") {
    const milp::Result relaxed = milp::solve(knapsack(), {.start = {1, 0, 0}, .nodes = 0});
    CHECK(!relaxed.proven);
    CHECK(relaxed.cost == -10);
    CHECK(relaxed.bound == Approx(-13.5));

    const milp::Result hurried = milp::solve(knapsack(), {.start = {1, 0, 0}, .time_limit = Seconds{0}});
    CHECK(!hurried.proven);
    CHECK(hurried.cost == -10);
    CHECK(hurried.bound <= -12);
}

TEST_CASE("A start that breaks a row is ignored") { CHECK(milp::solve(knapsack(), {.start = {1, 1, 1}}).cost == -12); }

TEST_CASE("A cutoff at the optimum is proven") {
    const milp::Result result = milp::solve(knapsack(), {.cutoff = -12, .step = 1});
    CHECK(result.proven);
    CHECK(result.values.empty());
    CHECK(result.bound == -12);
}

TEST_CASE("Unlisted rows hold in the result") {
    milp::Model model = knapsack();
    model.broken_rows = [](std::span<const double> values) {
        if (values[1] + values[2] < 1.99) return std::vector<milp::Row>{};
        return std::vector<milp::Row>{{.terms = {{1}, {2}}, .upper = 1}};
    };
    CHECK(milp::solve(model).values == std::vector<double>{1, 0, 0});
}

TEST_CASE("A model with no solution is proven so") {
    milp::Model model = knapsack();
    model.rows.push_back({.terms = {{0}, {1}}, .lower = 2});
    const milp::Result result = milp::solve(model);
    CHECK(result.proven);
    CHECK(result.values.empty());
}
