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

Polyline points_of(OGRGeometryH line) {
    Polyline points(OGR_G_GetPointCount(line));
    if (!points.empty()) OGR_G_GetPoints(line, &points[0].x, sizeof(Point), &points[0].y, sizeof(Point), nullptr, 0);
    return points;
}

void collect_parts(OGRGeometryH geometry, Shape& shape) {
    const OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (OGR_G_IsEmpty(geometry) != 0) return;
    if (type == wkbPoint) return shape.points.push_back({OGR_G_GetX(geometry, 0), OGR_G_GetY(geometry, 0)});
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

}  // namespace

std::size_t Shape::vertices() const {
    std::size_t count = 0;
    for (const Polyline& line : lines) count += line.size();
    for (const std::vector<Polygon>* parts : {&polygons, &obstacles}) {
        for (const Polygon& polygon : *parts) {
            count += polygon.outer.size();
            for (const Ring& hole : polygon.holes) count += hole.size();
        }
    }
    return count;
}

bool looks_like_degrees(const Shape& shape) {
    Box box;
    box.include(shape.polygons);
    for (const Polyline& line : shape.lines) box.include(line);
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

}  // namespace furrow::input
