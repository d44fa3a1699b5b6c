// The `robust` allocate planner: the plan that does best over sampled futures.

#include <fmt/core.h>

#include <cmath>

#include "planners/allocate/infeasible.hpp"
#include "planners/allocate/refine.hpp"
#include "planners/builtin.hpp"

namespace furrow::routing {
namespace {

class RobustAllocation : public AllocatePlanner {
public:
    explicit RobustAllocation(const Parameters& parameters)
        : effort_(parameters.number("effort")), yardstick_{.futures = parameters.whole("futures")} {
        if (const double percentile = parameters.number("percentile"); percentile > 0)
            yardstick_.percentile = percentile / 100;
    }

    [[nodiscard]] Allocation allocate(const AllocateProblem& problem, PlanningContext& context) const override {
        const Workbench bench(problem, context, effort_);
        const Allocation plain = best_allocation(bench, 0.15);
        require_feasible(bench.evaluator, plain);

        Refinery refinery(bench, yardstick_);
        refinery.consider(plain);
        // Plans made for slower machines leave slack where it is needed.
        for (const double slowdown : {1.05, 1.1, 1.15, 1.2, 1.3, 1.45, 1.6}) {
            if (bench.deadline.spent() > 0.5) break;
            SearchOrder order = usual_order(bench, 0.04);
            order.caution.slowdown = slowdown;
            refinery.consider(search_fleet(bench, order).allocations.front());
        }
        Allocation best =
            refinery.refine({std::llround(trials * effort_), Deadline(bench.deadline.left(0.9))}, "robust");
        if (bench.deadline.passed()) return best;

        // Fitting to a sample can flatter a plan, so the last word goes to a larger one, most of it unseen.
        const Yardstick wider{.futures = yardstick_.futures * (bench.deadline.set() ? 2 : 5),
                              .percentile = yardstick_.percentile};
        const Verdict ours = judge(bench, best, wider);
        const Verdict theirs = judge(bench, plain, wider);
        const bool gains = ours.beats(theirs);
        context.notes.remarks.push_back(
            gains ? comparison(ours, theirs, wider)
                  : fmt::format("Over {} sampled futures, no plan beat the one made without uncertainty.",
                                wider.futures));
        return gains ? best : plain;
    }

private:
    static constexpr double trials = 400;

    static std::string comparison(const Verdict& ours, const Verdict& theirs, const Yardstick& yardstick) {
        const std::string opening = fmt::format("Over {} sampled futures, this plan", yardstick.futures);
        if (ours.failures < theirs.failures) {
            return fmt::format("{} fails in {:.1f}%, against {:.1f}% for the one made without uncertainty.", opening,
                               100 * ours.failures, 100 * theirs.failures);
        }
        return fmt::format(
            "{} is {:.1f}% better {} than the one made without uncertainty.", opening,
            theirs.score > 0 ? 100 * (1 - ours.score / theirs.score) : 0,
            yardstick.percentile ? fmt::format("around percentile {:g}", 100 * *yardstick.percentile) : "in the mean");
    }

    double effort_;
    Yardstick yardstick_;
};

}  // namespace
}  // namespace furrow::routing

namespace furrow {

void add_robust_allocation(Registry& registry) {
    registry.add<AllocatePlanner, routing::RobustAllocation>(
        {.name = "robust",
         .summary = "The allocation that is best at a percentile, or in the mean, over sampled futures.",
         .parameters = {{.name = "percentile",
                         .fallback = 95,
                         .max = 100,
                         .help = "Of the objective, to make least; 0 asks for the mean."},
                        {.name = "futures",
                         .fallback = 100,
                         .min = 2,
                         .max = 1e5,
                         .whole = true,
                         .help = "Simulated for each candidate."},
                        {.name = "effort",
                         .fallback = 1,
                         .max = 1e6,
                         .help = "A factor on the number of steps and candidates."}}});
}

}  // namespace furrow
