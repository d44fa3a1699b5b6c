#pragma once

#include <vector>

#include "planners/search/routing/tour.hpp"

namespace furrow::routing {

/// The tours of all vehicles, with changes that can be kept or undone.
class Draft {
public:
    static constexpr int unserved = -1;

    /// `routes` is by vehicle, and may be empty or leave clients out.
    Draft(const Problem& problem, const std::vector<Route>& routes);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const std::vector<Tour>& tours() const { return tours_; }
    [[nodiscard]] int vehicles() const { return static_cast<int>(tours_.size()); }
    [[nodiscard]] int vehicle_of(int client) const { return vehicle_of_[client]; }
    /// The clients that are in no tour, for the caller to put in order and to empty.
    std::vector<int>& waiting() { return waiting_; }

    void assign(int vehicle, const std::vector<const Service*>& services);
    void insert(int vehicle, int position, const Service& service, bool own_trip);
    /// As `Tour::remove`. The clients are then waiting.
    void remove(int vehicle, int first, int last);

    /// Prices the changed tours truly, and returns the sums of cost and excess and the longest span.
    Price settle();
    void keep();
    void undo();

private:
    Tour& edit(int vehicle);
    void claim_clients(int vehicle);

    const Problem& problem_;
    std::vector<Tour> tours_;
    std::vector<Tour> saved_;  ///< By vehicle; valid for those in `edited_`.
    std::vector<int> edited_;
    std::vector<int> vehicle_of_;
    std::vector<int> waiting_;
};

}  // namespace furrow::routing
