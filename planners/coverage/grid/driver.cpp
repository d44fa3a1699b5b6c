#include "planners/coverage/grid/driver.hpp"

#include <algorithm>

namespace furrow::grid {
namespace {

/// Metres between the end of a pass and the boundary.
constexpr double stopping_gap = 0.2;

/// By visit: the heading on the longer of the two straights that meet there, which is the one that cuts a corner.
std::vector<Heading> cutting_headings(const Task& task, const Tour& tour) {
    const int count = static_cast<int>(tour.size());
    std::vector<Heading> heading(count);
    std::vector<int> longest(count);
    const auto step = [&](int i) { return task.heading_between(tour[i].cell, tour[i + 1].cell); };
    for (int first = 0, last = 0; first + 1 < count; first = last) {
        while (last + 1 < count && step(last) == step(first)) ++last;
        const auto straight = std::span(tour).subspan(first, last - first + 1);
        const auto cut = static_cast<int>(std::ranges::count(straight, true, &Visit::cuts));
        for (int i = first; i <= last; ++i) {
            if (cut <= longest[i]) continue;
            longest[i] = cut;
            heading[i] = step(first);
        }
    }
    return heading;
}

/// The cells' points, without those that lie on a straight.
Polyline line_through(const Patch& patch, std::span<const Visit> visits) {
    Polyline line;
    for (const Visit& visit : visits) {
        const Point point = patch.points[visit.cell];
        const std::size_t size = line.size();
        if (size >= 2 && std::abs(cross(line[size - 1] - line[size - 2], point - line[size - 1])) < 1e-6)
            line.pop_back();
        line.push_back(point);
    }
    return line;
}

/// Cuts a leg in two at a fraction of its length: returns the first part, and leaves the second.
Leg split_off(Leg& leg, double fraction) {
    double left = fraction * length_of(leg.points);
    std::size_t next = 1;
    for (; next + 1 < leg.points.size() && left > distance(leg.points[next - 1], leg.points[next]); ++next) {
        left -= distance(leg.points[next - 1], leg.points[next]);
    }
    const Point at =
        between(leg.points[next - 1], leg.points[next], left / distance(leg.points[next - 1], leg.points[next]));
    Leg head{.points = leg.points,
             .length = leg.length * fraction,
             .time = leg.time * fraction,
             .share = leg.share * fraction};
    head.points.resize(next);
    head.points.push_back(at);
    leg.points.erase(leg.points.begin(), leg.points.begin() + static_cast<std::ptrdiff_t>(next) - 1);
    leg.points.front() = at;
    leg.length -= head.length;
    leg.time -= head.time;
    leg.share -= head.share;
    return head;
}

}  // namespace

Driver::Driver(coverage::FieldDrive from_gate, const MachineType& type, Load field_load, Load tank)
    : route_(std::move(from_gate)), type_(&type), field_load_(field_load), tank_(tank) {}

void Driver::drive(const Patch& patch, const Outing& outing) {
    const Load load = load_of(patch.task, outing.tour);
    if (on_board_ > 0 && on_board_ + load > tank_) {
        unloads_.push_back(route_.legs().size() - 1);
        on_board_ = 0;
    }
    on_board_ += load;
    load_cut_ += load;

    Tour tour(outing.approach.begin(), outing.approach.end() - 1);
    tour.insert(tour.end(), outing.tour.begin(), outing.tour.end());
    const std::vector<Heading> heading = cutting_headings(patch.task, tour);
    const std::span visits(tour);
    for (std::size_t first = 0, end = 1; first < tour.size(); first = end++) {
        const auto continues = [&](std::size_t i) {
            if (!tour[first].cuts || !tour[i].cuts) return tour[first].cuts == tour[i].cuts;
            return heading[i] == heading[first] && patch.task.cells[tour[i - 1].cell].next[heading[i]] == tour[i].cell;
        };
        while (end < tour.size() && continues(end)) ++end;
        if (tour[first].cuts) {
            cut(patch, visits.subspan(first, end - first), heading[first]);
        } else {
            const std::size_t from = first > 0 ? first - 1 : 0;
            cross(patch, visits.subspan(from, std::min(end + 1, tour.size()) - from), end == tour.size());
        }
    }
}

/// From the near side of the first cell to the far side of the last, or as far as the boundary allows.
void Driver::cut(const Patch& patch, std::span<const Visit> pass, Heading heading) {
    const auto edge_of = [&](int index, Heading towards) {
        const Cell& cell = patch.task.cells[index];
        const Point point = patch.points[index];
        const Point direction = patch.direction(towards);
        // Where the grid ends, a strip too thin for a cell of its own may lie beyond.
        const double reach = patch.side * (cell.next[towards] == none ? 0.7 : 0.5);
        const double run = reach - dot(point - patch.centre(cell.column, cell.row), direction);
        return point + direction * (patch.edges->free_run(point, direction, run + stopping_gap) - stopping_gap);
    };
    Polyline line = line_through(patch, pass);
    line.insert(line.begin(), edge_of(pass.front().cell, opposite(heading)));
    line.push_back(edge_of(pass.back().cell, heading));
    Load load = 0;
    for (const Visit& visit : pass) load += patch.task.cells[visit.cell].load;
    follow(patch, std::move(line), load);
}

/// Keeps to the straights of the way, short of each bend by the room that it needs.
void Driver::cross(const Patch& patch, std::span<const Visit> way, bool to_the_end) {
    const auto room = static_cast<std::size_t>(std::max(std::ceil(type_->turn_radius.si / patch.side), 1.0));
    const auto step = [&](std::size_t i) { return patch.task.heading_between(way[i].cell, way[i + 1].cell); };
    for (std::size_t first = 0, last = 0; first + 1 < way.size(); first = last) {
        while (last + 1 < way.size() && step(last) == step(first)) ++last;
        const bool arrives = to_the_end && last + 1 == way.size();
        const std::size_t spared = arrives ? room : 2 * room;
        if (last - first > spared) {
            follow(patch, line_through(patch, way.subspan(first + room, last - first - spared + 1)), 0);
        } else if (arrives) {
            const Point end = patch.points[way[last].cell];
            follow(patch, {between(end, patch.points[way[last - 1].cell], 0.1), end}, 0);
        }
    }
}

void Driver::follow(const Patch& patch, Polyline line, Load load) {
    route_.work(patch.part, {.points = std::move(line)});
    lines_.emplace_back(route_.legs().size() - 1, load);
}

std::vector<Leg> Driver::finish(Point gate) {
    if (on_board_ > 0 && type_->capacity.si > 0) unloads_.push_back(route_.legs().size() - 1);
    route_.leave_by(gate, coverage::CropCare::ignore);
    std::vector<Leg> legs = route_.legs();
    for (const auto& [index, load] : lines_) {
        Leg& leg = legs[index];
        leg.share = static_cast<double>(load) / static_cast<double>(field_load_);
        if (load > 0) continue;
        leg.kind = LegKind::transit;
        leg.time = leg.length / type_->field_speed;
    }
    for (const std::size_t index : unloads_) legs[index].unload_after = true;
    return legs;
}

void unload_when_full(std::vector<Leg>& legs, double tank_share) {
    std::vector<Leg> result;
    double room = tank_share;
    for (Leg& leg : legs) {
        while (leg.share > room * (1 + 1e-9)) {
            if (room > 1e-9 * tank_share) result.push_back(split_off(leg, room / leg.share));
            result.back().unload_after = true;
            room = tank_share;
        }
        room = leg.unload_after ? tank_share : std::max(room - leg.share, 0.0);
        result.push_back(std::move(leg));
    }
    legs = std::move(result);
}

}  // namespace furrow::grid
