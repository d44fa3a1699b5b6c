#include "planners/coverage/geometry/land.hpp"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <string>

namespace furrow::coverage {
namespace {

constexpr int chords_a_quarter_circle = 3;
/// A square corner that would reach farther than this many offsets is cut off.
constexpr double mitre_limit = 3;

class Geos {
public:
    Geos() : handle_(GEOS_init_r()) {
        const auto keep = [](const char* message, void* error) { *static_cast<std::string*>(error) = message; };
        GEOSContext_setErrorMessageHandler_r(handle_, keep, &error_);
    }
    ~Geos() { GEOS_finish_r(handle_); }
    Geos(const Geos&) = delete;
    Geos& operator=(const Geos&) = delete;

    struct Destroy {
        GEOSContextHandle_t handle;
        void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(handle, geometry); }
    };
    using Geometry = std::unique_ptr<GEOSGeometry, Destroy>;

    [[nodiscard]] Geometry from(const Land& land) const {
        std::vector<GEOSGeometry*> parts;
        for (const Polygon& polygon : land) {
            std::vector<GEOSGeometry*> rings;
            for_each_ring(polygon, [&](const Ring& ring) {
                rings.push_back(GEOSGeom_createLinearRing_r(handle_, points(ring)));
            });
            parts.push_back(GEOSGeom_createPolygon_r(handle_, rings.front(), rings.data() + 1, rings.size() - 1));
        }
        return own(GEOSGeom_createCollection_r(handle_, GEOS_MULTIPOLYGON, parts.data(), parts.size()));
    }

    [[nodiscard]] Geometry from(const std::vector<Polyline>& lines) const {
        std::vector<GEOSGeometry*> parts;
        parts.reserve(lines.size());
        for (const Polyline& line : lines) parts.push_back(GEOSGeom_createLineString_r(handle_, points(line)));
        return own(GEOSGeom_createCollection_r(handle_, GEOS_MULTILINESTRING, parts.data(), parts.size()));
    }

    /// The polygons that a GEOS function gives for these arguments.
    Land call(auto function, auto... arguments) const {
        Land land;
        collect(own(function(handle_, arguments...)).get(), land);
        return land;
    }

    /// GEOS's own offsets are now and then invalid, which only its overlays mind. An offset of zero mends them.
    Land overlay(auto function, const Land& a, const Land& b) const {
        const auto mended = [&](const Land& land) { return from(call(GEOSBuffer_r, from(land).get(), 0.0, 1)); };
        GEOSGeometry* result = function(handle_, from(a).get(), from(b).get());
        if (result == nullptr) result = function(handle_, mended(a).get(), mended(b).get());
        Land land;
        collect(own(result).get(), land);
        return land;
    }

private:
    [[nodiscard]] Geometry own(GEOSGeometry* geometry) const {
        if (geometry == nullptr) throw std::runtime_error("GEOS failed on a field's shape: " + error_);
        return {geometry, {handle_}};
    }

    [[nodiscard]] GEOSCoordSequence* points(const Polyline& line) const {
        return GEOSCoordSeq_copyFromBuffer_r(handle_, &line.front().x, line.size(), 0, 0);
    }

    [[nodiscard]] Ring ring_of(const GEOSGeometry* geometry, bool anticlockwise) const {
        Ring ring(GEOSGeomGetNumPoints_r(handle_, geometry));
        GEOSCoordSeq_copyToBuffer_r(handle_, GEOSGeom_getCoordSeq_r(handle_, geometry), &ring.front().x, 0, 0);
        if ((signed_area(ring) > 0) != anticlockwise) std::ranges::reverse(ring);
        return ring;
    }

    void collect(const GEOSGeometry* geometry, Land& land) const {
        const int type = GEOSGeomTypeId_r(handle_, geometry);
        if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
            for (int i = 0; i < GEOSGetNumGeometries_r(handle_, geometry); ++i) {
                collect(GEOSGetGeometryN_r(handle_, geometry, i), land);
            }
        } else if (type == GEOS_POLYGON && GEOSisEmpty_r(handle_, geometry) == 0) {
            Polygon& polygon = land.emplace_back(Polygon{ring_of(GEOSGetExteriorRing_r(handle_, geometry), true)});
            for (int i = 0; i < GEOSGetNumInteriorRings_r(handle_, geometry); ++i) {
                polygon.holes.push_back(ring_of(GEOSGetInteriorRingN_r(handle_, geometry, i), false));
            }
        }
    }

    GEOSContextHandle_t handle_;
    std::string error_;
};

/// A GEOS context serves one thread.
const Geos& geos() {
    thread_local Geos context;
    return context;
}

}  // namespace

Land offset(const Land& land, double metres, Corners corners) {
    const int join = corners == Corners::round ? GEOSBUF_JOIN_ROUND : GEOSBUF_JOIN_MITRE;
    return geos().call(GEOSBufferWithStyle_r, geos().from(land).get(), metres, chords_a_quarter_circle,
                       GEOSBUF_CAP_FLAT, join, mitre_limit);
}

Land without(const Land& land, const Land& cut) { return geos().overlay(GEOSDifference_r, land, cut); }

Land overlap(const Land& a, const Land& b) { return geos().overlay(GEOSIntersection_r, a, b); }

Land simplified(const Land& land, double tolerance) {
    return geos().call(GEOSTopologyPreserveSimplify_r, geos().from(land).get(), tolerance);
}

Land swaths(const std::vector<Polyline>& lines, double width) {
    return geos().call(GEOSBufferWithStyle_r, geos().from(lines).get(), width / 2, chords_a_quarter_circle,
                       GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_MITRE, mitre_limit);
}

std::vector<std::pair<Point, Point>> longest_edges(const Ring& ring, double tolerance) {
    const Land outline = simplified({{ring}}, tolerance);
    const Ring& straightened = outline.empty() ? ring : outline.front().outer;
    std::vector<std::pair<Point, Point>> edges;
    for (std::size_t i = 1; i < straightened.size(); ++i) edges.emplace_back(straightened[i - 1], straightened[i]);
    std::ranges::stable_sort(edges, std::greater{}, [](const auto& edge) { return distance(edge.first, edge.second); });
    edges.resize(std::min<std::size_t>(edges.size(), 6));
    return edges;
}

Point nearest_on_edge(const Polygon& polygon, Point point) {
    Point best = polygon.outer.front();
    for_each_ring(polygon, [&](const Ring& ring) {
        if (const Point foot = nearest_on_line(ring, point); distance(foot, point) < distance(best, point)) best = foot;
    });
    return best;
}

std::pair<Point, Point> closest_points(const Ring& a, const Ring& b) {
    constexpr double corner_handicap = 0.01;
    std::pair best(a.front(), b.front());
    double least = distance(a.front(), b.front()) + 2 * corner_handicap;
    for (const bool swapped : {false, true}) {
        const Ring& ring = swapped ? b : a;
        for (std::size_t i = 1; i < ring.size(); ++i) {
            for (const double fraction : {0.5, 1.0}) {
                const Point point = between(ring[i - 1], ring[i], fraction);
                const Point foot = nearest_on_line(swapped ? a : b, point);
                const double gap = distance(point, foot) + (fraction == 1 ? corner_handicap : 0);
                if (gap >= least) continue;
                least = gap;
                best = swapped ? std::pair(foot, point) : std::pair(point, foot);
            }
        }
    }
    return best;
}

Box Box::around(const Polyline& line) {
    Box box{line.front(), line.front()};
    for (const Point point : line) box = box.with(point);
    return box;
}

Box Box::with(Point point) const {
    return {{std::min(low.x, point.x), std::min(low.y, point.y)},
            {std::max(high.x, point.x), std::max(high.y, point.y)}};
}

bool Box::within(double reach, const Box& other) const {
    return low.x - reach <= other.high.x && other.low.x <= high.x + reach &&  //
           low.y - reach <= other.high.y && other.low.y <= high.y + reach;
}

}  // namespace furrow::coverage
