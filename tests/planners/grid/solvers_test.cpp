#include "planners/coverage/grid/solvers.hpp"

#include <catch2/catch.hpp>

#include "planners/coverage/grid/bound.hpp"
#include "sim/random/stream.hpp"
#include "tests/planners/grid/brute_force.hpp"
#include "tests/planners/grid/drawn_task.hpp"

using namespace furrow;
using namespace furrow::grid;
using test::drawn_task;
using Drawing = std::vector<std::string>;

namespace {

/// Both models get no tours to start from, so each has to find the optimum as well as prove it.
void check_all_solvers(const Task& task, Cost optimum) {
    const Solution nothing{.cost = optimum + 5 * step_cost};
    const grid::Budget ample{.effort = 100};
    for (const Solution& exact :
         {solve_flow_model(task, nothing, ample, Layers::one_per_tour), solve_routing_model(task, nothing, ample)}) {
        CHECK(solves(task, exact.tours));
        CHECK(cost_of(task, exact.tours) == optimum);
        CHECK(exact.cost == optimum);
        CHECK(exact.bound == optimum);
    }
    CHECK(solve_flow_model(task, nothing, {.effort = 0.01}, Layers::pooled).bound <= optimum);

    const Solution found = search_tours(task, {}, 0);
    CHECK(solves(task, found.tours));
    CHECK(found.cost == optimum);
    CHECK(found.bound <= optimum);
}

/// 4 by 3 cells with uneven yields, and perhaps an obstacle, a start and an end. One obstacle cuts no cell off.
Drawing random_drawing(Stream& random) {
    Drawing rows(3, "....");
    for (const char mark : {'2', '2', '3', '#', 'S', 'E', 'E'}) {
        if (random.below(2) == 0) rows[random.below(3)][random.below(4)] = mark;
    }
    return rows;
}

}  // namespace

TEST_CASE("Small grids cost what arithmetic says") {
    // Two rows of three in one tour: 5 steps and a U-turn of two quarters at 2 steps each.
    check_all_solvers(drawn_task({"...", "..."}, 6), 90);
    // With tanks of three, a row each: 4 steps and no turn.
    check_all_solvers(drawn_task({"...", "..."}, 3), 40);
    // From the middle of five: 2 steps out, a turn back, 2 steps over cut ground, 2 more.
    check_all_solvers(drawn_task({"..S.."}, 5), 100);
    // Four cells and tanks of two, out from one end and back: 6 steps and a turn back, then 2 steps and a turn back.
    check_all_solvers(drawn_task({"B..."}, 2), 160);
    check_all_solvers(drawn_task({"."}, 1), 0);
}

TEST_CASE("On grids of up to 20 cells every solver equals brute force") {
    const auto [drawing, capacity] = GENERATE(table<Drawing, Load>({
        {{".....", ".....", ".....", "....."}, 10},
        {{"S....", ".....", ".....", "...E."}, 11},
        {{".....", "..#..", ".....", "....."}, 7},
        {{"...###", ".#.###", "......", "......", "###B.#"}, 10},
        {{"E....", "..##.", ".....", "#.#.."}, 16},
        {{"1231", "3#21", "1132", "E112"}, 10},
    }));
    CAPTURE(drawing);
    const Task task = drawn_task(drawing, capacity);
    REQUIRE(task.size() <= 20);
    check_all_solvers(task, test::brute_force(task));
}

TEST_CASE("On random grids every solver equals brute force") {
    const auto seed = GENERATE(range<std::uint64_t>(0, 25));
    Stream random({.seed = seed});
    const Drawing drawing = random_drawing(random);
    const Load capacity = 6 + random.below(10);
    const Cost turn_cost = step_cost * random.below(4);
    CAPTURE(seed, drawing, capacity, turn_cost);
    const Task task = drawn_task(drawing, capacity, turn_cost);
    check_all_solvers(task, test::brute_force(task));
}

TEST_CASE("The number of tours holds the crop in any order") {
    CHECK(tours_needed(drawn_task({"......"}, 6)) == 1);
    CHECK(tours_needed(drawn_task({"......."}, 3)) == 3);
    // Tanks of 5 take two cells of 2, so 10 units need three of them.
    CHECK(tours_needed(drawn_task({"22222"}, 5)) == 3);
    // In the order 1, 4, 1, 4, 2 two tanks of 6 are enough, but not in the order 4, 4, 1, 1, 2.
    CHECK(tours_needed(drawn_task({"14142"}, 6)) == 3);
}

TEST_CASE("The counting bound counts strips and forced crossings") {
    // An L with arms two wide: two strips along each arm.
    CHECK(fewest_strips(drawn_task({"......", "......", "..####", "..####", "..####"}, 99)).count == 4);
    // Two tours pass the first cell twice each, and one passes the next two twice: 9 visits with the last, 7 steps.
    CHECK(counting_bound(drawn_task({"B..."}, 2)) == 70);
}

TEST_CASE("With no time every solver still returns tours and a valid bound") {
    Drawing rows(12, std::string(14, '.'));
    rows[5][5] = '#';
    const Task task = drawn_task(rows, 60);
    const Solution hurried = search_tours(task, {.time_limit = Seconds{0}}, 0);
    REQUIRE(solves(task, hurried.tours));
    const Solution exact = solve_flow_model(task, hurried, {.time_limit = Seconds{0}}, Layers::one_per_tour);
    CHECK(solves(task, exact.tours));
    CHECK(exact.bound >= (167 - 3) * step_cost);
    CHECK(exact.bound <= search_tours(task, {.effort = 0.2}, 0).cost);
}
