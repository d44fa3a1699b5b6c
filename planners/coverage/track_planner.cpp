#include "planners/coverage/track_planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "planners/builtin.hpp"
#include "planners/coverage/layout/field_drive.hpp"
#include "planners/coverage/layout/work_order.hpp"

namespace furrow {
namespace coverage {
namespace {

/// A plan that misses more of a field than this share says so.
constexpr double tolerable_miss = 0.03;

struct FieldLayout {
    std::vector<PartLayout> parts;
    std::vector<Ground> grounds;

    [[nodiscard]] bool is_empty() const {
        return std::ranges::all_of(parts, [](const PartLayout& part) {
            return part.headlands.empty() && part.tracks.empty() && part.scraps.empty();
        });
    }

    /// A quick test from the crop that each line is credited with, which errs towards yes.
    [[nodiscard]] bool may_miss_much(const Field& field) const {
        double worked = 0;
        for (const PartLayout& part : parts) {
            for (const HeadlandPass& pass : part.headlands) {
                for (const WorkLine& line : pass.lines) worked += line.area;
            }
            for (const Track& track : part.tracks) worked += track.area;
        }
        return worked < (1 - tolerable_miss / 2) * area_of(field.land);
    }
};

FieldLayout lay_out_field(const CoverageProblem& problem, const DirectionRule& rule) {
    FieldLayout layout;
    for (const Polygon& part : problem.field.land) {
        layout.parts.push_back(lay_out_part(part, problem, rule));
        layout.grounds.emplace_back(part, layout.parts.back().crop, problem.type);
    }
    return layout;
}

/// Each machine's drive from the gate to the end of its work.
std::vector<FieldDrive> work_field(const FieldLayout& layout, const PartTree& tree, Point gate,
                                   const CoverageProblem& problem, PlanningContext& context) {
    std::vector<FieldDrive> drives(problem.machines,
                                   FieldDrive(problem.field, problem.type, layout.grounds, tree, gate));
    std::vector<double> worked(drives.size());
    for (const Door& door : tree.visits()) {
        std::vector<double> busy = worked;
        for (const std::vector<WorkLine>& stint :
             order_work(layout.parts[door.part], layout.grounds[door.part], door.at, problem, context)) {
            const auto machine = std::ranges::min_element(busy) - busy.begin();
            busy[machine] = never;
            for (const WorkLine& line : stint) {
                drives[machine].work(door.part, line);
                worked[machine] += length_of(line.points);
            }
        }
    }
    drives.erase(drives.begin() + (std::ranges::find(worked, 0.0) - worked.begin()), drives.end());
    return drives;
}

/// Whether a field is worked from the inside out.
bool headlands_come_last(const MachineType& type) { return type.kind == MachineKind::tractor; }

GateWay way_out(std::vector<FieldDrive>& drives, PlaceIndex entry, PlaceIndex exit, const CoverageProblem& problem) {
    GateWay way{entry, exit};
    for (FieldDrive& drive : drives) {
        // A machine that works alone has nothing left to spare.
        drive.leave_by(problem.scenario.site.network.at(exit), drives.size() == 1 ? CropCare::ignore : CropCare::spare);
        way.paths.push_back(drive.legs());
    }
    if (!headlands_come_last(problem.type)) return way;

    // Every move takes as long backwards in time as forwards, and in the same gear.
    std::swap(way.entry, way.exit);
    for (std::vector<Leg>& legs : way.paths) {
        std::ranges::reverse(legs);
        for (Leg& leg : legs) std::ranges::reverse(leg.points);
    }
    return way;
}

/// For a speck or a thread of land, such as land registers hold, with no room for a line.
GateWay work_from_the_gate(const CoverageProblem& problem, PlanNotes& notes) {
    const Area area{area_of(problem.field.land)};
    notes.warnings.push_back(fmt::format(
        "Field '{}' ({:.3g} m²) is too narrow to drive in; it is worked from its gate.", problem.field.id, area.si));
    const Leg leg{.points = {problem.scenario.site.network.at(problem.gate)},
                  .length = area / problem.type.width,
                  .time = area / problem.type.width / problem.type.work_speed};
    return {problem.gate, problem.gate, {{leg}}};
}

Curve direction_curve(const std::vector<Direction>& tried, const std::string& planner, const Field& field) {
    std::map<double, double> by_bearing;
    for (const Direction& direction : tried) {
        const double hundredths = std::round((pi / 2 - direction.heading) / degree * 100);
        const double bearing = std::fmod(hundredths + 36000, 18000) / 100;
        double& score = by_bearing.try_emplace(bearing, never).first->second;
        score = std::min(score, direction.score);
    }
    Curve curve{.kind = Curve::Kind::direction, .planner = planner, .field = field.id};
    for (const auto& [bearing, score] : by_bearing) {
        curve.x.push_back(bearing);
        curve.y.push_back(score);
    }
    return curve;
}

void note_directions(const FieldLayout& layout, const std::string& planner, const Field& field, PlanNotes& notes) {
    const PartLayout& largest =
        *std::ranges::max_element(layout.parts, {}, [](const PartLayout& part) { return area_of(part.crop); });
    if (!largest.tried.empty()) notes.curves.push_back(direction_curve(largest.tried, planner, field));
}

void note_misses(const Coverage& paths, const CoverageProblem& problem, PlanNotes& notes) {
    const Field& field = problem.field;
    std::vector<Polyline> lines;
    for (const std::vector<Leg>& legs : paths) {
        for (const Leg& leg : legs) {
            if (leg.kind == LegKind::work) lines.push_back(leg.points);
        }
    }
    const double missed =
        area_of(without(field.land, swaths(lines, problem.type.width.si + hair))) / area_of(field.land);
    if (missed <= tolerable_miss) return;
    notes.warnings.push_back(
        fmt::format("The path leaves {:.0f}% of field '{}' unworked, in corners that the machine cannot reach.",
                    100 * missed, field.id));
}

void note_squeezes(const std::vector<FieldDrive>& drives, const CoverageProblem& problem, PlanNotes& notes) {
    const auto turns = [&](Squeeze squeeze) {
        int count = 0;
        for (const FieldDrive& drive : drives) count += drive.count(squeeze);
        return count == 0 ? std::string() : fmt::format("{} turn{}", count, count == 1 ? "" : "s");
    };
    const std::string& field = problem.field.id;
    const std::string shunts = turns(Squeeze::shunts);
    const std::string backs = turns(Squeeze::backs_out);
    if (!shunts.empty() && !backs.empty()) {
        notes.remarks.push_back(fmt::format("{}: shunts at {} and backs out at {}", field, shunts, backs));
    } else if (!shunts.empty() || !backs.empty()) {
        notes.remarks.push_back(
            fmt::format("{}: {} at {}", field, backs.empty() ? "shunts" : "backs out", shunts + backs));
    }
    if (const std::string stuck = turns(Squeeze::no_room); !stuck.empty()) {
        notes.warnings.push_back(fmt::format(
            "In field '{}' there is no room for '{}' even to shunt at {}; the path pivots on the spot there.", field,
            problem.type.id, stuck));
    }
}

struct BestAngle : TrackPlanner {
    explicit BestAngle(const Parameters& parameters)
        : TrackPlanner("best-angle",
                       {.step = parameters.number("step") * degree, .divide = parameters.whole("cells") != 0}) {}
};

struct LongestEdge : TrackPlanner {
    LongestEdge() : TrackPlanner("longest-edge", {.search = false}) {}
};

}  // namespace

Coverage TrackPlanner::cover(const CoverageProblem& problem, PlanningContext& context) const {
    return ways(problem, {}, context).front().paths;
}

std::vector<GateWay> TrackPlanner::ways(const CoverageProblem& problem, const std::vector<PlaceIndex>& other_gates,
                                        PlanningContext& context) const {
    const Network& network = problem.scenario.site.network;
    const FieldLayout layout = lay_out_field(problem, rule_);
    if (layout.is_empty()) return {work_from_the_gate(problem, context.notes)};
    note_directions(layout, name_, problem.field, context.notes);

    const auto gate_distance = [&](Point point) {
        return [&network, point](PlaceIndex gate) { return distance(network.at(gate), point); };
    };
    std::vector<GateWay> found;
    const auto start_from = [&](PlaceIndex entry, PlanningContext& own) {
        const PartTree tree(problem.field.land, door_nearest(problem.field.land, network.at(entry)));
        std::vector<FieldDrive> drives = work_field(layout, tree, network.at(entry), problem, own);
        std::vector<FieldDrive> homeward = drives;
        found.push_back(way_out(homeward, entry, problem.gate, problem));
        note_squeezes(homeward, problem, own.notes);
        if (other_gates.empty()) return;
        const PlaceIndex exit = std::ranges::min(other_gates, {}, gate_distance(drives.front().position()));
        found.push_back(way_out(drives, entry, exit, problem));
    };
    start_from(problem.gate, context);
    if (layout.may_miss_much(problem.field)) note_misses(found.front().paths, problem, context.notes);
    // Another start deals the work out differently, so machines that share a field all start at one gate.
    if (!other_gates.empty() && problem.machines == 1) {
        PlanningContext unrecorded{.seed = context.seed, .time_limit = context.time_limit, .threads = context.threads};
        start_from(std::ranges::max(other_gates, {}, gate_distance(network.at(problem.gate))), unrecorded);
    }
    return found;
}

}  // namespace coverage

void add_track_planners(Registry& registry) {
    registry.add<CoveragePlanner, coverage::BestAngle>(
        {.name = "best-angle",
         .summary = "Headlands, and tracks in the direction that is best for the objective.",
         .parameters = {
             {.name = "step", .fallback = 5, .min = 0.1, .max = 90, .help = "Degrees between the directions tried."},
             {.name = "cells",
              .fallback = 1,
              .max = 1,
              .whole = true,
              .help = "1 cuts a field into cells with their own directions where that pays; 0 never does."}}});
    registry.add<CoveragePlanner, coverage::LongestEdge>(
        {.name = "longest-edge", .summary = "Headlands, and tracks along the field's longest edge."});
}

}  // namespace furrow
