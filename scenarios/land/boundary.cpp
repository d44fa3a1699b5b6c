#include "scenarios/land/boundary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "scenarios/land/gdal.hpp"
#include "scenarios/land/overlay.hpp"
#include "scenarios/limits.hpp"

namespace furrow::input {
namespace {

/// All rings go together, so that they share one projection.
void project(Shape& shape, const Plane::Projection& projection, const Origin& origin) {
    std::vector<Ring*> rings;
    for (Parts* parts : {&shape.polygons, &shape.obstacles}) {
        for (Polygon& polygon : *parts) {
            rings.push_back(&polygon.outer);
            for (Ring& hole : polygon.holes) rings.push_back(&hole);
        }
    }
    if (rings.size() > limits::field_rings) {
        throw InputError(origin, fmt::format("A boundary passes the limit of {} rings.", limits::field_rings),
                         "Simplify it.");
    }
    std::vector<Point> points;
    for (const Ring* ring : rings) points.insert(points.end(), ring->begin(), ring->end());
    projection.apply(points, origin);
    auto next = points.begin();
    for (Ring* ring : rings) {
        for (Point& point : *ring) point = *next++;
    }
}

/// Closes each ring, and drops repeated points and rings that are too short to enclose anything.
void tidy_rings(std::vector<Polygon>& land) {
    const auto tidy = [](Ring& ring) {
        if (!ring.empty()) ring.push_back(ring.front());
        ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    };
    for (Polygon& polygon : land) {
        tidy(polygon.outer);
        std::ranges::for_each(polygon.holes, tidy);
        std::erase_if(polygon.holes, [](const Ring& hole) { return hole.size() < 4; });
    }
    std::erase_if(land, [](const Polygon& polygon) { return polygon.outer.size() < 4; });
}

/// Repair takes time for each crossing, and a scribble has millions. The count itself gives up on huge drawings.
void refuse_scribble(const std::vector<Polygon>& land, const Origin& origin) {
    std::vector<std::pair<Point, Point>> edges;
    const auto add_edges = [&](const Ring& ring) {
        for (std::size_t i = 1; i < ring.size(); ++i) {
            const auto [west, east] = std::ranges::minmax(ring[i - 1], ring[i], {}, &Point::x);
            edges.emplace_back(west, east);
        }
    };
    for (const Polygon& part : land) {
        add_edges(part.outer);
        std::ranges::for_each(part.holes, add_edges);
    }
    std::ranges::sort(edges, {}, [](const auto& edge) { return edge.first.x; });
    std::size_t crossings = 0;
    int pairs_left = 50'000'000;
    for (auto one = edges.begin(); one != edges.end() && crossings <= limits::field_crossings; ++one) {
        const auto [a, b] = *one;
        for (auto other = one + 1; other != edges.end() && other->first.x <= b.x && pairs_left > 0;
             ++other, --pairs_left) {
            const auto [c, d] = *other;
            if (a != c && a != d && b != c && b != d && crossing(a, b, c, d)) ++crossings;
        }
    }
    if (crossings <= limits::field_crossings) return;
    throw InputError(origin,
                     fmt::format("A boundary crosses itself more than the limit of {} times.", limits::field_crossings),
                     "Its points are probably out of order, or it is a machine's track and not a boundary.");
}

/// Whether `ring` runs inside `part` all the way, and mostly clear of its edge, as a hole does. A copy of the part
/// does not, nor does one of its halves.
bool lies_like_a_hole(const Ring& ring, const Polygon& part) {
    if (!box_of(part.outer).meets(box_of(ring))) return false;
    constexpr int samples = 16;
    constexpr double on_the_edge = 0.05;  // Metres.
    const Parts land{part};
    int clear = 0;
    for (const Point point : spread_along(ring, samples)) {
        if (distance(nearest_on_line(part.outer, point), point) < on_the_edge) continue;
        if (!contains(land, point)) return false;
        ++clear;
    }
    return 4 * clear > 3 * samples;
}

/// A Shapefile tells holes by their winding alone. Where that is reversed, a hole surrounds its outer ring; the rings
/// of such a polygon become parts of their own, to be told apart by how they nest.
void take_apart_if_inside_out(Parts& parts) {
    Parts freed;
    for (Polygon& part : parts) {
        const auto surrounds = [&](const Ring& hole) { return lies_like_a_hole(part.outer, {.outer = hole}); };
        if (std::ranges::none_of(part.holes, surrounds)) continue;
        for (Ring& hole : std::exchange(part.holes, {})) freed.push_back({.outer = std::move(hole)});
    }
    parts.insert(parts.end(), freed.begin(), freed.end());
}

/// Takes out the holes that lie outside their own outer ring, of which a repair would make land.
Parts take_loose_holes(Parts& parts) {
    Parts loose;
    for (Polygon& part : parts) {
        const Parts outline{{.outer = part.outer}};
        for (Ring& hole : std::exchange(part.holes, {})) {
            if (share_within(hole, outline) > 0) {
                part.holes.push_back(std::move(hole));
            } else {
                loose.push_back({.outer = std::move(hole)});
            }
        }
    }
    return loose;
}

/// The parts by how many others surround them: land, holes in it, islands in those, and so on.
std::vector<Parts> by_depth(const Parts& parts) {
    std::vector<std::pair<double, std::size_t>> largest_first;
    for (std::size_t i = 0; i < parts.size(); ++i) largest_first.emplace_back(-size_of(parts[i].outer), i);
    std::ranges::sort(largest_first);
    std::vector<std::size_t> depths(parts.size());
    for (auto inner = largest_first.begin(); inner != largest_first.end(); ++inner) {
        std::size_t& depth = depths[inner->second];
        for (auto outer = std::make_reverse_iterator(inner); depth == 0 && outer != largest_first.rend(); ++outer) {
            if (lies_like_a_hole(parts[inner->second].outer, parts[outer->second])) depth = depths[outer->second] + 1;
        }
    }
    std::vector<Parts> levels(std::ranges::max(depths) + 1);
    for (std::size_t i = 0; i < parts.size(); ++i) levels[depths[i]].push_back(parts[i]);
    return levels;
}

void repair(Land& land) {
    Parts parts = std::exchange(land.polygons, {});
    take_apart_if_inside_out(parts);
    const Parts loose = take_loose_holes(parts);
    const std::vector<Parts> levels = by_depth(parts);
    for (std::size_t depth = 0; depth < levels.size(); ++depth) {
        const bool is_hole = depth % 2 == 1;
        land.polygons = (is_hole ? without : united)(land.polygons, made_valid(levels[depth]));
        land.nested_parts += is_hole ? levels[depth].size() : 0;
    }
    if (loose.empty()) return;
    const auto is_stray = [&](const Polygon& hole) { return share_within(hole.outer, land.polygons) == 0; };
    land.stray_holes = std::ranges::count_if(loose, is_stray);
    land.polygons = without(land.polygons, made_valid(loose));
}

/// An obstacle that lies clear within the field becomes a hole, which leaves the boundary just as it was drawn.
Parts less_obstacles(const Parts& land, const Parts& obstacles) {
    Parts holed = land;
    for (const Polygon& obstacle : obstacles) holed.front().holes.push_back(obstacle.outer);
    const bool plain = std::ranges::all_of(obstacles, [](const Polygon& obstacle) { return obstacle.holes.empty(); });
    return plain && is_valid(holed) ? holed : without(land, made_valid(obstacles));
}

}  // namespace

Land land_of(Shape shape, const Plane::Projection& projection, const Origin& origin) {
    require_few_vertices(shape.vertices(), origin);
    const GdalScope scope;
    project(shape, projection, origin);
    tidy_rings(shape.polygons);
    tidy_rings(shape.obstacles);
    Land land{.polygons = std::move(shape.polygons)};
    if (land.polygons.empty()) return land;
    land.drawn = land.polygons.front().outer;

    land.repaired = !is_valid(land.polygons);
    if (land.repaired) {
        refuse_scribble(land.polygons, origin);
        repair(land);
    }
    if (!shape.obstacles.empty() && !land.polygons.empty()) {
        refuse_scribble(shape.obstacles, origin);
        land.polygons = less_obstacles(land.polygons, shape.obstacles);
    }
    land.polygons = wound(std::move(land.polygons));
    return land;
}

}  // namespace furrow::input
