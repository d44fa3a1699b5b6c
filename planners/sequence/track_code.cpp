#include "planners/sequence/track_code.hpp"

#include <algorithm>
#include <array>

namespace furrow::papers {

TrackCode::TrackCode(const SequenceProblem& problem) : problem_(problem) {
    constexpr int most_tabulated = 500;  // 8 MB
    const int passes = 2 * problem.tracks();
    for (int from = 0; from < passes; ++from) {
        entries_.push_back(problem.entry(pass_of(from)));
        exits_.push_back(problem.exit(pass_of(from)));
        for (int to = 0; to < passes && problem.tracks() <= most_tabulated; ++to) {
            const bool driven = from / 2 != to / 2 || (problem.closed && from == to);
            turns_.push_back(driven ? problem.turn(pass_of(from), pass_of(to)) : 0);
        }
    }
}

std::span<const int> TrackCode::take_run(std::span<const int>& rest, int machine) const {
    const int machines_left = problem_.machines - machine;
    std::size_t length = rest.size();
    if (machines_left > 1) {
        double fair = 0;
        for (const int track : rest) fair += problem_.work[track];
        fair /= machines_left;
        double taken = problem_.work[rest[0]];
        for (length = 1; length + machines_left <= rest.size(); ++length) {
            const double next = problem_.work[rest[length]];
            if (taken + next / 2 > fair * (1 + 1e-9)) break;
            taken += next;
        }
    }
    const std::span<const int> run = rest.first(length);
    rest = rest.subspan(length);
    return run;
}

/// By dynamic programming over each track's direction. A closed tour tries both directions of its first track.
double TrackCode::least_turning(std::span<const int> run, std::vector<int>* passes) const {
    constexpr double never = Seconds::unlimited().si;
    double least = never;
    std::vector<std::array<int, 2>> came_from(passes != nullptr ? run.size() : 0);
    for (int start = 0; start < (problem_.closed ? 2 : 1); ++start) {
        std::array cost{entries_[2 * run[0]], entries_[2 * run[0] + 1]};
        if (problem_.closed) cost[1 - start] = never;
        for (std::size_t i = 1; i < run.size(); ++i) {
            const std::array before = cost;
            for (const int way : {0, 1}) {
                const double after_forward = before[0] + turn(2 * run[i - 1], 2 * run[i] + way);
                const double after_reversed = before[1] + turn(2 * run[i - 1] + 1, 2 * run[i] + way);
                cost[way] = std::min(after_forward, after_reversed);
                if (passes != nullptr) came_from[i][way] = after_reversed < after_forward ? 1 : 0;
            }
        }
        for (const int way : {1, 0}) {
            const int last = 2 * run.back() + way;
            const double all = cost[way] + exits_[last] + (problem_.closed ? turn(last, 2 * run[0] + start) : 0);
            if (all >= least) continue;
            least = all;
            if (passes == nullptr) continue;
            passes->resize(run.size());
            for (int i = static_cast<int>(run.size()) - 1, at = way; i >= 0; at = came_from[i--][at]) {
                (*passes)[i] = 2 * run[i] + at;
            }
        }
    }
    return least;
}

double TrackCode::cost(const optimise::Permutation& tracks) const {
    double turning = 0;
    double longest = 0;
    std::span<const int> rest = tracks;
    for (int machine = 0; machine < problem_.machines; ++machine) {
        const std::span<const int> run = take_run(rest, machine);
        double busy = least_turning(run);
        turning += busy;
        if (problem_.longest_weight == 0) continue;
        for (const int track : run) busy += problem_.work[track];
        longest = std::max(longest, busy);
    }
    return problem_.turning_weight * turning + problem_.longest_weight * longest;
}

TrackOrder TrackCode::decode(const optimise::Permutation& tracks) const {
    TrackOrder order(problem_.machines);
    std::span<const int> rest = tracks;
    for (int machine = 0; machine < problem_.machines; ++machine) {
        std::vector<int> passes;
        least_turning(take_run(rest, machine), &passes);
        for (const int pass : passes) order[machine].push_back(pass_of(pass));
    }
    return order;
}

/// One sweep over all stretches. Driven backwards, a stretch keeps its turns; driven in reverse order with each track
/// in its old direction, its turns move to the other headland, and `swapped` sums what that changes.
bool TrackCode::reverse_stretches(std::vector<int>& passes, const optimise::Run& run) const {
    const int last = static_cast<int>(passes.size()) - 1;
    const auto into = [&](int place, int pass) {
        return place > 0 ? turn(passes[place - 1], pass)
                         : entries_[pass] + (problem_.closed ? turn(passes[last], pass) : 0);
    };
    const auto out_of = [&](int place, int pass) {
        return place < last ? turn(pass, passes[place + 1])
                            : exits_[pass] + (problem_.closed ? turn(pass, passes[0]) : 0);
    };
    bool shortened = false;
    for (int i = 0; i < last && !run.out_of_time(); ++i) {
        double swapped = 0;
        for (int j = i + 1; j <= (i == 0 ? last - 1 : last); ++j) {
            swapped += turn(passes[j], passes[j - 1]) - turn(passes[j - 1], passes[j]);
            const double now = into(i, passes[i]) + out_of(j, passes[j]);
            const double backwards = into(i, passes[j] ^ 1) + out_of(j, passes[i] ^ 1);
            const double reordered = into(i, passes[j]) + out_of(j, passes[i]) + swapped;
            if (std::min(backwards, reordered) > now - 1e-7) continue;
            std::reverse(passes.begin() + i, passes.begin() + j + 1);
            if (backwards < reordered) {
                for (int k = i; k <= j; ++k) passes[k] ^= 1;
            } else {
                swapped = -swapped;
            }
            shortened = true;
        }
    }
    return shortened;
}

optimise::Permutation TrackCode::untangled(const optimise::Permutation& tracks, const optimise::Run& run) const {
    // The limit guards against a turn that costs less one way than back, which could make reversals cycle.
    constexpr int most_sweeps = 100;
    optimise::Permutation result;
    std::span<const int> rest = tracks;
    for (int machine = 0; machine < problem_.machines; ++machine) {
        std::vector<int> passes;
        least_turning(take_run(rest, machine), &passes);
        for (int sweep = 0; sweep < most_sweeps; ++sweep) {
            if (!reverse_stretches(passes, run)) break;
        }
        for (const int pass : passes) result.push_back(pass / 2);
    }
    return result;
}

}  // namespace furrow::papers
