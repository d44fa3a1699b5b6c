#pragma once

#include <array>
#include <string_view>
#include <vector>

namespace furrow {

enum class Goal { makespan, cost, fuel, energy, distance, transfer, turning };

inline constexpr std::array<std::string_view, 7> goal_names{"makespan", "cost",     "fuel",   "energy",
                                                            "distance", "transfer", "turning"};

/// A number for each goal, in the unit of its metric: seconds, money, litres, joules or metres.
struct Goals {
    std::array<double, goal_names.size()> values{};

    constexpr double& operator[](Goal goal) { return values[static_cast<std::size_t>(goal)]; }
    constexpr double operator[](Goal goal) const { return values[static_cast<std::size_t>(goal)]; }
    bool operator==(const Goals&) const = default;
};

/// What planners minimise.
struct Objective {
    Goals weights{{1}};
    /// Two or more goals ask for their Pareto front. A planner that finds one plan uses `weights`, which then
    /// hold the first of them.
    std::vector<Goal> front;

    [[nodiscard]] constexpr double score(const Goals& figures) const {
        double sum = 0;
        for (std::size_t i = 0; i < goal_names.size(); ++i) sum += weights.values[i] * figures.values[i];
        return sum;
    }
    bool operator==(const Objective&) const = default;
};

}  // namespace furrow
