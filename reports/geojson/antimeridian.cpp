#include "reports/geojson/antimeridian.hpp"

#include <algorithm>
#include <numeric>

namespace furrow {
namespace {

constexpr double antimeridian = 180;

bool jumps_round_the_world(const Polyline& line) {
    return std::ranges::adjacent_find(line, [](Point a, Point b) { return std::abs(a.x - b.x) > 180; }) != line.end();
}

/// With longitudes from 0 to 360, which run on through the antimeridian.
Polyline counted_eastward(Polyline line) {
    for (Point& point : line) point.x += point.x < 0 ? 360 : 0;
    return line;
}

Point on_antimeridian(Point a, Point b) { return {antimeridian, between(a, b, (antimeridian - a.x) / (b.x - a.x)).y}; }

/// What lies on one side of the antimeridian, gathered ring by ring.
class Hemisphere {
public:
    explicit Hemisphere(bool before) : before_(before) {}

    void add(const Ring& ring) {
        const auto outside = std::ranges::find_if(ring, [&](Point point) { return !holds(point); });
        if (outside == ring.end()) return rings_.push_back(ring);
        const std::size_t corners = ring.size() - 1;
        for (std::size_t step = 0; step < corners; ++step) {
            const std::size_t i = (outside - ring.begin() + step) % corners;
            const Point from = ring[i];
            const Point to = ring[i + 1];
            if (!holds(from) && holds(to)) arcs_.push_back({on_antimeridian(from, to)});
            if (holds(from) || holds(to)) arcs_.back().push_back(holds(to) ? to : on_antimeridian(from, to));
        }
    }

    /// Takes the polygons, with their longitudes as GeoJSON wants them.
    void move_into(std::vector<Polygon>& polygons) {
        close_arcs();
        for (Ring& ring : rings_) {
            for (Point& point : ring) point.x -= before_ ? 0 : 360;
        }
        for (const Ring& outer : rings_) {
            if (signed_area(outer) <= 0) continue;
            const std::vector<Polygon> outline{{.outer = outer}};
            Polygon& polygon = polygons.emplace_back(outline.front());
            for (const Ring& hole : rings_) {
                if (signed_area(hole) < 0 && contains(outline, between(hole[0], hole[1], 0.5)))
                    polygon.holes.push_back(hole);
            }
        }
    }

private:
    [[nodiscard]] bool holds(Point point) const { return before_ ? point.x < antimeridian : point.x > antimeridian; }

    /// Along the cut, land and gaps take turns, so the nth end of an arc from the south leads to the nth start.
    void close_arcs() {
        std::ranges::sort(arcs_, {}, [](const Polyline& arc) { return arc.back().y; });
        std::vector<std::size_t> next(arcs_.size());
        std::iota(next.begin(), next.end(), 0);
        std::ranges::sort(next, {}, [&](std::size_t arc) { return arcs_[arc].front().y; });
        for (std::size_t first = 0; first < arcs_.size(); ++first) {
            Ring ring;
            for (std::size_t arc = first; !arcs_[arc].empty(); arc = next[arc]) {
                ring.insert(ring.end(), arcs_[arc].begin(), arcs_[arc].end());
                arcs_[arc].clear();
            }
            if (ring.empty()) continue;
            ring.push_back(ring.front());
            rings_.push_back(std::move(ring));
        }
    }

    bool before_;
    std::vector<Polyline> arcs_;  ///< From the antimeridian and back to it.
    std::vector<Ring> rings_;
};

}  // namespace

std::vector<Polyline> cut_at_antimeridian(const Polyline& line) {
    std::vector<Polyline> pieces{{line.front()}};
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Polyline step{line[i - 1], line[i]};
        if (jumps_round_the_world(step)) {
            const Polyline ends = counted_eastward(step);
            const double latitude = ends[0].x == ends[1].x ? ends[0].y : on_antimeridian(ends[0], ends[1]).y;
            pieces.back().push_back({std::copysign(antimeridian, step[0].x), latitude});
            pieces.push_back({{std::copysign(antimeridian, step[1].x), latitude}});
        }
        pieces.back().push_back(line[i]);
    }
    if (pieces.size() > 1) std::erase_if(pieces, [](const Polyline& piece) { return length_of(piece) == 0; });
    return pieces;
}

std::vector<Polygon> cut_at_antimeridian(const Polygon& polygon) {
    if (!jumps_round_the_world(polygon.outer)) return {polygon};
    std::vector<Polygon> parts;
    for (Hemisphere side : {Hemisphere(true), Hemisphere(false)}) {
        side.add(counted_eastward(polygon.outer));
        for (const Ring& hole : polygon.holes) side.add(counted_eastward(hole));
        side.move_into(parts);
    }
    return parts;
}

}  // namespace furrow
