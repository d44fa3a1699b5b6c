#pragma once

// How soon any dispatch rule could finish a given plan.

#include <optional>
#include <span>

#include "sim/study/lab.hpp"

namespace furrow::study {

/// An experiment in which an empty transporter is wherever a harvester needs one, at once, and takes no time to haul
/// and tip. The working machines have the same luck as in the original.
class PerfectTransport {
public:
    explicit PerfectTransport(const Experiment& original);

    [[nodiscard]] Experiment experiment() const;

private:
    Scenario scenario_;
    Plan plan_;
    std::uint64_t seed_;
};

/// The time that the transporters need to carry `crop_factor` times the plan's nominal crop, if each is always on the
/// move, always full on the way in, and meets average traffic. 0 if nothing needs a transporter.
Seconds capacity_bound(const Scenario& scenario, const Plan& plan, double crop_factor = 1);

/// Asks for the first of a recipe's replications again, with perfect transport. None if it has no transporters.
std::vector<Order> perfect_transport_orders(const Lab& lab, const Recipe& recipe, std::uint64_t replications,
                                            Sample& into);

/// From the first `replications` of `played`, and what those orders gave.
std::optional<TransportBound> transport_bound(const Specimen& specimen, const Sample& played,
                                              std::uint64_t replications, const Sample& perfect);

}  // namespace furrow::study
