#include "planners/coverage/driving/detours.hpp"

#include <algorithm>

#include "planners/coverage/driving/roadmap.hpp"
#include "planners/coverage/geometry/manoeuvre.hpp"
#include "planners/coverage/geometry/parts.hpp"

namespace furrow::coverage {

void measure_detours(const Field& field, Point gate, Coverage& paths) {
    constexpr double clearance = 1;
    const Door door = door_nearest(field.land, gate);
    const Polygon& part = field.land[door.part];
    const EdgeIndex edges(part);
    const Land outline = simplified({part}, clearance / 2);
    const Roadmap roadmap(edges, bends_around(outline.empty() ? part : outline.front(), edges, clearance));

    const Point start = door.at + unit_at(inward_heading(part, door.at)) * 0.05;
    std::vector<double> distances;
    for (std::vector<Leg>& legs : paths) {
        for (Leg& leg : legs) {
            const Polyline& points = leg.points;
            const Point middle = between(points[(points.size() - 1) / 2], points[points.size() / 2], 0.5);
            if (leg.detour != 1 || !edges.blocks(start, middle)) continue;
            if (distances.empty()) distances = roadmap.distances_from(start, CropCare::ignore);
            const double way = roadmap.distance_beyond(distances, middle);
            if (way < never) leg.detour = std::max(way / distance(start, middle), 1.0);
        }
    }
}

}  // namespace furrow::coverage
