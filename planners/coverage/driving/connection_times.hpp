#pragma once

#include <array>

#include "planners/coverage/driving/connection.hpp"

namespace furrow::coverage {

/// Quick estimates of the time from one end of a work line to another, for ordering tracks. Ends that lie close
/// together have the time of the turn that fits there; the others, of the way along the lanes. Safe to share.
class ConnectionTimes {
public:
    /// Each pose faces away from its line.
    ConnectionTimes(const Ground& ground, const std::vector<Pose>& ends, const MachineType& type);

    [[nodiscard]] double between(int a, int b) const;

private:
    /// An end, and where it joins the nearest lane: between two of the lane's points.
    struct End {
        Point at;
        double to_lane = 0;
        std::array<int, 2> nodes{none, none};
        std::array<double, 2> to_nodes{};
        std::vector<std::pair<int, double>> turns;  ///< To the close ends of lower index.
    };

    void join_lane(End& end, const Ground& ground) const;
    void fit_turns(const Ground& ground, const std::vector<Pose>& ends);
    [[nodiscard]] double along_lanes(const End& a, const End& b) const;

    const MachineType& type_;
    Steering turn_;
    Steering transit_;
    double close_;
    std::vector<End> ends_;
    std::vector<std::vector<double>> from_node_;  ///< Distances to every node, from those that an end joins.
};

}  // namespace furrow::coverage
