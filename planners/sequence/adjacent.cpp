#include "planners/sequence/adjacent.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "planners/builtin.hpp"

namespace furrow {
namespace {

/// The first track of each block, and then the first track left over. Each block takes all that fits in `most`
/// seconds of work, but leaves a track for every later machine.
std::vector<int> fill_blocks(const SequenceProblem& problem, double most) {
    std::vector<int> starts{0};
    for (int later = problem.machines - 1; later >= 0; --later) {
        int end = starts.back();
        double work = problem.work[end++];
        while (end < problem.tracks() - later && work + problem.work[end] <= most) work += problem.work[end++];
        starts.push_back(end);
    }
    return starts;
}

/// Blocks whose longest is as short as it can be, found by bisection.
std::vector<int> block_starts(const SequenceProblem& problem) {
    double too_little = 0;
    double enough = std::accumulate(problem.work.begin(), problem.work.end(), 1.0);
    while (enough - too_little > 1e-9 * enough + 1e-9) {
        const double middle = (too_little + enough) / 2;
        (fill_blocks(problem, middle).back() == problem.tracks() ? enough : too_little) = middle;
    }
    // The margin keeps rounding from telling equal tracks apart.
    return fill_blocks(problem, enough * (1 + 1e-8));
}

/// The tracks from `first` to before `end`, each in the direction that gives the least turning after the first pass.
std::vector<Pass> best_directions(const SequenceProblem& problem, Pass first, int end) {
    struct Step {
        double cost = 0;
        bool from_reversed = false;
    };
    std::vector<std::array<Step, 2>> steps(end - first.track);
    steps[0][first.reversed ? 0 : 1].cost = Seconds::unlimited().si;
    for (int track = first.track + 1; track < end; ++track) {
        const std::array<Step, 2>& before = steps[track - first.track - 1];
        for (const bool reversed : {false, true}) {
            const double forward = before[0].cost + problem.turn({track - 1, false}, {track, reversed});
            const double backward = before[1].cost + problem.turn({track - 1, true}, {track, reversed});
            steps[track - first.track][reversed ? 1 : 0] = {std::min(forward, backward), backward < forward};
        }
    }
    const auto finish = [&](bool reversed) {
        const Pass last{end - 1, reversed};
        return steps.back()[reversed ? 1 : 0].cost + problem.exit(last) +
               (problem.closed ? problem.turn(last, first) : 0);
    };
    std::vector<Pass> passes(steps.size());
    bool reversed = finish(true) < finish(false);
    for (int i = end - first.track - 1; i >= 0; --i) {
        passes[i] = {first.track + i, reversed};
        reversed = steps[i][reversed ? 1 : 0].from_reversed;
    }
    return passes;
}

class Adjacent : public SequencePlanner {
public:
    [[nodiscard]] TrackOrder order(const SequenceProblem& problem, PlanningContext&) const override {
        return adjacent_order(problem);
    }
};

}  // namespace

TrackOrder adjacent_order(const SequenceProblem& problem) {
    const std::vector<int> starts = block_starts(problem);
    TrackOrder order;
    for (int machine = 0; machine < problem.machines; ++machine) {
        // Where no gate decides, work starts at the entry headland.
        const Pass forward{starts[machine], false};
        const Pass backward{starts[machine], true};
        const bool from_far_end = problem.entry(backward) < problem.entry(forward);
        order.push_back(best_directions(problem, from_far_end ? backward : forward, starts[machine + 1]));
    }
    return order;
}

void add_adjacent(Registry& registry) {
    registry.add<SequencePlanner, Adjacent>(
        {"adjacent", "Each track after its neighbour; with several machines, a block of tracks for each."});
}

}  // namespace furrow
