#include "planners/sequence/turning_table.hpp"

#include <algorithm>
#include <bit>

#include "planners/search/partition.hpp"

namespace furrow::routing {
namespace {

constexpr double undrivable = Seconds::unlimited().si;

/// Held and Karp's table: the least turning that drives a set of tracks and enters the last one at a given end.
class TurningTable {
public:
    /// `first` fixes the end at which the first track is entered, as a closed tour needs; else it is `none`.
    TurningTable(const Links& links, End first)
        : links_(links),
          first_(first),
          ends_(links.finish()),
          least_((std::size_t{1} << links.problem().tracks()) * ends_, undrivable) {
        for (End end = 0; end < ends_; ++end) {
            if (first == none || end == first) least_[cell(bit(end), end)] = links.cost(end, links.start());
        }
        for (ItemSet set = 1; set < least_.size() / ends_; ++set) {
            if (std::has_single_bit(set)) continue;
            for (End end = 0; end < ends_; ++end) {
                if ((set & bit(end)) != 0) least_[cell(set, end)] = best_last(set ^ bit(end), end).first;
            }
        }
    }

    [[nodiscard]] double turning(ItemSet set) const {
        return best_last(set, links_.finish()).first + links_.gate_floor();
    }

    [[nodiscard]] std::vector<Pass> passes(ItemSet set) const {
        std::vector<Pass> passes;
        for (End next = links_.finish(); set != 0; set ^= bit(next)) {
            next = best_last(set, next).second;
            passes.insert(passes.begin(), pass_from(next));
        }
        return passes;
    }

private:
    static ItemSet bit(End end) { return ItemSet{1} << (end / 2); }
    [[nodiscard]] std::size_t cell(ItemSet set, End end) const { return std::size_t{set} * ends_ + end; }

    /// The least cost of driving the set and going on to `next`, and the end at which its last track is entered.
    [[nodiscard]] std::pair<double, End> best_last(ItemSet set, End next) const {
        const bool closes = first_ != none && next == links_.finish();
        std::pair best{undrivable, 0};
        for (End last = 0; last < ends_; ++last) {
            const double so_far = least_[cell(set, last)];
            if (so_far >= best.first) continue;
            const double closing = closes ? links_.cost(other_end(last), first_) : 0;
            best = std::min(best, {so_far + links_.cost(other_end(last), next) + closing, last});
        }
        return best;
    }

    const Links& links_;
    End first_;
    int ends_;
    std::vector<double> least_;
};

}  // namespace

double solve_by_table(const Links& links, const Deadline& deadline, TrackOrder& order) {
    const SequenceProblem& problem = links.problem();
    Offers offers(std::size_t{1} << problem.tracks());
    for (End first = problem.closed ? 0 : none; first < (problem.closed ? links.finish() : 0); ++first) {
        if (deadline.passed()) return 0;
        const TurningTable table(links, first);
        for (ItemSet set = 1; set < offers.size(); ++set) {
            const double turning = table.turning(set);
            if (turning == undrivable) continue;
            Offer offer{.cost = problem.turning_weight * turning, .span = turning, .tag = first};
            for (ItemSet left = set; left != 0; left &= left - 1) offer.span += problem.work[std::countr_zero(left)];
            if (offers[set].empty() || offer.span < offers[set][0].span) offers[set] = {offer};
        }
    }
    const Partition best = best_partition({.items = problem.tracks(),
                                           .workers = std::vector<const Offers*>(problem.machines, &offers),
                                           .span_weight = problem.longest_weight,
                                           .to_beat = problem.score(order) - 1e-9},
                                          deadline);
    for (std::size_t machine = 0; machine < best.shares.size(); ++machine) {
        order[machine] = TurningTable(links, best.shares[machine].tag).passes(best.shares[machine].items);
    }
    return best.proven ? problem.score(order) : 0;
}

}  // namespace furrow::routing
