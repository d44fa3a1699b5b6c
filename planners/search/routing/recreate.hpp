#pragma once

#include <cstdint>

#include "planners/search/routing/draft.hpp"
#include "sim/random/stream.hpp"

namespace furrow::routing {

/// What, besides the costs, steers the choice of where a client goes.
struct Bias {
    double penalty = 0;      ///< For each unit of excess.
    double target_span = 0;  ///< Time beyond it bears the whole span weight; earlier time bears one vehicle's share.
    double blink = 0;        ///< The chance of overlooking a place.
    bool fixed_costs = true;
};

/// Puts each waiting client of a draft where it costs least, in one of several orders.
class Recreate {
public:
    Recreate(Draft& draft, Stream& random);

    void insert_waiting(const Bias& bias);

private:
    struct Place {
        double cost = unbounded;
        const Service* service = nullptr;
        int vehicle = 0;
        int position = 0;
        bool own_trip = false;
    };

    /// A service being tried in one tour.
    struct Attempt {
        const Tour& tour;
        const Service& service;
        int vehicle = 0;
        double cost = 0;  ///< Wherever it goes in the tour.
        double room = 0;  ///< Until the target span.
        Arcs::Line into;
        Arcs::Line from;
    };

    void sort_waiting();
    void find_spare_vehicles();
    void choose_vehicles(int client);
    void try_vehicle(int vehicle, int client);
    void try_round(const Attempt& attempt, const Round& round);
    void try_shortest_detour(const Attempt& attempt, const Round& round, double least);
    void try_each_gap(const Attempt& attempt, const Round& round, double least);
    [[nodiscard]] double way_cost(const Attempt& attempt, const Round& round, int position, double length) const;
    void try_own_trips(const Attempt& attempt);
    /// What it costs that a tour ends later by `shift`, of which `busy` is already priced.
    [[nodiscard]] double time_cost(const Attempt& attempt, double shift, double busy) const;
    [[nodiscard]] double late_cost(const Tour& tour, int position, double delay, double enough) const;
    [[nodiscard]] double clashes(int vehicle, int client) const;
    /// Whether to overlook a place that is the best so far.
    bool blinks();

    Draft& draft_;
    const Problem& problem_;
    Stream& random_;
    double vehicle_share_;
    std::vector<std::array<double, 4>> sort_keys_;  ///< By client.
    std::vector<double> targets_;                   ///< By kind, on its own clock.
    std::vector<int> vehicles_;                     ///< To try for the present client.
    std::vector<int> spare_;  ///< An idle vehicle of each kind, and the one that ends first if the span counts.
    std::vector<std::int64_t> chosen_in_;  ///< By vehicle.
    std::int64_t choice_ = 0;
    std::vector<double> into_;  ///< By place, where arcs are not tabled.
    std::vector<double> from_;
    Bias bias_;
    int until_blink_ = 1;
    Place best_;
};

}  // namespace furrow::routing
