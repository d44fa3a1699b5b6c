#pragma once

#include "planners/coverage/layout/part_layout.hpp"

namespace furrow::coverage {

/// The paths of all machines in a field, between two of its gates.
struct GateWay {
    PlaceIndex entry = 0;
    PlaceIndex exit = 0;
    Coverage paths;
};

/// Headlands, then parallel tracks. Tractors work the headlands last, so that they do not turn on finished ground.
class TrackPlanner : public CoveragePlanner {
public:
    TrackPlanner(std::string name, DirectionRule rule) : name_(std::move(name)), rule_(rule) {}

    [[nodiscard]] Coverage cover(const CoverageProblem& problem, PlanningContext& context) const override;

    /// The way from the problem's gate back to it, and then up to three that use `other_gates`.
    [[nodiscard]] std::vector<GateWay> ways(const CoverageProblem& problem, const std::vector<PlaceIndex>& other_gates,
                                            PlanningContext& context) const;

private:
    std::string name_;
    DirectionRule rule_;
};

}  // namespace furrow::coverage
