#pragma once

#include <cstdint>
#include <unordered_map>

#include "scenarios/land/shapes.hpp"

namespace furrow::input {

struct Road {
    Polyline line;
    bool one_way = false;    ///< In the direction of the line.
    bool open_sided = true;  ///< A machine can leave it for a field: it is no bridge, tunnel or trunk road.
};

/// Roads as short straight pieces between nodes, with an index for finding the nearest.
class RoadMap {
public:
    struct Piece {
        int from = 0;
        int to = 0;
        bool one_way = false;
        bool open_sided = true;
    };

    /// A point on a piece.
    struct Foot {
        int piece = 0;
        Point at;
        double away = 0;  ///< From the point that was asked about.
    };

    /// Roads meet where they share a point. Long stretches get extra nodes.
    explicit RoadMap(const std::vector<Road>& roads);

    [[nodiscard]] const std::vector<Point>& nodes() const { return nodes_; }
    [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }

    /// Also joins roads that cross, or end within a metre of another, as lines drawn by eye do.
    void join_crossings();

    /// Keeps only the pieces whose two ends are marked.
    void keep(const std::vector<bool>& marked_nodes);

    /// On a piece with open sides, if one is within `radius`.
    [[nodiscard]] std::optional<Foot> nearest_within(Point point, double radius) const;

    /// At any distance. There must be a piece.
    [[nodiscard]] Foot nearest(Point point) const;

    /// Makes a node at each foot, and returns them.
    std::vector<int> nodes_at(const std::vector<Foot>& feet);

private:
    using Cuts = std::vector<std::pair<int, int>>;  ///< A piece, and a node to go on it.

    int node_at(Point point);
    void cut(Cuts cuts);
    void build_index();
    [[nodiscard]] std::vector<int> pieces_near(Point point, double radius) const;
    [[nodiscard]] Foot foot_on(int piece, Point point) const;

    std::vector<Point> nodes_;
    std::vector<Piece> pieces_;
    std::unordered_map<std::uint64_t, int> node_of_spot_;
    std::unordered_map<std::uint64_t, std::vector<int>> pieces_of_cell_;  ///< By their midpoints.
};

}  // namespace furrow::input
