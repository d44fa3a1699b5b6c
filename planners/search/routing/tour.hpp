#pragma once

#include <vector>

#include "planners/search/routing/problem.hpp"

namespace furrow::routing {

/// A call with all that is needed to price, in constant time, a new call just before or after it.
struct Stop {
    const Service* service = nullptr;
    int entry = 0;  ///< Copied from the service, to save a look-up in the innermost loop.
    int exit = 0;
    Arc arc;  ///< From the stop before.

    // Kept only for a problem with windows. A vehicle that misses one books the excess and carries on as if on time.
    double arrives = 0;
    double leaves = 0;
    double latest = unbounded;  ///< Any later arrival adds excess, here or further on.
    double slack = 0;           ///< All waiting from here on.

    [[nodiscard]] int client() const { return service->client; }
};

/// The stops between two at the depot.
struct Round {
    int first = 0;  ///< The first client's stop.
    int home = 0;   ///< The stop that ends it.
    Supplies use{};
    double excess = 0;
};

/// One vehicle's stops. The first and last are at the depot; an idle vehicle has only one.
class Tour {
public:
    Tour(const Problem& problem, int vehicle);

    /// Takes any list of services of this vehicle's kind, and drops calls at the depot that end no trip.
    void assign(const std::vector<const Service*>& services);
    /// Before the stop at `position`. With `own_trip`, the stop before that must be at the depot.
    void insert(int position, const Service& service, bool own_trip);
    /// Clients of one trip, from `first` up to but not including `last`.
    void remove(int first, int last);
    /// Replaces the estimated price with the problem's true one, if it has one.
    void settle();

    [[nodiscard]] const Kind& kind() const { return *kind_; }
    [[nodiscard]] bool idle() const { return rounds_.empty(); }
    [[nodiscard]] const std::vector<Stop>& stops() const { return stops_; }
    [[nodiscard]] const std::vector<Round>& rounds() const { return rounds_; }
    [[nodiscard]] int position_of(int client) const;
    [[nodiscard]] const Round& round_at(int position) const;
    /// Without the first stop.
    void list_services(std::vector<const Service*>& services) const;
    void write_route(Route& route) const;

    /// When the vehicle is home for good, on its own clock.
    [[nodiscard]] double end() const { return end_; }
    /// When it could leave for a further trip.
    [[nodiscard]] double ready() const { return ready_; }
    [[nodiscard]] const Price& price() const { return price_; }

private:
    void link(int position);
    void add_up();
    void schedule();
    [[nodiscard]] double group_clashes() const;

    const Problem* problem_;
    const Kind* kind_;
    int vehicle_;
    std::vector<Stop> stops_;
    std::vector<Round> rounds_;
    double end_ = 0;
    double ready_ = 0;
    Price price_;
};

/// How far a trip to `clients` clients is beyond its vehicle's supplies.
inline double excess_of(const Kind& kind, const Supplies& use, int clients) {
    double excess = 0;
    for (std::size_t i = 0; i < (clients > 1 ? use.size() : charge); ++i) {
        if (use[i] > kind.limit[i]) excess += (use[i] - kind.limit[i]) * kind.excess_each[i];
    }
    return excess;
}

}  // namespace furrow::routing
