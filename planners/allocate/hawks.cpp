// Harris hawks choose the machines and the order of fields, and simulation scores each choice (Liu et al. 2025).

#include <tuple>

#include "planners/allocate/allocation_builder.hpp"
#include "planners/allocate/infeasible.hpp"
#include "planners/builtin.hpp"
#include "planners/pipeline/front.hpp"
#include "planners/pipeline/paper_planner.hpp"
#include "planners/search/harris_hawks.hpp"

namespace furrow {
namespace papers {
namespace {

/// A hawk has a key for each task and one for each working machine. A machine is called out if its key is positive, or
/// the greatest. In the order of their keys, each task goes to the called machine that would be home from it first.
class HawkCode {
public:
    explicit HawkCode(const Evaluator& evaluator)
        : evaluator_(evaluator), problem_(evaluator.problem()), builder_(evaluator) {}

    [[nodiscard]] int dimensions() const {
        return static_cast<int>(problem_.tasks.size() + evaluator_.workers().size());
    }

    const Allocation& decode(std::span<const double> keys) {
        std::vector<bool> called = called_out(keys.subspan(problem_.tasks.size()));
        builder_.restart();
        for (const int task : optimise::sorted_by(keys.first(problem_.tasks.size()))) {
            auto [worker, offer] = soonest(task, called, true);
            if (offer.excess > 0) {
                const auto [reserve, reserve_offer] = soonest(task, called, false);
                if (reserve_offer.excess < offer.excess) std::tie(worker, offer) = std::tie(reserve, reserve_offer);
            }
            called[worker] = true;
            builder_.accept(offer);
        }
        return builder_.allocation();
    }

    /// Only an allocation within the hard limits is worth a simulation.
    [[nodiscard]] Evaluation judge(const Allocation& allocation) const {
        Evaluation evaluation = evaluator_.evaluate(allocation);
        if (!evaluation.feasible()) return evaluation;
        const Outcome outcome = problem_.simulate(allocation, 0).at(0);
        if (outcome.failed()) {
            evaluation.excess = 1e-9;
        } else {
            evaluation.goals = goals_of(outcome.metrics);
            evaluation.score = problem_.scenario.objective.score(evaluation.goals);
        }
        return evaluation;
    }

    optimise::Costs costs(const optimise::Position& keys) {
        const Objective& objective = problem_.scenario.objective;
        const Evaluation evaluation = judge(decode(keys));
        optimise::Costs costs = pipeline::listed_costs(objective, evaluation.goals);
        if (costs.each.size() < 2) costs.each = {evaluation.score};
        if (!evaluation.feasible()) costs.each[0] = infeasible_cost;
        costs.excess = evaluation.excess;
        return costs;
    }

private:
    /// By worker. Machines of one type are alike, so the first ones answer the calls.
    [[nodiscard]] std::vector<bool> called_out(std::span<const double> keys) const {
        const auto type_of = [&](std::size_t worker) { return problem_.machines[evaluator_.workers()[worker]].type; };
        const auto greatest = static_cast<std::size_t>(std::ranges::max_element(keys) - keys.begin());
        std::vector<int> wanted(problem_.scenario.types.size());
        for (std::size_t i = 0; i < keys.size(); ++i) wanted[type_of(i)] += keys[i] > 0 || i == greatest ? 1 : 0;
        std::vector<bool> called(keys.size());
        for (std::size_t i = 0; i < keys.size(); ++i) called[i] = wanted[type_of(i)]-- > 0;
        return called;
    }

    [[nodiscard]] std::pair<std::size_t, AllocationBuilder::Offer> soonest(int task, const std::vector<bool>& called,
                                                                           bool among_called) const {
        std::pair<std::size_t, AllocationBuilder::Offer> best;
        for (std::size_t i = 0; i < called.size(); ++i) {
            if (called[i] != among_called) continue;
            const AllocationBuilder::Offer offer = builder_.offer(evaluator_.workers()[i], task);
            if (std::tie(offer.excess, offer.home) < std::tie(best.second.excess, best.second.home)) best = {i, offer};
        }
        return best;
    }

    const Evaluator& evaluator_;
    const AllocateProblem& problem_;
    AllocationBuilder builder_;
};

template <bool Improved>
class HawkAllocation : public AllocatePlanner {
public:
    static constexpr const char* name = Improved ? "ihho" : "hho";

    explicit HawkAllocation(Parameters parameters) : parameters_(std::move(parameters)) {}

    [[nodiscard]] bool finds_front() const override { return true; }

    [[nodiscard]] Allocation allocate(const AllocateProblem& problem, PlanningContext& context) const override {
        optimise::Run run = start_run(parameters_, context);
        const Evaluator evaluator(problem);
        require_each_task_possible(evaluator);
        HawkCode code(evaluator);
        const std::vector<optimise::Hawk> front = optimise::harris_hawks(
            {.box = {.dimensions = code.dimensions()}, .costs = [&](const auto& keys) { return code.costs(keys); }},
            settings(), run);
        context.notes.curves.push_back(convergence_of(run, name));

        std::vector<optimise::Costs> costs;
        costs.reserve(front.size());
        for (const optimise::Hawk& hawk : front) costs.push_back(hawk.costs);
        const int chosen = optimise::best_compromise(costs);
        if (problem.scenario.objective.front.size() > 1 && costs[chosen].excess == 0) {
            for (const optimise::Hawk& hawk : front)
                context.notes.front.push_back(code.judge(code.decode(hawk.position)).goals);
            context.notes.chosen = chosen;
        }
        return within_limits(evaluator, code.decode(front[chosen].position), name, context.notes);
    }

private:
    [[nodiscard]] optimise::HawkSettings settings() const {
        const int population = parameters_.whole("population");
        if (!Improved) return {.population = population};
        return {.population = population,
                .improved = true,
                .qubits = parameters_.whole("qubits"),
                .energy_exponent = parameters_.number("delta"),
                .scatter = parameters_.number("scatter"),
                .late_mutation = parameters_.number("mutation_switch")};
    }

    Parameters parameters_;
};

}  // namespace
}  // namespace papers

void add_harris_hawks(Registry& registry) {
    using namespace papers;
    registry.add<AllocatePlanner, HawkAllocation<false>>(
        {"hho",
         "Harris hawks choose machines and fields, scored by simulation; the baseline of Liu et al. (2025).",
         {population_parameter(20), iterations_parameter(50)}});
    registry.add<AllocatePlanner, HawkAllocation<true>>(
        {"ihho",
         "Harris hawks with an even start, slime mould steps and mutation (Liu et al. 2025).",
         {population_parameter(20),
          iterations_parameter(50),
          {.name = "qubits",
           .fallback = 4,
           .min = 1,
           .max = 20,
           .whole = true,
           .help = "Measured for each key at the start."},
          {.name = "delta", .fallback = 3.5, .min = 0.1, .max = 100, .help = "The exponent with which the prey tires."},
          chance_parameter("scatter", 0.03, "z: the chance that an exploring hawk starts afresh."),
          chance_parameter("mutation_switch", 0.6, "pm: the chance, late in the run, of mutating about a mean.")}});
}

}  // namespace furrow
