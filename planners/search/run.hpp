#pragma once

#include <chrono>
#include <optional>
#include <vector>

#include "sim/model/units.hpp"
#include "sim/random/stream.hpp"

namespace furrow::optimise {

/// The best cost so far, at each iteration that changed it and at the last.
struct Convergence {
    std::vector<double> iterations;
    std::vector<double> costs;
};

/// One run of a population method: its random numbers, when it stops, and how it converged.
class Run {
public:
    struct Length {
        int iterations = 0;
        std::optional<Seconds> time_limit;  ///< Takes the place of `iterations`.
    };

    Run(const Key& key, Length length) : random(key), length_(length) {}

    /// Records the best cost so far and begins another iteration, unless the run is over.
    bool next(double best_cost);
    /// For loops inside an iteration.
    [[nodiscard]] bool out_of_time() const { return length_.time_limit && elapsed() >= *length_.time_limit; }

    /// From 1.
    [[nodiscard]] int iteration() const { return iteration_; }
    /// The papers' t / T: above 0 and at most 1.
    [[nodiscard]] double progress() const { return progress_; }
    [[nodiscard]] const Convergence& convergence() const { return convergence_; }

    bool chance(double probability) { return random.uniform() < probability; }

    Stream random;

private:
    [[nodiscard]] Seconds elapsed() const;

    Length length_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    int iteration_ = 0;
    double progress_ = 0;
    Convergence convergence_;
};

}  // namespace furrow::optimise
