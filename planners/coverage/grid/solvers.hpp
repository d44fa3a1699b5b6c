#pragma once

#include <chrono>
#include <optional>

#include "planners/coverage/grid/task.hpp"
#include "sim/model/units.hpp"

namespace furrow::grid {

/// How long a solver may work, counted from the making of this value.
struct Budget {
    double effort = 1;  ///< A factor on the solver's count of steps.
    std::optional<Seconds> time_limit;
    std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();

    [[nodiscard]] std::optional<Seconds> time_left() const {
        if (!time_limit) return std::nullopt;
        return *time_limit - Seconds{std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count()};
    }

    /// A share of what is left.
    [[nodiscard]] Budget part(double share) const {
        return {.effort = effort * share, .time_limit = time_limit ? *time_left() * share : time_limit};
    }
};

/// Simulated annealing on straight passes. Stops at its count of steps or the time limit, whichever comes first.
Solution search_tours(const Task& task, const Budget& budget, std::uint64_t seed);

// The exact models improve on a solution and raise its bound. A time limit replaces their count of steps.

/// One flow through the grid for each tour. Given one `layer` for all tours it is a relaxation, which is far smaller.
enum class Layers { pooled, one_per_tour };
Solution solve_flow_model(const Task& task, Solution start, const Budget& budget, Layers layers);

/// Vehicle routing, with an arc from each cell and heading to every other.
Solution solve_routing_model(const Task& task, Solution start, const Budget& budget);

/// Beyond these sizes a model would take gigabytes and not finish its first relaxation; it returns its start.
bool flow_model_fits(const Task& task, Layers layers);
bool routing_model_fits(const Task& task);

}  // namespace furrow::grid
