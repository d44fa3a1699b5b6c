#pragma once

// A vehicle routing problem with mixed vehicles, depots, trips, windows and a choice of ways to serve each client.

#include <array>
#include <functional>
#include <limits>
#include <vector>

#include "planners/search/routing/arcs.hpp"

namespace furrow::routing {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

/// In place of a client: the vehicle's depot.
inline constexpr int depot = -1;

/// What a trip uses up, and a stop at the depot restores. The last, charge, is also used on the way, and does not
/// limit a trip to a single client.
using Supplies = std::array<double, 3>;
inline constexpr std::size_t charge = 2;

constexpr Supplies sum(const Supplies& a, const Supplies& b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }

/// Starting after `after` costs `rate` for each unit of time.
struct Lateness {
    double after = unbounded;
    double rate = 0;
};

/// One way in which one kind of vehicle can serve a client.
struct Service {
    int client = depot;
    int way = 0;  ///< Its position among the client's services.
    int entry = 0;
    int exit = 0;
    double cost = 0;
    double time = 0;
    double depot_time = 0;  ///< That it adds to the stop at the end of its trip.
    Supplies use{};
    double opens = 0;
    double closes = unbounded;  ///< A hard limit on the start.
    std::array<Lateness, 2> lateness{};

    [[nodiscard]] double late_cost(double start) const {
        double sum = 0;
        for (const Lateness& late : lateness) sum += start > late.after ? (start - late.after) * late.rate : 0;
        return sum;
    }
};

struct ArcRate {
    double per_length = 0;
    double per_effort = 0;

    [[nodiscard]] double of(Arc arc) const { return per_length * arc.length + per_effort * arc.effort; }
};

/// A kind of vehicle. Each kind may keep its own clock.
struct Kind {
    Service home;                                ///< It leaves at `opens`, and must be back by `closes`.
    std::vector<std::vector<Service>> services;  ///< By client; none for a client that it cannot serve.

    double pace = 0;  ///< Time for each unit of length.
    ArcRate cost;
    ArcRate drain;  ///< Of charge.
    double fixed_cost = 0;
    double wait_cost = 0;  ///< For each unit of time.

    Supplies limit{unbounded, unbounded, unbounded};
    Supplies excess_each{};  ///< The excess, in units of time, for each unit beyond a limit.
    double turnaround = 0;   ///< Between two trips.
    double turnaround_cost = 0;
    double recharge_pace = 0;  ///< Time between two trips for each unit of charge used.

    /// From the common clock to this kind's; empty if they agree.
    std::function<double(double)> own_clock;
};

struct Price {
    double cost = 0;
    double span = 0;    ///< When the vehicle is home for good, on the common clock; 0 if it never leaves.
    double excess = 0;  ///< Beyond the hard limits, in units of time.
};

struct Call {
    int client = depot;
    int way = 0;
};

/// A vehicle's clients in order, with a call at the depot after each trip.
using Route = std::vector<Call>;

/// The score to minimise is the sum of the vehicles' costs plus `span_weight` times their longest span.
struct Problem {
    const Arcs* arcs = nullptr;
    const std::vector<std::vector<int>>* neighbours = nullptr;  ///< By client: itself, then the nearest others.
    std::vector<Kind> kinds;
    std::vector<int> vehicles;  ///< The kind of each, in order of kind.
    /// By client, or empty. Clients of one group are numbered together, and each needs a vehicle of its own.
    std::vector<int> groups;
    double span_weight = 0;
    bool has_windows = false;  ///< Whether any service or home opens late, closes or has lateness.
    bool has_lateness = false;

    /// The true price of a route, where the figures above only estimate it. They then still guide the search.
    std::function<Price(int vehicle, const Route&)> true_price;

    [[nodiscard]] int clients() const { return static_cast<int>(neighbours->size()); }
};

/// The excess for two clients of one group on one vehicle.
inline constexpr double group_excess = 3600;

}  // namespace furrow::routing
