#include "sim/model/sequence_slot.hpp"

#include <algorithm>

namespace furrow {

double SequenceProblem::turning(const std::vector<Pass>& passes) const {
    if (passes.empty()) return 0;
    double sum = entry(passes.front()) + exit(passes.back());
    for (std::size_t i = 1; i < passes.size(); ++i) sum += turn(passes[i - 1], passes[i]);
    return closed ? sum + turn(passes.back(), passes.front()) : sum;
}

double SequenceProblem::score(const TrackOrder& order) const {
    double all_turning = 0;
    double longest = 0;
    for (const std::vector<Pass>& passes : order) {
        double busy = turning(passes);
        all_turning += busy;
        for (const Pass pass : passes) busy += work[pass.track];
        longest = std::max(longest, busy);
    }
    return turning_weight * all_turning + longest_weight * longest;
}

}  // namespace furrow
