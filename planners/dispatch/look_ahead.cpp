#include <algorithm>
#include <array>

#include "planners/builtin.hpp"
#include "planners/dispatch/simple_rules.hpp"

namespace furrow {
namespace {

/// Rollout: each sensible choice is played forward under `earliest-arrival`, on the same imagined futures.
class LookAhead : public DispatchRule {
public:
    explicit LookAhead(const Parameters& parameters)
        : horizon_(minute * parameters.number("horizon_min")),
          futures_(parameters.whole("futures")),
          choices_(parameters.whole("choices")) {}

    [[nodiscard]] int choose(const DispatchProblem& problem) const override {
        const int usual = then_.choose(problem);
        std::array<int, most_choices> choices{usual};
        const int count = list_other_choices(problem, choices);
        if (count == 1) return usual;

        // The usual choice stands unless another is clearly better: the estimates are noisy.
        constexpr Seconds clear_gain{1};
        int best = usual;
        Seconds least = mean_wait(problem, usual) - clear_gain;
        for (int i = 1; i < count && least.si > 0; ++i) {
            if (const Seconds wait = mean_wait(problem, choices[i]); wait < least) {
                least = wait;
                best = choices[i];
            }
        }
        return best;
    }

    static constexpr int most_choices = 16;

private:
    static bool amount_to_the_same(const Candidate& a, const Candidate& b) {
        return a.free == b.free && a.arrival == b.arrival && a.room == b.room;
    }

    /// Adds different choices to the first, earliest arrival first. Returns how many there are in all.
    int list_other_choices(const DispatchProblem& problem, std::array<int, most_choices>& choices) const {
        const std::span<const Candidate> all = problem.candidates;
        int count = 1;
        for (; count < choices_; ++count) {
            int next = none;
            for (int i = 0; i < std::ssize(all); ++i) {
                const auto is_twin = [&](int listed) { return amount_to_the_same(all[listed], all[i]); };
                if (std::any_of(choices.begin(), choices.begin() + count, is_twin)) continue;
                if (next == none || all[i].arrival < all[next].arrival) next = i;
            }
            if (next == none) break;
            choices[count] = next;
        }
        return count;
    }

    [[nodiscard]] Seconds mean_wait(const DispatchProblem& problem, int candidate) const {
        Seconds sum;
        for (int future = 0; future < futures_; ++future) {
            sum +=
                problem.foresight.play({.candidate = candidate, .then = then_, .horizon = horizon_, .future = future})
                    .harvester_wait;
        }
        return sum / futures_;
    }

    EarliestArrival then_;
    Seconds horizon_;
    int futures_;
    int choices_;
};

}  // namespace

void add_look_ahead(Registry& registry) {
    registry.add<DispatchRule, LookAhead>(
        {"look-ahead",
         "Plays each choice forward with draws of its own, and takes the one with the least harvester waiting",
         {{.name = "horizon_min", .fallback = 60, .min = 1, .max = 10080, .help = "Minutes to play forward"},
          {.name = "futures", .fallback = 8, .min = 1, .max = 1000, .whole = true, .help = "Futures for each choice"},
          {.name = "choices",
           .fallback = 4,
           .min = 2,
           .max = LookAhead::most_choices,
           .whole = true,
           .help = "Choices to try for each call"}}});
}

}  // namespace furrow
