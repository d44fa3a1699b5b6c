#pragma once

#include <span>
#include <vector>

#include "planners/search/permutation.hpp"
#include "sim/model/sequence_slot.hpp"

namespace furrow::papers {

/// Reads a permutation of the tracks as a plan: it is cut into one run of about equal work for each machine, and each
/// run is driven in the directions that turn least, which prices the two headlands apart.
class TrackCode {
public:
    explicit TrackCode(const SequenceProblem& problem);

    [[nodiscard]] TrackOrder decode(const optimise::Permutation& tracks) const;
    /// The problem's score for `decode(tracks)`, only faster.
    [[nodiscard]] double cost(const optimise::Permutation& tracks) const;
    /// Reverses stretches of each run for as long as that shortens its turning (2-opt).
    [[nodiscard]] optimise::Permutation untangled(const optimise::Permutation& tracks, const optimise::Run& run) const;

    /// Removes a machine's run from the front of `rest`.
    [[nodiscard]] std::span<const int> take_run(std::span<const int>& rest, int machine) const;

private:
    /// Passes are numbered 2 * track + reversed.
    [[nodiscard]] double turn(int from, int to) const {
        return turns_.empty() ? problem_.turn(pass_of(from), pass_of(to)) : turns_[from * entries_.size() + to];
    }
    static Pass pass_of(int number) { return {number / 2, number % 2 == 1}; }

    double least_turning(std::span<const int> run, std::vector<int>* passes = nullptr) const;
    bool reverse_stretches(std::vector<int>& passes, const optimise::Run& run) const;

    const SequenceProblem& problem_;
    std::vector<double> turns_;  ///< Empty in a field too large to tabulate.
    std::vector<double> entries_;
    std::vector<double> exits_;
};

}  // namespace furrow::papers
