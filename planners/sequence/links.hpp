#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/model/sequence_slot.hpp"

namespace furrow::routing {

/// Track t has the near end 2t and the far end 2t + 1.
using End = int;

constexpr End other_end(End end) { return end ^ 1; }
constexpr Pass pass_from(End end) { return {.track = end / 2, .reversed = end % 2 == 1}; }
constexpr End start_of(Pass pass) { return 2 * pass.track + (pass.reversed ? 1 : 0); }

/// A field's turns as links between the ends of its tracks, priced on demand.
///
/// An open tour is closed by one more track, the gate, which a machine enters at `finish()` and leaves at `start()`.
/// The gate's links leave out the cheapest entry and exit, which every machine pays.
class Links {
public:
    struct Neighbour {
        End end = 0;
        double cost = 0;
    };

    explicit Links(const SequenceProblem& problem);

    [[nodiscard]] const SequenceProblem& problem() const { return problem_; }
    [[nodiscard]] int ends() const { return problem_.closed ? finish() : finish() + 2; }
    [[nodiscard]] End finish() const { return 2 * problem_.tracks(); }
    [[nodiscard]] End start() const { return finish() + 1; }
    [[nodiscard]] bool is_gate(End end) const { return end >= finish(); }
    /// The cheapest entry plus the cheapest exit.
    [[nodiscard]] double gate_floor() const { return least_entry_ + least_exit_; }

    [[nodiscard]] double cost(End a, End b) const {
        const auto key =
            static_cast<std::uint64_t>(std::min(a, b)) * stride_ + static_cast<std::uint64_t>(std::max(a, b));
        Priced& known = priced_[key & (priced_.size() - 1)];
        if (known.key != key) known = {key, price(std::min(a, b), std::max(a, b))};
        return known.cost;
    }

    /// The ends that are cheapest to link to, cheapest first.
    [[nodiscard]] std::span<const Neighbour> neighbours(End end) const { return neighbours_[end]; }

private:
    struct Priced {
        std::uint64_t key = ~std::uint64_t{0};
        double cost = 0;
    };

    [[nodiscard]] double price(End low, End high) const;
    [[nodiscard]] std::vector<int> tracks_to_try(End end) const;
    [[nodiscard]] std::vector<Neighbour> find_neighbours(End end) const;

    const SequenceProblem& problem_;
    double least_entry_;
    double least_exit_;
    std::uint64_t stride_;
    mutable std::vector<Priced>
        priced_;  ///< A full table for a small field; for a large one, prices push each other out.
    std::vector<std::vector<Neighbour>> neighbours_;
};

}  // namespace furrow::routing
