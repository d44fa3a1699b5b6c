#include <algorithm>

#include "planners/builtin.hpp"
#include "planners/sequence/track_code.hpp"

namespace furrow {
namespace {

/// Works `run` in lands, going to and fro between a land's two halves: 0 3 1 4 2 when one track is skipped. Every turn
/// passes over at least `skipped` tracks. The last land takes in what is too little for another.
void add_skipping(std::span<const int> run, int skipped, optimise::Permutation& order) {
    const std::size_t land = 2 * skipped + 3;
    while (!run.empty()) {
        const std::size_t size = run.size() < 2 * land ? run.size() : land;
        const std::size_t half = (size + 1) / 2;
        for (std::size_t i = 0; i < size; ++i) order.push_back(run[i / 2 + (i % 2) * half]);
        run = run.subspan(size);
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
           .help = "The fewest tracks passed over at a turn; 0 finds the best number."}}});
}

}  // namespace furrow
