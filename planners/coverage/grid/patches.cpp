#include "planners/coverage/grid/patches.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "planners/coverage/geometry/land.hpp"

namespace furrow::grid {
namespace {

constexpr int samples = 7;  ///< Along each side of a cell that the boundary runs through.
constexpr double clearance = 0.3;
constexpr double most_cells = 500'000;
constexpr double load_of_mean_cell = 1000;

/// The part of a cell that is in the field.
struct Square {
    Point point;
    double land = 1;  ///< As a share of the cell.
    std::optional<double> yield;
};

using Squares = std::map<std::pair<int, int>, Square>;  ///< By row and column.

struct PartGrid {
    Patch frame;
    Squares squares;
};

double heading_of_rows(const Layout& layout, const Polygon& part, double side) {
    if (layout.ab_line) return coverage::angle_of(layout.ab_line->second - layout.ab_line->first);
    if (layout.bearing) return coverage::pi / 2 - *layout.bearing;
    const auto [from, to] = coverage::longest_edges(part.outer, side / 4).front();
    return coverage::angle_of(to - from);
}

/// Empty for a cell with under a seventh of land, or with no place to drive.
std::optional<Square> square_at(const Patch& frame, Point centre, const coverage::EdgeIndex& edges) {
    if (!edges.is_near(centre, frame.side * 0.71)) {
        return edges.holds(centre) ? std::optional(Square{.point = centre}) : std::nullopt;
    }
    int inside = 0;
    int least_offset = std::numeric_limits<int>::max();
    std::optional<Point> best;
    for (int across = -samples / 2; across <= samples / 2; ++across) {
        for (int along = -samples / 2; along <= samples / 2; ++along) {
            const Point point =
                centre + (frame.direction(0) * along + frame.direction(1) * across) * (frame.side / samples);
            if (!edges.holds(point)) continue;
            ++inside;
            // Most passes run along the rows, and a shift that way does not bend them.
            const int offset = along * along + 10 * across * across;
            if (offset >= least_offset || edges.is_near(point, clearance)) continue;
            least_offset = offset;
            best = point;
        }
    }
    if (!best || inside < samples) return std::nullopt;
    return Square{.point = *best, .land = static_cast<double>(inside) / (samples * samples)};
}

PartGrid lay_grid(const Field& field, int part, const coverage::EdgeIndex& edges, double side) {
    const Polygon& land = field.land[part];
    PartGrid grid{.frame = {.part = part,
                            .edges = &edges,
                            .along = coverage::unit_at(heading_of_rows(field.layout, land, side)),
                            .side = side}};
    Patch& frame = grid.frame;
    const auto in_cells = [&](Point point) {
        return Point{dot(point, frame.direction(0)), dot(point, frame.direction(1))} * (1 / side);
    };
    Polyline outline;
    for (const Point point : land.outer) outline.push_back(in_cells(point));
    coverage::Box box = coverage::Box::around(outline);
    if (field.layout.ab_line) {
        const double row_edge = in_cells(field.layout.ab_line->first).y - 0.5;
        box.low.y = row_edge - std::ceil(row_edge - box.low.y);
    }
    frame.origin = (frame.direction(0) * (box.low.x + 0.5) + frame.direction(1) * (box.low.y + 0.5)) * side;

    for (int row = 0; row < box.high.y - box.low.y; ++row) {
        for (int column = 0; column < box.high.x - box.low.x; ++column) {
            std::optional<Square> square = square_at(frame, frame.centre(column, row), edges);
            if (!square) continue;
            square->yield = field.yield_map ? field.yield_map->at(square->point) : 1;
            grid.squares[{row, column}] = *square;
        }
    }
    return grid;
}

/// Makes yields relative to their mean, which also stands in where the map has a gap.
void even_out_yields(std::vector<PartGrid>& grids, const Field& field, std::vector<std::string>& warnings) {
    double sum = 0;
    int known = 0;
    int missing = 0;
    for (const PartGrid& grid : grids) {
        for (const auto& [place, square] : grid.squares) {
            sum += std::max(square.yield.value_or(0), 0.0);
            ++(square.yield ? known : missing);
        }
    }
    for (PartGrid& grid : grids) {
        for (auto& [place, square] : grid.squares)
            square.yield = square.yield && sum > 0 ? *square.yield * known / sum : 1;
    }
    if (missing == 0) return;
    warnings.push_back(
        fmt::format("The yield map has no value for {} of the {} cells of field '{}'; they get the mean.", missing,
                    known + missing, field.id));
}

/// Moves the squares that can be reached from the first one into a patch.
Patch take_patch(PartGrid& grid) {
    Patch patch = grid.frame;
    std::vector<Cell>& cells = patch.task.cells;
    std::map<std::pair<int, int>, int> taken;
    const auto take = [&](Squares::iterator found) {
        const auto& [place, square] = *found;
        taken[place] = patch.task.size();
        const Load load = std::llround(load_of_mean_cell * square.land * *square.yield);
        cells.push_back({.column = place.second, .row = place.first, .load = std::max<Load>(load, 1)});
        patch.points.push_back(square.point);
        grid.squares.erase(found);
    };
    take(grid.squares.begin());
    for (int cell = 0; cell < patch.task.size(); ++cell) {
        for (Heading heading = 0; heading < headings; ++heading) {
            const int sense = heading < 2 ? 1 : -1;
            const std::pair place(cells[cell].row + sense * (heading % 2),
                                  cells[cell].column + sense * (1 - heading % 2));
            const auto open = [&](Point point) { return !patch.edges->blocks(patch.points[cell], point); };
            if (const auto found = grid.squares.find(place); found != grid.squares.end() && open(found->second.point)) {
                take(found);
            }
            if (const auto found = taken.find(place); found != taken.end() && open(patch.points[found->second])) {
                cells[cell].next[heading] = found->second;
                cells[found->second].next[opposite(heading)] = cell;
            }
        }
    }
    return patch;
}

}  // namespace

int Patch::cell_nearest(Point point) const {
    const auto nearest = std::ranges::min_element(points, {}, [&](Point other) { return distance(point, other); });
    return static_cast<int>(nearest - points.begin());
}

std::vector<Patch> lay_patches(const Field& field, const std::vector<coverage::Ground>& grounds, Length side,
                               std::vector<std::string>& warnings) {
    if (const double cells = area_of(field.land) / (side.si * side.si); cells > most_cells) {
        throw InputError(field.origin,
                         fmt::format("Field '{}' has {:.0f} cells of {:.3g} m, and a grid holds at most {:.0f}.",
                                     field.id, cells, side.si, most_cells),
                         "Use larger cells, divide the field, or plan it with `best-angle`.");
    }
    std::vector<PartGrid> grids;
    grids.reserve(grounds.size());
    for (int part = 0; part < std::ssize(grounds); ++part) {
        grids.push_back(lay_grid(field, part, grounds[part].roadmap.edges(), side.si));
    }
    even_out_yields(grids, field, warnings);

    std::vector<Patch> patches;
    for (PartGrid& grid : grids) {
        while (!grid.squares.empty()) patches.push_back(take_patch(grid));
    }
    if (patches.empty()) {
        throw InputError(field.origin,
                         fmt::format("Field '{}' is too small or too narrow for cells of {:.3g} m.", field.id, side.si),
                         "Give the planner a smaller `cell_size`, or plan it with `best-angle`.");
    }
    return patches;
}

}  // namespace furrow::grid
