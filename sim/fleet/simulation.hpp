#pragma once

#include <memory>

#include "sim/fleet/simulate.hpp"

namespace furrow {

/// What a simulation has stopped for. Under a `FleetRule` it is a review of the fleet, and otherwise an offer.
struct Decision {
    const DispatchProblem* offer = nullptr;  ///< Null in a review.
    fleet::FleetView fleet;                  ///< With forecasts only in a review.
    const fleet::Preview& preview;           ///< Of use only in a review.
};

/// One replication that stops at each dispatch decision, so that the caller can take it. A copy goes on by itself,
/// with the same luck. Taking every decision as a rule would gives the outcome that `simulate` gives with that rule.
///
///     Simulation simulation(experiment, 0);
///     while (const Decision* decision = simulation.next_decision()) simulation.apply(rule.choose(*decision->offer));
///     const Outcome& outcome = simulation.outcome();
class Simulation {
public:
    /// What the experiment refers to must outlive this and its copies. Its rule only says what is to be asked.
    /// The calendar engine is used, so this throws `InputError` for a scenario with a radio.
    explicit Simulation(const Experiment& experiment, std::uint64_t replication = 0);
    Simulation(const Simulation& other);
    Simulation& operator=(const Simulation& other);
    Simulation(Simulation&& other) noexcept;
    Simulation& operator=(Simulation&& other) noexcept;
    ~Simulation();

    /// Begins again, as another replication of the same experiment.
    void restart(std::uint64_t replication);

    /// Runs to the next decision, or stays at one that is still open. Null once the replication is over.
    /// The result is valid until this simulation is changed.
    const Decision* next_decision();

    /// Answers the open offer: a position in its candidates, or `none` to wait.
    void apply(int choice);
    /// Closes the open review.
    void apply(const fleet::Orders& orders);

    /// For making a `Dispatcher`.
    [[nodiscard]] const fleet::Facts& facts() const;
    [[nodiscard]] Time now() const;
    /// Throws `std::logic_error` until the replication is over.
    [[nodiscard]] const Outcome& outcome() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace furrow
