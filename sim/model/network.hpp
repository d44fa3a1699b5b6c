#pragma once

#include <memory>
#include <vector>

#include "sim/model/geometry.hpp"
#include "sim/model/indices.hpp"
#include "sim/model/units.hpp"

namespace furrow {

/// The way from one place to another.
struct Journey {
    Length length;
    /// Traction energy for each newton of weight: the sum of rolling resistance times run plus rise, with downhill
    /// stretches that need the brakes counted as zero.
    Length effort;
    /// Time lost to speed limits and rough tracks, against driving all of `length` at the machine's own road speed.
    Seconds slowed_empty{};
    Seconds slowed_loaded{};
};

/// The depots and field gates of a site, and the shortest ways between them. Cheap to copy; safe to share.
class Network {
public:
    /// How ways are found: a formula, a table, or a road graph.
    class Ways {
    public:
        virtual ~Ways() = default;
        [[nodiscard]] virtual Journey journey(PlaceIndex from, PlaceIndex to) const = 0;
        /// The line to draw, ends included.
        [[nodiscard]] virtual Polyline route(PlaceIndex from, PlaceIndex to) const = 0;
    };

    /// Rolling resistance on roads and farm tracks, as a share of weight.
    static constexpr double default_road_resistance = 0.03;

    Network() = default;
    Network(std::vector<Point> places, std::shared_ptr<const Ways> ways)
        : places_(std::move(places)), ways_(std::move(ways)) {}

    /// Straight lines over level ground.
    static Network straight(const std::vector<Point>& places);

    [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
    [[nodiscard]] Point at(PlaceIndex place) const { return places_[place]; }
    [[nodiscard]] Journey journey(PlaceIndex from, PlaceIndex to) const { return ways_->journey(from, to); }
    [[nodiscard]] Polyline route(PlaceIndex from, PlaceIndex to) const { return ways_->route(from, to); }

private:
    std::vector<Point> places_;
    std::shared_ptr<const Ways> ways_;
};

}  // namespace furrow
