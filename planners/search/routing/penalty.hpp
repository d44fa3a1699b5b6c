#pragma once

#include <algorithm>
#include <utility>

#include "planners/search/routing/draft.hpp"

namespace furrow::routing {

/// The price of excess. It moves so that the search spends about half its time within what is tolerated.
///
/// Early on, some tours may break their limits. That lets the search drop a vehicle and squeeze its clients in.
class Penalty {
public:
    explicit Penalty(double first) : value_(first), first_(first) {}

    [[nodiscard]] double value() const { return value_; }

    /// Call at even intervals, with the share of the search that is `spent`.
    void observe(const Draft& draft, double spent, bool knows_feasible) {
        const auto broken =
            std::ranges::count_if(draft.tours(), [](const Tour& tour) { return tour.price().excess > 0; });
        const double tolerance = knows_feasible ? first_tolerance * std::max(1 - spent / tolerant_share, 0.0) : 0;
        if (static_cast<double>(broken) <= tolerance * draft.vehicles()) ++tolerable_;
        if (++seen_ % looks_between_changes != 0) return;

        const bool too_low = 2 * std::exchange(tolerable_, 0) < looks_between_changes;
        has_bitten_ = has_bitten_ || (too_low && knows_feasible);
        // It falls fast from its high start, and rises fast once time is running out.
        const double rise = spent < 0.7 ? 1.1 : 1.3;
        value_ = std::clamp(value_ * (too_low ? rise : has_bitten_ ? 1 / 1.1 : 0.5), first_ * 1e-12, first_ * 1e3);
    }

private:
    static constexpr double first_tolerance = 0.3;  ///< The share of tours that may be broken.
    static constexpr double tolerant_share = 0.5;   ///< Of the search.
    static constexpr int looks_between_changes = 8;

    double value_;
    double first_;
    bool has_bitten_ = false;
    int seen_ = 0;
    int tolerable_ = 0;
};

}  // namespace furrow::routing
