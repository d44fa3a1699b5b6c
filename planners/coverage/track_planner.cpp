#include <algorithm>

#include "planners/builtin.hpp"
#include "planners/coverage/manoeuvre.hpp"
#include "planners/coverage/tracks.hpp"
#include "planners/coverage/turn_shapes.hpp"
#include "sim/model/coverage_slot.hpp"

namespace furrow {
namespace coverage {
namespace {

class LongestEdge : public CoveragePlanner {
public:
    [[nodiscard]] Coverage cover(const CoverageProblem& problem, PlanningContext&) const override {
        std::vector<Track> tracks;
        for (const Polygon& part : problem.field.land) {
            Point longest;
            for (std::size_t i = 1; i < part.outer.size(); ++i) {
                const Point edge = part.outer[i] - part.outer[i - 1];
                if (norm(edge) > norm(longest)) longest = edge;
            }
            for (const Track& track : lay_tracks(part, {angle_of(longest), problem.type.width.si})) {
                tracks.push_back(track);
            }
        }
        const Point gate = problem.scenario.site.network.at(problem.gate);
        const Steering steering = Steering::of(problem.type, LegKind::turn);
        Coverage paths(std::min<std::size_t>(problem.machines, tracks.size()));
        for (std::size_t i = 0; i < tracks.size(); ++i) {
            std::vector<Leg>& legs = paths[i * paths.size() / tracks.size()];
            Polyline line{tracks[i].near, tracks[i].far};
            if (i % 2 == 1) std::ranges::reverse(line);
            if (legs.empty()) {
                legs.push_back({.kind = LegKind::transit, .points = {gate, line.front()}});
            } else {
                const Pose from = end_of(legs.back().points);
                const TurnShape turn = turn_shapes(from, start_of(line), steering).front();
                legs.push_back(leg_of(LegKind::turn, from, turn.moves, problem.type));
            }
            legs.push_back({.points = line});
        }
        for (auto& legs : paths)
            legs.push_back({.kind = LegKind::transit, .points = {legs.back().points.back(), gate}});
        return paths;
    }
};

}  // namespace
}  // namespace coverage

void add_track_planners(Registry& registry) {
    registry.add<CoveragePlanner, coverage::LongestEdge>({"longest-edge", "Tracks along the longest edge."});
}

}  // namespace furrow
