#pragma once

// How the planners of the papers turn an order of tasks into an allocation, on any scenario.

#include <vector>

#include "planners/allocate/evaluator.hpp"
#include "planners/search/ant_colony.hpp"

namespace furrow::papers {

/// Builds an allocation by adding tasks to the ends of the machines' days.
class AllocationBuilder {
public:
    /// What it would mean for a machine to do a task next.
    struct Offer {
        MachineIndex machine = none;
        Visit visit;
        bool new_trip = false;
        double excess = Seconds::unlimited().si;  ///< Beyond the hard limits; unlimited if it cannot do the task.
        double score = 0;                         ///< Of the task and the way home.
        Seconds home;                             ///< When it would be back.
    };

    explicit AllocationBuilder(const Evaluator& evaluator);

    void restart();
    /// On the machine's present trip. From home that is a new one.
    [[nodiscard]] Offer carry_on(MachineIndex machine, int task) const;
    /// On its present trip if the limits allow, else on a new one.
    [[nodiscard]] Offer offer(MachineIndex machine, int task) const;
    void accept(const Offer& offer);
    void send_home(MachineIndex machine) { evaluator_.go_home(progress_[machine]); }

    [[nodiscard]] const Allocation& allocation() const { return allocation_; }

private:
    [[nodiscard]] Offer offer_from(Progress progress, MachineIndex machine, int task) const;
    [[nodiscard]] bool holds_other_part(MachineIndex machine, int task) const;

    const Evaluator& evaluator_;
    std::vector<Progress> progress_;     ///< By machine.
    std::vector<MachineIndex> holders_;  ///< By task.
    Allocation allocation_;
};

/// How long all machines would work if they shared every task in proportion to their pace.
Seconds fair_share_of(const Evaluator& evaluator);

/// Fills one trip until the next task would break a limit, then starts another on the machine that suits it best.
/// When the finishing time counts, a machine also hands over once it has its fair share of the work.
class TripFiller : public optimise::Tours {
public:
    explicit TripFiller(const Evaluator& evaluator);

    void restart() override;
    [[nodiscard]] bool admits(int task) const override;
    bool visit(int task) override;
    /// The objective, or from `infeasible_cost` up if a hard limit is broken.
    [[nodiscard]] double cost() override;

    /// Starts afresh and visits every task.
    const Allocation& fill(const optimise::Permutation& tasks);

private:
    [[nodiscard]] Seconds time_of(const AllocationBuilder::Offer& offer) const;
    [[nodiscard]] bool within_share(const AllocationBuilder::Offer& offer) const;

    const Evaluator& evaluator_;
    AllocationBuilder builder_;
    Seconds fair_share_ = Seconds::unlimited();
    std::vector<Seconds> worked_;  ///< By machine.
    MachineIndex current_ = none;
};

/// `found` if it keeps the hard limits; else, with a warning, the plan of `nearest`. Throws `Infeasible` if neither
/// does.
Allocation within_limits(const Evaluator& evaluator, Allocation found, const std::string& planner, PlanNotes& notes);

}  // namespace furrow::papers
