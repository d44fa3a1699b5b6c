#include "tests/benchmarks/papers/test_functions.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace furrow::bench {
namespace {

using optimise::Position;
using std::numbers::pi;

double square(double value) { return value * value; }

/// Of `term(i)` for i below `count`.
template <class Term>
double sum(std::size_t count, Term term) {
    double total = 0;
    for (std::size_t i = 0; i < count; ++i) total += term(i);
    return total;
}

double sphere(const Position& x) {
    return sum(x.size(), [&](auto i) { return square(x[i]); });
}

double sum_and_product(const Position& x) {
    double product = 1;
    for (const double value : x) product *= std::abs(value);
    return product + sum(x.size(), [&](auto i) { return std::abs(x[i]); });
}

double running_sums(const Position& x) {
    double running = 0;
    return sum(x.size(), [&](auto i) { return square(running += x[i]); });
}

double largest(const Position& x) { return std::max(std::ranges::max(x), -std::ranges::min(x)); }

double rosenbrock(const Position& x) {
    return sum(x.size() - 1, [&](auto i) { return 100 * square(x[i + 1] - square(x[i])) + square(x[i] - 1); });
}

double offset_sphere(const Position& x) {
    return sum(x.size(), [&](auto i) { return square(x[i] + 0.5); });
}
double quartic(const Position& x) {
    return sum(x.size(), [&](auto i) { return (i + 1) * square(square(x[i])); });
}
double schwefel(const Position& x) {
    return sum(x.size(), [&](auto i) { return -x[i] * std::sin(std::sqrt(std::abs(x[i]))); });
}
double waves(const Position& x) {
    return sum(x.size(), [&](auto i) { return std::cos(2 * pi * x[i]); });
}
double rastrigin(const Position& x) { return sphere(x) + 10 * (static_cast<double>(x.size()) - waves(x)); }

double ackley(const Position& x) {
    const auto size = static_cast<double>(x.size());
    return 20 * (1 - std::exp(-0.2 * std::sqrt(sphere(x) / size))) + (std::numbers::e - std::exp(waves(x) / size));
}

double griewank(const Position& x) {
    double product = 1;
    for (std::size_t i = 0; i < x.size(); ++i) product *= std::cos(x[i] / std::sqrt(i + 1));
    return sphere(x) / 4000 - product + 1;
}

double beyond(const Position& x, double limit) {
    return sum(x.size(), [&](auto i) { return 100 * square(square(std::max(std::abs(x[i]) - limit, 0.0))); });
}

double penalised_1(const Position& x) {
    const auto y = [&](std::size_t i) { return 1 + (x[i] + 1) / 4; };
    const auto ripple = [&](std::size_t i) { return 10 * square(std::sin(pi * y(i))); };
    const double chain = sum(x.size() - 1, [&](auto i) { return square(y(i) - 1) * (1 + ripple(i + 1)); });
    return pi / static_cast<double>(x.size()) * (ripple(0) + chain + square(y(x.size() - 1) - 1)) + beyond(x, 10);
}

double penalised_2(const Position& x) {
    const auto ripple = [&](std::size_t i) { return square(std::sin(3 * pi * x[i])); };
    const double chain = sum(x.size() - 1, [&](auto i) { return square(x[i] - 1) * (1 + ripple(i + 1)); });
    const double last = square(x.back() - 1) * (1 + square(std::sin(2 * pi * x.back())));
    return 0.1 * (ripple(0) + chain + last) + beyond(x, 5);
}

double foxholes(const Position& x) {
    const auto wall = [](double value, int hole) {
        return square(value + 32 - 16 * hole) * square(square(value + 32 - 16 * hole));
    };
    return 1 / (0.002 + sum(25, [&](int j) { return 1 / (j + 1 + wall(x[0], j % 5) + wall(x[1], j / 5)); }));
}

double kowalik(const Position& x) {
    constexpr std::array a{0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246};
    constexpr std::array<double, 11> inverse_b{0.25, 0.5, 1, 2, 4, 6, 8, 10, 12, 14, 16};
    const double misfit = sum(a.size(), [&](auto i) {
        const double b = 1 / inverse_b[i];
        return square(a[i] - x[0] * (b * b + b * x[1]) / (b * b + b * x[2] + x[3]));
    });
    return std::isnan(misfit) ? HUGE_VAL : misfit;
}

double camel(const Position& p) {
    const double x = square(p[0]);
    const double y = square(p[1]);
    return 4 * x - 2.1 * x * x + x * x * x / 3 + p[0] * p[1] - 4 * y + 4 * y * y;
}

double branin(const Position& x) {
    return square(x[1] - 5.1 * square(x[0] / (2 * pi)) + 5 * x[0] / pi - 6) + 10 * (1 - 1 / (8 * pi)) * std::cos(x[0]) +
           10;
}

double goldstein_price(const Position& p) {
    const double x = p[0];
    const double y = p[1];
    return (1 + square(x + y + 1) * (19 - 14 * x + 3 * x * x - 14 * y + 6 * x * y + 3 * y * y)) *
           (30 + square(2 * x - 3 * y) * (18 - 32 * x + 12 * x * x + 48 * y - 36 * x * y + 27 * y * y));
}

using Rows = std::vector<std::vector<double>>;

double hartman(const Position& x, const Rows& a, const Rows& p) {
    constexpr std::array c{1.0, 1.2, 3.0, 3.2};
    return -sum(c.size(), [&](auto i) {
        return c[i] * std::exp(-sum(x.size(), [&](auto j) { return a[i][j] * square(x[j] - p[i][j]); }));
    });
}

double hartman_3(const Position& x) {
    static const Rows a{{3, 10, 30}, {0.1, 10, 35}, {3, 10, 30}, {0.1, 10, 35}};
    static const Rows p{
        {0.3689, 0.117, 0.2673}, {0.4699, 0.4387, 0.747}, {0.1091, 0.8732, 0.5547}, {0.03815, 0.5743, 0.8828}};
    return hartman(x, a, p);
}

double hartman_6(const Position& x) {
    static const Rows a{
        {10, 3, 17, 3.5, 1.7, 8}, {0.05, 10, 17, 0.1, 8, 14}, {3, 3.5, 1.7, 10, 17, 8}, {17, 8, 0.05, 10, 0.1, 14}};
    static const Rows p{{0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886},
                        {0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991},
                        {0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.6650},
                        {0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381}};
    return hartman(x, a, p);
}

template <int Wells>
double shekel(const Position& x) {
    static const Rows a{{4, 4, 4, 4}, {1, 1, 1, 1}, {8, 8, 8, 8}, {6, 6, 6, 6}, {3, 7, 3, 7},
                        {2, 9, 2, 9}, {5, 5, 3, 3}, {8, 1, 8, 1}, {6, 2, 6, 2}, {7, 3.6, 7, 3.6}};
    constexpr std::array c{0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5};
    return -sum(Wells, [&](auto i) { return 1 / (c[i] + sum(4, [&](auto j) { return square(x[j] - a[i][j]); })); });
}

}  // namespace

std::vector<TestFunction> test_functions(Stream& noise) {
    return {{"sphere", {30, -100, 100}, 0, sphere},
            {"Schwefel 2.22", {30, -10, 10}, 0, sum_and_product},
            {"Schwefel 1.2", {30, -100, 100}, 0, running_sums},
            {"Schwefel 2.21", {30, -100, 100}, 0, largest},
            {"Rosenbrock", {30, -30, 30}, 0, rosenbrock},
            {"offset sphere", {30, -100, 100}, 0, offset_sphere},
            {"noisy quartic", {30, -1.28, 1.28}, 0, [&](const Position& x) { return quartic(x) + noise.uniform(); }},
            {"Schwefel 2.26", {30, -500, 500}, -12569.487, schwefel},
            {"Rastrigin", {30, -5.12, 5.12}, 0, rastrigin},
            {"Ackley", {30, -32, 32}, 0, ackley},
            {"Griewank", {30, -600, 600}, 0, griewank},
            {"penalised 1", {30, -50, 50}, 0, penalised_1},
            {"penalised 2", {30, -50, 50}, 0, penalised_2},
            {"foxholes", {2, -65.536, 65.536}, 0.998, foxholes},
            {"Kowalik", {4, -5, 5}, 0.0003075, kowalik},
            {"six-hump camel", {2, -5, 5}, -1.0316, camel},
            {"Branin", {2, -5, 5}, 0.3979, branin},
            {"Goldstein–Price", {2, -2, 2}, 3, goldstein_price},
            {"Hartman 3", {3, 0, 1}, -3.8628, hartman_3},
            {"Hartman 6", {6, 0, 1}, -3.3224, hartman_6},
            {"Shekel 5", {4, 0, 10}, -10.1532, shekel<5>},
            {"Shekel 7", {4, 0, 10}, -10.4029, shekel<7>},
            {"Shekel 10", {4, 0, 10}, -10.5364, shekel<10>}};
}

}  // namespace furrow::bench
