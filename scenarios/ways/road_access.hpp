#pragma once

#include <deque>
#include <mutex>

#include "scenarios/ways/road_file.hpp"
#include "scenarios/ways/road_graph.hpp"
#include "sim/model/site.hpp"

namespace furrow::input {

/// A site's roads with their limits: which of them a machine may take, and how fast. Safe to share between threads.
class RoadAccess {
public:
    struct Ways {
        Network network;
        /// For each place. The network has a straight line to those that are, which no machine may be sent along.
        std::vector<bool> cut_off;
    };

    /// `spurs` join the site's places to `map`, on which all can reach one another.
    RoadAccess(RoadMap map, std::vector<Spur> spurs, std::vector<RoadLimits> limits, Ground ground);

    /// Machines that the limits treat alike get the same object. `fields` are the site's.
    [[nodiscard]] std::shared_ptr<const Ways> ways_for(const Vehicle& vehicle, const std::vector<Field>& fields) const;

    /// What stops the machine on the shortest way from the first depot to a place that is cut off, or back.
    [[nodiscard]] const RoadLimits& obstacle_before(PlaceIndex place, const Vehicle& vehicle) const;

    [[nodiscard]] bool limits_weight() const;

private:
    /// All that a machine's ways depend on.
    struct Treatment {
        std::vector<bool> stopped;  ///< By each of the limits.
        Speed empty_speed;          ///< Both 0 if nothing slows it.
        Speed loaded_speed;

        bool operator==(const Treatment&) const = default;
    };

    [[nodiscard]] Treatment treatment_of(const Vehicle& vehicle) const;
    [[nodiscard]] Ways find_ways(const Treatment& treatment, const std::vector<Field>& fields) const;

    RoadMap map_;
    std::vector<Spur> spurs_;
    std::vector<RoadLimits> limits_;
    Ground ground_;

    mutable std::mutex mutex_;
    mutable std::deque<std::pair<Treatment, std::shared_ptr<const Ways>>> found_;
};

}  // namespace furrow::input
