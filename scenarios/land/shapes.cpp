#include "scenarios/land/shapes.hpp"

#include <fmt/core.h>
#include <ogr_api.h>

#include <algorithm>
#include <memory>

#include "scenarios/land/gdal.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

using OwnedGeometry = std::unique_ptr<void, decltype(&OGR_G_DestroyGeometry)>;

OwnedGeometry owned(OGRGeometryH geometry) { return {geometry, OGR_G_DestroyGeometry}; }

Polyline points_of(OGRGeometryH line) {
    Polyline points(OGR_G_GetPointCount(line));
    if (!points.empty()) OGR_G_GetPoints(line, &points[0].x, sizeof(Point), &points[0].y, sizeof(Point), nullptr, 0);
    return points;
}

void collect_parts(OGRGeometryH geometry, Shape& shape) {
    const OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (OGR_G_IsEmpty(geometry) != 0) return;
    if (type == wkbLineString) return shape.lines.push_back(points_of(geometry));
    const int parts = OGR_G_GetGeometryCount(geometry);
    if (type != wkbPolygon && type != wkbTriangle) {
        for (int i = 0; i < parts; ++i) collect_parts(OGR_G_GetGeometryRef(geometry, i), shape);
        return;
    }
    Polygon polygon{.outer = points_of(OGR_G_GetGeometryRef(geometry, 0))};
    for (int i = 1; i < parts; ++i) polygon.holes.push_back(points_of(OGR_G_GetGeometryRef(geometry, i)));
    shape.polygons.push_back(std::move(polygon));
}

OwnedGeometry geometry_of(const std::vector<Polygon>& land) {
    OwnedGeometry parts = owned(OGR_G_CreateGeometry(wkbMultiPolygon));
    for (const Polygon& polygon : land) {
        OGRGeometryH part = OGR_G_CreateGeometry(wkbPolygon);
        const auto add_ring = [part](const Ring& points) {
            OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
            for (const Point point : points) OGR_G_AddPoint_2D(ring, point.x, point.y);
            OGR_G_AddGeometryDirectly(part, ring);
        };
        add_ring(polygon.outer);
        std::ranges::for_each(polygon.holes, add_ring);
        OGR_G_AddGeometryDirectly(parts.get(), part);
    }
    return parts;
}

/// All rings go together, so that they share one projection.
void project(std::vector<Polygon>& land, const Plane::Projection& projection, const Origin& origin) {
    std::vector<Ring*> rings;
    for (Polygon& polygon : land) {
        rings.push_back(&polygon.outer);
        for (Ring& hole : polygon.holes) rings.push_back(&hole);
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

/// Overlapping parts are joined, and both lobes of a ring that crosses itself are kept.
std::vector<Polygon> made_valid(OGRGeometryH geometry) {
    const char* const options[] = {"METHOD=STRUCTURE", "KEEP_COLLAPSED=NO", nullptr};
    const OwnedGeometry valid = owned(OGR_G_MakeValidEx(geometry, const_cast<char**>(options)));
    std::vector<Polygon> land = shape_of_geometry(valid.get()).polygons;
    constexpr double speck = 0.01;  // Square metres.
    std::erase_if(land, [](const Polygon& part) { return std::abs(signed_area(part.outer)) < speck; });
    return land;
}

}  // namespace

void Box::include(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
}

void Box::include(const std::vector<Polygon>& land) {
    for (const Polygon& part : land) {
        for (const Point point : part.outer) include(point);
    }
}

std::size_t Shape::vertices() const {
    std::size_t count = 0;
    for (const Polyline& line : lines) count += line.size();
    for (const Polygon& polygon : polygons) {
        count += polygon.outer.size();
        for (const Ring& hole : polygon.holes) count += hole.size();
    }
    return count;
}

bool looks_like_degrees(const Shape& shape) {
    Box box;
    box.include(shape.polygons);
    for (const Polyline& line : shape.lines) {
        for (const Point point : line) box.include(point);
    }
    return distance(box.low, box.high) < 1 && Box{{-180, -180}, {180, 180}}.holds(box.low);
}

Shape shape_of_geometry(void* geometry) {
    if (geometry == nullptr) return {};
    OGREnvelope3D extent;
    OGR_G_GetEnvelope3D(geometry, &extent);
    Shape shape{.has_heights = OGR_G_Is3D(geometry) != 0 && (extent.MinZ != 0 || extent.MaxZ != 0)};
    const bool curved = OGR_G_HasCurveGeometry(geometry, FALSE) != 0;
    const OwnedGeometry chords = owned(curved ? OGR_G_GetLinearGeometry(geometry, 1, nullptr) : nullptr);
    collect_parts(chords ? chords.get() : geometry, shape);
    return shape;
}

void require_few_vertices(std::size_t vertices, const Origin& origin) {
    if (vertices <= limits::field_vertices) return;
    throw InputError(origin, fmt::format("A boundary passes the limit of {} vertices.", limits::field_vertices),
                     "Simplify it: a tolerance of 10 cm loses nothing that a machine can follow.");
}

Shape parse_wkt(const std::string& text, const Origin& origin) {
    require_few_vertices(std::ranges::count(text, ','), origin);
    const GdalScope scope;
    std::string spaced = replaced(plain_punctuation(text), "\n", " ");
    char* rest = spaced.data();
    OGRGeometryH parsed = nullptr;
    const OGRErr error = OGR_G_CreateFromWkt(&rest, nullptr, &parsed);
    const OwnedGeometry geometry = owned(parsed);
    if (error != OGRERR_NONE || !trimmed(rest).empty()) {
        throw InputError(origin, fmt::format("{} is not one WKT geometry.", in_quotes(text)),
                         "Write it as POLYGON ((0 0, 100 0, 100 50, 0 0)), and in quotes inside { } or [ ].");
    }
    return shape_of_geometry(geometry.get());
}

Land land_of(Shape shape, const Plane::Projection& projection, const Origin& origin) {
    require_few_vertices(shape.vertices(), origin);
    const GdalScope scope;
    Land land{.polygons = std::move(shape.polygons)};
    project(land.polygons, projection, origin);
    tidy_rings(land.polygons);
    if (land.polygons.empty()) return land;
    land.drawn = land.polygons.front().outer;

    const OwnedGeometry geometry = geometry_of(land.polygons);
    land.repaired = OGR_G_IsValid(geometry.get()) == 0;
    if (land.repaired) {
        refuse_scribble(land.polygons, origin);
        land.polygons = made_valid(geometry.get());
    }
    for (Polygon& polygon : land.polygons) {
        if (signed_area(polygon.outer) < 0) std::ranges::reverse(polygon.outer);
        for (Ring& hole : polygon.holes) {
            if (signed_area(hole) > 0) std::ranges::reverse(hole);
        }
    }
    return land;
}

std::optional<Point> crossing(Point a, Point b, Point c, Point d) {
    const double turn = cross(b - a, d - c);
    if (std::abs(turn) < 1e-9) return std::nullopt;
    const double along_first = cross(c - a, d - c) / turn;
    const double along_second = cross(c - a, b - a) / turn;
    const bool on_both =
        std::min(along_first, along_second) >= -1e-9 && std::max(along_first, along_second) <= 1 + 1e-9;
    return on_both ? std::optional(between(a, b, along_first)) : std::nullopt;
}

Point point_inside(const std::vector<Polygon>& land) {
    const GdalScope scope;
    const OwnedGeometry point = owned(OGR_G_PointOnSurface(geometry_of(land).get()));
    return point ? Point{OGR_G_GetX(point.get(), 0), OGR_G_GetY(point.get(), 0)} : land.front().outer.front();
}

Point nearest_on_boundary(const std::vector<Polygon>& land, Point point) {
    Point best = land.front().outer.front();
    for (const Polygon& part : land) {
        const Point foot = nearest_on_line(part.outer, point);
        if (distance(foot, point) < distance(best, point)) best = foot;
    }
    return best;
}

}  // namespace furrow::input
