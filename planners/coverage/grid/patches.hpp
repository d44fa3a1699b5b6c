#pragma once

#include "planners/coverage/driving/connection.hpp"
#include "planners/coverage/grid/task.hpp"

namespace furrow::grid {

/// Connected cells in one part of a field.
struct Patch {
    int part = 0;
    const coverage::EdgeIndex* edges = nullptr;  ///< Of that part.
    Point origin;                                ///< The centre of column 0, row 0.
    Point along;                                 ///< The unit vector of heading 0.
    double side = 1;
    Task task;                  ///< With its cells; the rules of the tours are still to be set.
    std::vector<Point> points;  ///< By cell: its centre or, if that is not well inside the field, a point that is.

    [[nodiscard]] Point direction(Heading heading) const {
        return (heading % 2 == 0 ? along : coverage::left_of(along)) * (heading < 2 ? 1 : -1);
    }
    [[nodiscard]] Point centre(int column, int row) const {
        return origin + (direction(0) * column + direction(1) * row) * side;
    }
    [[nodiscard]] int cell_nearest(Point point) const;
    [[nodiscard]] double distance_to(Point point) const { return distance(points[cell_nearest(point)], point); }
};

/// Lays square cells over each part of the field, along the user's direction or else the part's longest edge.
/// A cell's load follows the land in it and the yield map. Throws `InputError` for no cells, or too many.
std::vector<Patch> lay_patches(const Field& field, const std::vector<coverage::Ground>& grounds, Length side,
                               std::vector<std::string>& warnings);

}  // namespace furrow::grid
