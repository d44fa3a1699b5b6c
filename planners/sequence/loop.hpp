#pragma once

#include <array>
#include <vector>

#include "planners/sequence/links.hpp"
#include "sim/random/stream.hpp"

namespace furrow::routing {

/// One machine's tracks as a single loop, in which each end of a track is linked to one end of another.
class Loop {
public:
    explicit Loop(const Links& links);

    /// `order` holds the end at which each track is entered, the gate included if the tour is open.
    void assign(const std::vector<End>& order);
    /// Swaps a few links near one spot at random.
    void kick(Stream& random);
    /// Exchanges links, in the manner of Lin and Kernighan, around every change since the last call.
    void improve();

    [[nodiscard]] bool holds(End end) const { return position_[end] != none; }
    [[nodiscard]] const std::vector<End>& order() const { return order_; }
    /// The same loop, in the direction that enters a track at `first`.
    [[nodiscard]] std::vector<End> order_from(End first) const;
    [[nodiscard]] End mate(End end) const { return mate_[end]; }
    /// With the entry and the exit.
    [[nodiscard]] double turning() const;
    [[nodiscard]] double work() const { return work_; }
    [[nodiscard]] std::vector<Pass> passes() const;

private:
    static constexpr int most_links = 6;  ///< In one exchange or kick.

    /// Where a closed tour is best begun, and what its entry and exit then cost.
    [[nodiscard]] std::pair<double, End> best_beginning() const;
    [[nodiscard]] End wander(End from, Stream& random) const;
    [[nodiscard]] bool in_chain(End end, int length) const;
    [[nodiscard]] bool stays_whole(int exchanged) const;
    bool extend(int exchanged, double gain);
    void exchange(int exchanged);
    void link(End a, End b);
    void renumber();

    const Links* links_;
    std::vector<End> order_;
    std::vector<End> mate_;
    std::vector<double> link_cost_;  ///< To the mate.
    std::vector<int> position_;      ///< Along the loop: even where a track is entered, odd where it is left.
    double link_sum_ = 0;
    double work_ = 0;

    std::vector<End> changed_;
    /// The exchange being tried: the links 0-1, 2-3, ... go, and each end is linked to its `partner_` instead.
    std::array<End, 2 * most_links> chain_{};
    std::array<int, 2 * most_links> partner_{};
};

}  // namespace furrow::routing
