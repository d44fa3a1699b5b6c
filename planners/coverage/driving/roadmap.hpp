#pragma once

#include <optional>

#include "planners/coverage/geometry/edge_index.hpp"

namespace furrow::coverage {

enum class CropCare {
    spare,  ///< Go round it unless that is several times as far.
    ignore,
};

/// A drive through the crop counts this many times its length.
inline constexpr double crop_aversion = 4;

/// Points up to `clearance` inside each corner that juts into a part: the places where shortest ways bend.
std::vector<Point> bends_around(const Polygon& outline, const EdgeIndex& edges, double clearance);

/// Shortest ways inside a part for something that turns on the spot, in straight lines between given points.
/// Sight lines are tested on first use and remembered, so one roadmap serves one thread.
class Roadmap {
public:
    Roadmap(EdgeIndex edges, std::vector<Point> nodes);

    [[nodiscard]] const EdgeIndex& edges() const { return edges_; }

    /// Both ends included; empty if the nodes allow no way.
    [[nodiscard]] Polyline way(Point from, Point to, CropCare crop) const;
    /// To each node; infinite where there is no way.
    [[nodiscard]] std::vector<double> distances_from(Point from, CropCare crop) const;
    /// The length of the shortest way to a point, given `distances_from` the start and no straight line from there.
    [[nodiscard]] double distance_beyond(const std::vector<double>& distances, Point to) const;

private:
    struct Search {
        std::vector<double> cost;
        std::vector<int> previous;
        int last = -1;  ///< The node before the goal.
    };

    [[nodiscard]] double cost_between(Point a, Point b, CropCare crop) const;
    [[nodiscard]] double cost_between(int a, int b, CropCare crop) const;
    [[nodiscard]] Search search(Point from, std::optional<Point> to, CropCare crop) const;

    EdgeIndex edges_;
    std::vector<Point> nodes_;
    mutable std::vector<std::optional<Crossed>> sights_;
};

}  // namespace furrow::coverage
