#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <unordered_map>

#include "scenarios/land/rings.hpp"

namespace furrow::input {

/// What a road is like all along.
struct RoadKind {
    bool one_way = false;    ///< In the direction of the line.
    bool open_sided = true;  ///< A machine can leave it for a field: it is no bridge, tunnel or trunk road.
    int level = 0;           ///< Above the ground, or below.
    int limits = 0;          ///< A position in `RoadFile::limits`.
};

struct Road {
    Polyline line;
    RoadKind kind;
};

/// Roads as short straight pieces between nodes, with an index for finding the nearest.
class RoadMap {
public:
    struct Piece {
        int from = 0;
        int to = 0;
        RoadKind kind;
    };

    /// A point on a piece.
    struct Foot {
        int piece = 0;
        Point at;
        double away = 0;  ///< From the point that was asked about.
    };

    /// Roads meet where they share a point. Long stretches get extra nodes. `divides` are lines that no link may cross.
    explicit RoadMap(const std::vector<Road>& roads, const std::vector<Road>& divides = {});

    [[nodiscard]] const std::vector<Point>& nodes() const { return nodes_; }
    [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }

    /// Also joins roads that cross on one level, or end within a metre of another, as lines drawn by eye do.
    void join_crossings();

    void keep_if(const std::function<bool(const Piece&)>& wanted);
    void set_limits(int piece, int limits) { pieces_[piece].kind.limits = limits; }

    /// On every piece that comes within `radius`.
    [[nodiscard]] std::vector<Foot> feet_within(Point point, double radius) const;

    /// On a piece with open sides if there is one, whatever lies between. There must be a piece.
    [[nodiscard]] Foot nearest(Point point) const;

    /// Where a straight link from `point` joins: the nearest open-sided piece that needs no divide to be crossed.
    [[nodiscard]] std::optional<Foot> link_within(Point point, double radius) const;
    [[nodiscard]] std::optional<Foot> link_from(Point point) const;

    [[nodiscard]] bool crosses_divide(Point from, Point to) const;

    /// Makes a node at each foot, and returns them.
    std::vector<int> nodes_at(const std::vector<Foot>& feet);

private:
    using Cuts = std::vector<std::pair<int, int>>;  ///< A piece, and a node to go on it.

    int node_at(Point point);
    void cut(Cuts cuts);
    void build_index();
    [[nodiscard]] std::vector<int> pieces_near(Point point, double radius) const;
    [[nodiscard]] Foot foot_on(int piece, Point point) const;
    template <class Suits>
    [[nodiscard]] std::optional<Foot> nearest_that(Point point, double radius, Suits suits) const;

    std::shared_ptr<const RoadMap> divides_;  ///< Null if there are none.
    std::vector<Point> nodes_;
    std::vector<Piece> pieces_;
    std::unordered_map<std::uint64_t, int> node_of_spot_;
    std::unordered_map<std::uint64_t, std::vector<int>> pieces_of_cell_;  ///< By their midpoints.
};

}  // namespace furrow::input
