#include "planners/coverage/given_tracks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planners/coverage/driving/paper_turns.hpp"
#include "planners/coverage/driving/turn_shapes.hpp"
#include "planners/coverage/layout/sequencing.hpp"

namespace furrow::coverage {
namespace {

/// From the entry headland to the other.
using Line = std::pair<Point, Point>;

/// Above this many tracks, turns are priced when asked for instead of from a table.
constexpr int most_tabled = 400;

Line line_at(const Field& field, Length offset) {
    const GivenTracks& frame = field.tracks;
    const Point along = unit_at(pi / 2 - frame.bearing);
    const Point base = field.at - left_of(along) * offset.si;
    const double near = offset.si * std::tan(frame.near_slant);
    const double far = frame.length.si - offset.si * std::tan(frame.far_slant);
    if (far <= near) {
        throw InputError(
            field.origin,
            fmt::format("In field '{}' the slanted headlands meet before the track at {:g} m.", field.id, offset.si),
            "Lengthen the tracks, or make the headlands more nearly square.");
    }
    return {base + along * near, base + along * far};
}

std::vector<Line> lines_beside_rows(const Field& field, Length width) {
    const OrchardRows& rows = field.rows;
    const Length first = rows.offset.value_or((rows.cloth + width) / 2);
    std::vector<Length> beside;
    for (int pass = rows.passes - 1; pass >= 0; --pass) beside.push_back(-(first + width * pass));
    for (int pass = 0; pass < rows.passes; ++pass) beside.push_back(first + width * pass);

    std::vector<Line> lines;
    for (int row = 0; rows.ends.empty() && row < rows.count; ++row) {
        for (const Length offset : beside) lines.push_back(line_at(field, rows.spacing * row + offset));
    }
    if (rows.ends.empty()) return lines;

    // Surveyed rows may be listed from either side and from either end.
    const Point along = rows.ends.front().second - rows.ends.front().first;
    const double onward = cross(along, rows.ends.back().first - rows.ends.front().first) > 0 ? 1 : -1;
    for (auto [near, far] : rows.ends) {
        if (dot(far - near, along) < 0) std::swap(near, far);
        const Point across = left_of(far - near) * (onward / distance(near, far));
        for (const Length offset : beside) lines.emplace_back(near + across * offset.si, far + across * offset.si);
    }
    return lines;
}

std::vector<Line> lines_of(const Field& field, Length width) {
    if (field.form == Field::Form::rows) return lines_beside_rows(field, width);
    std::vector<Line> lines;
    for (const Length offset : field.tracks.offsets) lines.push_back(line_at(field, offset));
    return lines;
}

Pass opposite(Pass pass) { return {pass.track, !pass.reversed}; }

class Orchard {
public:
    Orchard(std::vector<Line> lines, const MachineType& type)
        : lines_(std::move(lines)), type_(type), steering_(Steering::of(type, LegKind::turn)) {
        for (const Line& line : lines_) headings_.push_back(angle_of(line.second - line.first));
        if (tracks() > most_tabled) return;
        table_.resize(2 * lines_.size() * lines_.size());
        for (const bool reversed : {false, true}) {
            for (int a = 0; a < tracks(); ++a) {
                for (int b = 0; b <= a; ++b) {
                    table_[slot({a, reversed}, b)] = table_[slot({b, reversed}, a)] = price_turn({a, reversed}, b);
                }
            }
        }
    }

    [[nodiscard]] int tracks() const { return static_cast<int>(lines_.size()); }
    [[nodiscard]] Length length(int track) const { return {distance(lines_[track].first, lines_[track].second)}; }

    [[nodiscard]] double link_time(Pass from, Pass to) const {
        if (from.reversed != to.reversed) return turn_time(from, to.track);
        return std::min(time_via(from, from.track, to), time_via(from, to.track, to));
    }

    /// Passes in the same direction are joined by driving back along one of the two.
    void add_link(Pass from, Pass to, std::vector<Leg>& legs) const {
        if (from.reversed == to.reversed) {
            const int via = time_via(from, from.track, to) < time_via(from, to.track, to) ? from.track : to.track;
            legs.push_back(turn_leg(from, via));
            from = {via, !from.reversed};
            legs.push_back(leg_along(from, LegKind::transit));
        }
        legs.push_back(turn_leg(from, to.track));
    }

    [[nodiscard]] Leg leg_along(Pass pass, LegKind kind) const {
        const Length run = length(pass.track);
        return {.kind = kind,
                .points = {end(opposite(pass)).at, end(pass).at},
                .length = run,
                .time = run / (kind == LegKind::work ? type_.work_speed : type_.field_speed)};
    }

private:
    [[nodiscard]] Pose end(Pass pass) const {
        const Line& line = lines_[pass.track];
        return pass.reversed ? Pose{line.first, headings_[pass.track] + pi} : Pose{line.second, headings_[pass.track]};
    }

    [[nodiscard]] Pose start_after(Pass from, int track) const { return end({track, from.reversed}).about(); }

    [[nodiscard]] std::size_t slot(Pass from, int track) const {
        return (from.track * lines_.size() + track) * 2 + (from.reversed ? 1 : 0);
    }

    [[nodiscard]] double price_turn(Pass from, int track) const {
        const Pose to = start_after(from, track);
        if (follows_a_paper(type_)) return paper_turn(type_, end(from), to).time.si;
        return turn_shapes(end(from), to, steering_).front().time;
    }

    [[nodiscard]] double turn_time(Pass from, int track) const {
        return table_.empty() ? price_turn(from, track) : table_[slot(from, track)];
    }

    [[nodiscard]] double time_via(Pass from, int via, Pass to) const {
        return turn_time(from, via) + (length(via) / type_.field_speed).si + turn_time({via, !from.reversed}, to.track);
    }

    [[nodiscard]] Leg turn_leg(Pass from, int track) const {
        const Pose to = start_after(from, track);
        if (follows_a_paper(type_)) return paper_turn_leg(type_, end(from), to);
        return leg_of(LegKind::turn, end(from), turn_shapes(end(from), to, steering_).front().moves, type_);
    }

    std::vector<Line> lines_;
    const MachineType& type_;
    Steering steering_;
    std::vector<double> headings_;
    std::vector<double> table_;
};

}  // namespace

Coverage cover_given_tracks(const PathRequest& task, PlanningContext& context) {
    const std::vector<Field>& fields = task.scenario.site.fields;
    const Field& field = fields[task.field];
    const Orchard orchard(lines_of(field, task.type.width), task.type);

    SequenceProblem problem{.field = field.id,
                            .machines = std::min(task.machines, orchard.tracks()),
                            .turn = [&](Pass from, Pass to) { return orchard.link_time(from, to); },
                            .entry = [](Pass) { return 0.0; },
                            .exit = [](Pass) { return 0.0; },
                            .closed = field.tracks.closed};
    for (int track = 0; track < orchard.tracks(); ++track) {
        problem.work.push_back((orchard.length(track) / task.type.work_speed).si);
    }
    problem.effort = std::max(1.0, 30.0 / static_cast<double>(fields.size()));
    weigh(problem, task.scenario, task.type);

    Coverage paths;
    for (const std::vector<Pass>& passes : checked_order(task.sequence, problem, context)) {
        std::vector<Leg>& legs = paths.emplace_back();
        for (std::size_t i = 0; i < passes.size(); ++i) {
            if (i > 0) orchard.add_link(passes[i - 1], passes[i], legs);
            legs.push_back(orchard.leg_along(passes[i], LegKind::work));
        }
        if (problem.closed) orchard.add_link(passes.back(), passes.front(), legs);
    }
    return paths;
}

}  // namespace furrow::coverage
