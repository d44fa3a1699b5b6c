#include <algorithm>

#include "planners/builtin.hpp"
#include "planners/sequence/track_code.hpp"

namespace furrow {
namespace {

/// Crosses the field passing over `skipped` tracks at each turn, then crosses back and forth for the rest:
/// 0 2 4 5 3 1 when one track is skipped.
void add_skipping(std::span<const int> run, int skipped, optimise::Permutation& order) {
    for (int crossing = 0; crossing <= skipped; ++crossing) {
        const std::ptrdiff_t before = std::ssize(order);
        for (int i = crossing; i < std::ssize(run); i += skipped + 1) order.push_back(run[i]);
        if (crossing % 2 == 1) std::reverse(order.begin() + before, order.end());
    }
}

class SkipSequence : public SequencePlanner {
public:
    explicit SkipSequence(const Parameters& parameters) : skipped_(parameters.whole("tracks")) {}

    [[nodiscard]] TrackOrder order(const SequenceProblem& problem, PlanningContext& context) const override {
        constexpr int most_tried = 30;
        const papers::TrackCode code(problem);
        const optimise::Permutation listed = optimise::identity(problem.tracks());
        const int last = skipped_ > 0 ? skipped_ : std::clamp(problem.tracks() / 2, 1, most_tried);

        optimise::Ordered best;
        Curve curve{.planner = "skip", .field = problem.field};
        for (int skipped = std::max(skipped_, 1); skipped <= last; ++skipped) {
            optimise::Permutation order;
            std::span<const int> rest = listed;
            for (int machine = 0; machine < problem.machines; ++machine) {
                add_skipping(code.take_run(rest, machine), skipped, order);
            }
            const double cost = code.cost(order);
            if (best.order.empty() || cost < best.cost) best = {std::move(order), cost};
            curve.x.push_back(skipped);
            curve.y.push_back(best.cost);
        }
        context.notes.curves.push_back(std::move(curve));
        return code.decode(best.order);
    }

private:
    int skipped_;
};

}  // namespace

void add_skip(Registry& registry) {
    registry.add<SequencePlanner, SkipSequence>(
        {"skip",
         "A fixed pattern that passes over some tracks at each turn, and comes back for them.",
         {{.name = "tracks",
           .max = 1000,
           .whole = true,
           .help = "Passed over at each turn; 0 finds the best number."}}});
}

}  // namespace furrow
