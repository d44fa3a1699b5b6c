#pragma once

#include <vector>

#include "planners/allocate/evaluator.hpp"
#include "planners/search/routing/problem.hpp"

namespace furrow::routing {

/// States an allocation problem as one of vehicle routing: tasks are clients, and working machines are vehicles.
class RoutingModel {
public:
    explicit RoutingModel(const Evaluator& evaluator);

    /// With the times of this evaluator, which like the model must outlive the result.
    [[nodiscard]] Problem problem(const Evaluator& evaluator, const Goals& weights) const;

    [[nodiscard]] Allocation allocation_of(const std::vector<Route>& routes) const;
    [[nodiscard]] std::vector<Route> routes_of(const Allocation& allocation) const;

    [[nodiscard]] const Arcs& arcs() const { return arcs_; }
    /// The machine of each vehicle.
    [[nodiscard]] const std::vector<MachineIndex>& machines() const { return machines_; }

private:
    std::size_t fleet_size_;
    std::vector<MachineIndex> machines_;
    Arcs arcs_;
    std::vector<std::vector<int>> neighbours_;
};

}  // namespace furrow::routing
