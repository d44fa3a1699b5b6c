#include "planners/coverage/driving/pricing.hpp"

#include <algorithm>

#include "planners/coverage/geometry/manoeuvre.hpp"
#include "sim/model/traction.hpp"

namespace furrow {
namespace coverage {
namespace {

/// A line that bends by more than this doubles back.
constexpr double cusp = 150 * degree;

/// Follows a path leg by leg, and keeps its direction and gear.
class Odometer {
public:
    explicit Odometer(const MachineType& type) : type_(type) {}

    Seconds time_of(const Leg& leg) {
        Reading reading;
        for (std::size_t i = 1; i < leg.points.size(); ++i) follow(leg.points[i] - leg.points[i - 1], reading);
        if (leg.kind == LegKind::work) {
            reversing_ = false;
            return Length{reading.forward + reading.backward} / type_.work_speed;
        }
        const Steering steering = Steering::of(type_, leg.kind);
        const double curved = steering.pivots ? 0 : std::min(reading.bends * steering.radius, reading.forward);
        const int changes = reading.gear_changes + (reversing_ ? 1 : 0);
        return {steering.pause + changes * steering.gear_change + reading.backward / steering.reverse_speed +
                (curved + reading.bends * steering.pivot_arm) / steering.curve_speed +
                (reading.forward - curved) / steering.straight_speed};
    }

private:
    struct Reading {
        double forward = 0;
        double backward = 0;
        double bends = 0;  ///< Radians, in a forward gear.
        int gear_changes = 0;
    };

    void follow(Point step, Reading& reading) {
        if (step == Point{}) return;
        const double angle = direction_ == Point{} ? 0 : std::abs(bend(direction_, step));
        if (angle > cusp && type_.turn_model != TurnModel::tracked) {
            reversing_ = !reversing_;
            ++reading.gear_changes;
        } else if (!reversing_) {
            reading.bends += angle;
        }
        (reversing_ ? reading.backward : reading.forward) += norm(step);
        direction_ = step;
    }

    const MachineType& type_;
    Point direction_;
    bool reversing_ = false;
};

}  // namespace
}  // namespace coverage

std::vector<Seconds> times_from_points(const MachineType& type, const std::vector<Leg>& legs) {
    coverage::Odometer odometer(type);
    std::vector<Seconds> times;
    times.reserve(legs.size());
    for (const Leg& leg : legs) times.push_back(odometer.time_of(leg));
    return times;
}

void price_legs(const Site& site, const MachineType& type, std::vector<Leg>& legs) {
    const bool unpriced = std::ranges::any_of(legs, [](const Leg& leg) { return leg.time.si == 0; });
    const std::vector<Seconds> times = unpriced ? times_from_points(type, legs) : std::vector<Seconds>{};
    const TractionModel model(site, type);
    for (std::size_t i = 0; i < legs.size(); ++i) {
        Leg& leg = legs[i];
        const Length drawn{length_of(leg.points)};
        if (leg.length.si == 0) leg.length = drawn;
        if (leg.time.si == 0 && drawn.si > 0) leg.time = times[i];

        const bool working = leg.kind == LegKind::work;
        if (drawn.si > 0) {
            // Chords are a little shorter than the arcs that they stand for.
            const Traction traction = model.along(leg.points, working);
            leg.traction = {traction.empty * (leg.length / drawn), traction.full * (leg.length / drawn)};
        } else {
            leg.traction = model.level(leg.length, working);
        }
    }
}

double relative_yield(const Field& field, const Polyline& line) {
    if (!field.yield_map) return 1;
    double sum = 0;
    double known = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double run = distance(line[i - 1], line[i]);
        const int steps = 1 + static_cast<int>(run / field.yield_map->cell_size);
        for (int step = 0; step < steps; ++step) {
            if (const auto value = field.yield_map->at(between(line[i - 1], line[i], (step + 0.5) / steps))) {
                sum += *value * run / steps;
                known += run / steps;
            }
        }
    }
    return known > 0 ? sum / known : field.yield_map->at(field.at).value_or(1);
}

void share_crop(const Field& field, Coverage& paths) {
    const auto total = [&] {
        double sum = 0;
        for (const std::vector<Leg>& legs : paths) {
            for (const Leg& leg : legs) sum += leg.share;
        }
        return sum;
    };
    const auto set_shares = [&](const auto& share_of) {
        for (std::vector<Leg>& legs : paths) {
            for (Leg& leg : legs) leg.share = leg.kind == LegKind::work ? share_of(leg) : 0;
        }
    };
    if (total() == 0) set_shares([&](const Leg& leg) { return leg.length.si * relative_yield(field, leg.points); });
    if (total() == 0) set_shares([](const Leg&) { return 1.0; });
    set_shares([](const Leg& leg) { return leg.share; });
    set_shares([sum = total()](const Leg& leg) { return leg.share / sum; });
}

}  // namespace furrow
