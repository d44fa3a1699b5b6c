#include "sim/model/check_path.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace furrow {
namespace {

/// Metres by which a path may stray or jump. Drawn curves are chords, and gates are found on surveyed boundaries.
constexpr double path_slack = 0.25;

struct Extent {
    Point low;
    Point high;

    explicit Extent(const Polyline& line) : low(line.front()), high(low) {
        for (const Point point : line) {
            low = {std::min(low.x, point.x), std::min(low.y, point.y)};
            high = {std::max(high.x, point.x), std::max(high.y, point.y)};
        }
    }

    [[nodiscard]] bool may_touch(Point a, Point b) const {
        return std::max(a.x, b.x) >= low.x && std::min(a.x, b.x) <= high.x && std::max(a.y, b.y) >= low.y &&
               std::min(a.y, b.y) <= high.y;
    }
};

/// Measures how far lines leave a field.
class Fence {
public:
    explicit Fence(const std::vector<Polygon>& land) : land_(land) {
        for (const Polygon& part : land) {
            add(part.outer);
            for (const Ring& hole : part.holes) add(hole);
        }
    }

    /// The greatest distance outside among the line's points and the middles of its stretches between crossings.
    [[nodiscard]] double stray(const Polyline& line) const {
        const Extent extent(line);
        std::vector<Edge> near;
        std::ranges::copy_if(edges_, std::back_inserter(near), [&](Edge e) { return extent.may_touch(e.from, e.to); });

        double worst = outside(line.front());
        bool inside = worst == 0;
        for (std::size_t i = 1; i < line.size(); ++i) {
            std::vector<double> cuts = crossings({line[i - 1], line[i]}, near);
            if (cuts.empty() && inside) continue;
            cuts.push_back(1);
            double before = 0;
            for (const double cut : cuts) {
                worst = std::max(worst, outside(between(line[i - 1], line[i], (before + cut) / 2)));
                before = cut;
            }
            const double end = outside(line[i]);
            inside = end == 0;
            worst = std::max(worst, end);
        }
        return worst;
    }

private:
    struct Edge {
        Point from;
        Point to;
    };

    void add(const Ring& ring) {
        for (std::size_t i = 1; i < ring.size(); ++i) edges_.push_back({ring[i - 1], ring[i]});
    }

    /// As sorted fractions of the step.
    static std::vector<double> crossings(Edge step, const std::vector<Edge>& edges) {
        constexpr double touch = 1e-9;
        std::vector<double> cuts;
        for (const Edge edge : edges) {
            const double sine = cross(step.to - step.from, edge.to - edge.from);
            if (sine == 0) continue;
            const double on_step = cross(edge.from - step.from, edge.to - edge.from) / sine;
            const double on_edge = cross(edge.from - step.from, step.to - step.from) / sine;
            if (std::min(on_step, on_edge) >= -touch && std::max(on_step, on_edge) <= 1 + touch)
                cuts.push_back(on_step);
        }
        std::ranges::sort(cuts);
        return cuts;
    }

    [[nodiscard]] double outside(Point point) const {
        if (contains(land_, point)) return 0;
        double nearest = Length::unlimited().si;
        for (const Edge edge : edges_) {
            nearest = std::min(nearest, distance(point, nearest_on_segment(edge.from, edge.to, point)));
        }
        return nearest;
    }

    const std::vector<Polygon>& land_;
    std::vector<Edge> edges_;
};

bool has_sound_numbers(const Leg& leg) {
    const auto sound = [](double value) { return std::isfinite(value) && value >= 0; };
    return std::ranges::all_of(leg.points, [](Point p) { return std::isfinite(p.x) && std::isfinite(p.y); }) &&
           sound(leg.length.si) && sound(leg.time.si) && sound(leg.share) && sound(leg.detour) &&
           sound(leg.traction.empty.si) && sound(leg.traction.full.si);
}

class PathCheck {
public:
    PathCheck(const Site& site, const MachineType& type, const Job& job)
        : site_(site), type_(type), job_(job), field_(site.fields[job.field]), legs_(job.path->legs()) {}

    std::vector<Violation> run() && {
        check_numbers();
        if (!found_.empty()) return std::move(found_);
        if (field_.form != Field::Form::work_time) check_speeds();
        if (field_.form == Field::Form::boundary) {
            check_continuity();
            check_fence();
        }
        return std::move(found_);
    }

private:
    /// A fault that many legs share is reported once, with their number.
    template <class Describe>
    void each_leg(Violation::Kind kind, Describe describe) {
        int count = 0;
        std::string first;
        for (std::size_t i = 0; i < legs_.size(); ++i) {
            const std::string fault = describe(i);
            if (!fault.empty() && count++ == 0) first = fmt::format("leg {} {}", i + 1, fault);
        }
        if (count == 0) return;
        found_.push_back({kind, count == 1 ? first + "." : fmt::format("{} ({} legs in all).", first, count)});
    }

    void check_numbers() {
        each_leg(Violation::Kind::path, [&](std::size_t i) {
            return has_sound_numbers(legs_[i]) ? "" : "has a number that is negative or not finite";
        });
        each_leg(Violation::Kind::path, [&](std::size_t i) {
            const Leg& leg = legs_[i];
            return leg.share > 0 && leg.kind != LegKind::work ? "has a share of the crop but is not a work leg" : "";
        });
    }

    void check_speeds() {
        each_leg(Violation::Kind::course, [&](std::size_t i) {
            const Leg& leg = legs_[i];
            const bool drawn = field_.form == Field::Form::boundary;
            const Length length = std::max(leg.length, Length{drawn ? length_of(leg.points) - path_slack : 0});
            const Speed top = top_speed(type_, leg.kind);
            if (length <= top * leg.time * 1.001) return std::string{};
            return fmt::format("covers {:.1f} m in {:.1f} s, but the machine reaches only {:.2f} m/s", length.si,
                               leg.time.si, top.si);
        });
    }

    void check_continuity() {
        each_leg(Violation::Kind::course, [&](std::size_t i) {
            const Point from = i > 0 ? legs_[i - 1].points.back() : site_.network.at(job_.entry);
            const double gap = distance(from, legs_[i].points.front());
            if (gap <= path_slack) return std::string{};
            return fmt::format("starts {:.1f} m from {}", gap, i > 0 ? "the end of the leg before" : "the entry gate");
        });
        const double gap = distance(legs_.back().points.back(), site_.network.at(job_.exit));
        if (gap <= path_slack) return;
        found_.push_back({Violation::Kind::course, fmt::format("the path ends {:.1f} m from the exit gate.", gap)});
    }

    void check_fence() {
        const Fence fence(field_.land);
        each_leg(Violation::Kind::course, [&](std::size_t i) {
            const bool may_link_parts = field_.land.size() > 1 && legs_[i].kind == LegKind::transit;
            const double stray = may_link_parts ? 0 : fence.stray(legs_[i].points);
            return stray > path_slack ? fmt::format("runs {:.1f} m outside the field", stray) : std::string{};
        });
    }

    const Site& site_;
    const MachineType& type_;
    const Job& job_;
    const Field& field_;
    const std::vector<Leg>& legs_;
    std::vector<Violation> found_;
};

}  // namespace

Speed top_speed(const MachineType& type, LegKind kind) {
    if (kind == LegKind::work) return type.work_speed;
    return std::max({type.work_speed, type.field_speed, type.turn_speed, type.headland_speed, type.reverse_speed});
}

std::vector<Violation> check_path(const Site& site, const MachineType& type, const Job& job) {
    return PathCheck(site, type, job).run();
}

}  // namespace furrow
