#pragma once

#include <memory>

#include "sim/fleet/simulate.hpp"

namespace furrow {

/// One replication that stops at each dispatch decision, so that the caller can take it. A copy goes on by itself,
/// with the same luck. Taking every decision as a rule would gives the outcome that `simulate` gives with that rule.
///
///     Simulation simulation(experiment, 0);
///     while (const DispatchProblem* offer = simulation.next_decision()) simulation.apply(rule.choose(*offer));
///     const Outcome& outcome = simulation.outcome();
class Simulation {
public:
    /// What the experiment refers to must outlive this and its copies. Its rule only says what is to be offered.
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
    const DispatchProblem* next_decision();

    /// Takes the open decision: a position in its candidates, or `none` to wait.
    void apply(int choice);

    [[nodiscard]] Time now() const;
    /// Throws `std::logic_error` until the replication is over.
    [[nodiscard]] const Outcome& outcome() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace furrow
