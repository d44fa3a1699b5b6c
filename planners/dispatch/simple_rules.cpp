#include "planners/dispatch/simple_rules.hpp"

#include <algorithm>
#include <utility>

#include "planners/builtin.hpp"

namespace furrow {
namespace {

/// The first candidate with the least key.
template <class SortKey>
int least_candidate(const DispatchProblem& problem, SortKey key) {
    int best = 0;
    auto least = key(problem.candidates[0]);
    for (int i = 1; i < std::ssize(problem.candidates); ++i) {
        if (const auto value = key(problem.candidates[i]); value < least) {
            least = value;
            best = i;
        }
    }
    return best;
}

class FreeOnlyRule : public DispatchRule {
public:
    [[nodiscard]] bool weighs_busy() const override { return false; }
};

class FirstFree : public FreeOnlyRule {
public:
    [[nodiscard]] int choose(const DispatchProblem& problem) const override {
        return least_candidate(problem, [](const Candidate& candidate) { return candidate.free_at; });
    }
};

class NearestFree : public FreeOnlyRule {
public:
    [[nodiscard]] int choose(const DispatchProblem& problem) const override {
        return least_candidate(problem, [](const Candidate& candidate) { return candidate.distance; });
    }
};

/// Transporters are dealt out to callers in turn. If there are fewer of them, callers are dealt out to transporters.
class Dedicated : public FreeOnlyRule {
public:
    [[nodiscard]] int choose(const DispatchProblem& problem) const override {
        const auto is_own = [&](const Candidate& candidate) {
            const int hands = std::min(candidate.peers, problem.call.peers);
            return candidate.rank % hands == problem.call.rank % hands;
        };
        const int best = least_candidate(problem, [&](const Candidate& c) { return std::pair(!is_own(c), c.arrival); });
        return is_own(problem.candidates[best]) ? best : none;
    }
};

}  // namespace

int EarliestArrival::choose(const DispatchProblem& problem) const {
    // One number to compare, since a large fleet has many: free and in time, then busy and in time, then the late.
    constexpr std::int64_t head_start = std::int64_t{1} << 56;
    return least_candidate(problem, [&](const Candidate& candidate) {
        const std::int64_t in_time = candidate.arrival <= problem.call.needed ? 1 : 0;
        const std::int64_t free = candidate.free ? 1 : 0;
        return 2 * candidate.arrival.us - free - in_time * (1 + free) * head_start;
    });
}

void add_simple_dispatch_rules(Registry& registry) {
    registry.add<DispatchRule, EarliestArrival>(
        {"earliest-arrival", "The transporter that can be there first, even a busy one (Liu et al. 2025)"});
    registry.add<DispatchRule, FirstFree>({"first-free", "The transporter that has been free longest"});
    registry.add<DispatchRule, NearestFree>({"nearest", "The free transporter with the shortest way"});
    registry.add<DispatchRule, Dedicated>({"dedicated", "Each harvester has transporters of its own"});
}

}  // namespace furrow
