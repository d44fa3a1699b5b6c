#include <fmt/core.h>

#include <array>
#include <cmath>

#include "planners/search/dung_beetles.hpp"
#include "sim/study/statistics.hpp"
#include "tests/benchmarks/papers/bench.hpp"
#include "tests/benchmarks/papers/test_functions.hpp"

namespace furrow::bench {
namespace {

/// The means of the paper's Table 2, for DBO and OTDBO. Its rows for F12 to F20 are labelled one place out, and are
/// read in the order min, std, avg.
constexpr std::array<std::array<double, 2>, 23> paper_means{{
    {7.57e-96, 0},         {1.13e-55, 2.62e-300}, {1.75e-67, 0},
    {3.93e-58, 8.10e-291}, {25.1, 9.29e-6},       {1.78e-8, 2.42e-13},
    {2.12e-3, 2.08e-6},    {-9.02e3, -1.26e4},    {24.8, 0},
    {4.44e-16, 4.44e-16},  {3.26e-3, 0},          {3.52e-3, 1.14e-14},
    {5.92e-2, 2.38e-14},   {1.06, 0.998},         {7.39e-4, 3.07e-4},
    {-1.03, -1.03},        {0.398, 0.398},        {3, 3},
    {-3.86, -3.86},        {-3.25, -3.32},        {-6.36, -10.2},
    {-8.48, -10.4},        {-7.67, -10.5},
}};

/// The function and its box both move by `shift`, so the problem is the same and only the origin is elsewhere.
std::vector<double> thirty_runs(const TestFunction& function, double shift, bool improved) {
    optimise::Position moved;
    const optimise::BeetleProblem problem{
        .box = {function.box.dimensions, function.box.low + shift, function.box.high + shift},
        .cost = [&](const optimise::Position& x) {
            moved = x;
            for (double& value : moved) value -= shift;
            return function.value(moved);
        }};
    std::vector<double> results;
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        optimise::Run run({.seed = seed}, {.iterations = 500});
        results.push_back(dung_beetles(problem, {.improved = improved, .rolling = improved ? 0 : 0.9}, run).cost);
    }
    return results;
}

struct Score {
    int wins = 0;
    int losses = 0;
};

/// Two cells, with the lower mean in bold if the runs differ clearly and by more than rounding.
std::string duel(const TestFunction& function, double shift, Score& score) {
    const std::vector groups{thirty_runs(function, shift, false), thirty_runs(function, shift, true)};
    const double plain = study::moments_of(groups[0]).mean;
    const double improved = study::moments_of(groups[1]).mean;
    const bool clear =
        study::kruskal_wallis(groups).p_value < 0.05 && std::abs(plain - improved) > 1e-6 * std::abs(plain);
    if (clear) ++(improved < plain ? score.wins : score.losses);
    const auto cell = [&](double mine, double other) {
        return fmt::format(" {0}{1:.4g}{0} |", clear && mine < other ? "**" : "", mine);
    };
    return cell(plain, improved) + cell(improved, plain);
}

}  // namespace

std::string functions_section() {
    std::string text =
        "\n### Table 2: the 23 test functions\n" +
        paragraph(
            "Means of 30 runs of 30 beetles for 500 iterations. A shifted copy moves the function and its bounds "
            "together by 30% of their width, which changes nothing but where the origin lies. Bold marks the "
            "better of two that Kruskal–Wallis tells apart at 5%.") +
        table_head("Function | Least | Paper: DBO | OTDBO | Plain: `dbo` | `otdbo` | Shifted: `dbo` | `otdbo`");
    Stream noise({});
    Score plain;
    Score shifted;
    std::size_t row = 0;
    for (const TestFunction& function : test_functions(noise)) {
        text += fmt::format("| F{} {} | {:.4g} | {:.3g} | {:.3g} |", row + 1, function.name, function.least,
                            paper_means[row][0], paper_means[row][1]);
        text += duel(function, 0, plain);
        text += duel(function, 0.3 * (function.box.high - function.box.low), shifted) + "\n";
        ++row;
    }
    return text +
           paragraph(fmt::format(
               "On the plain functions `otdbo` wins {} and loses {}; on the shifted ones it wins {} and loses {}. "
               "The claim that it is the better on most functions {} for the plain set and {} for the shifted. "
               "Both methods scale their steps by the distance from the origin, which is why they come so close "
               "to an optimum that lies there.",
               plain.wins, plain.losses, shifted.wins, shifted.losses, holds(plain.wins > 11),
               holds(shifted.wins > 11)));
}

}  // namespace furrow::bench
