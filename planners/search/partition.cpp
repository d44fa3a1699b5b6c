#include "planners/search/partition.hpp"

#include <cmath>
#include <limits>
#include <utility>

namespace furrow::routing {
namespace {

constexpr double no_offer = std::numeric_limits<double>::infinity();

bool cheaper_offer(const Offer& a, const Offer& b) { return std::pair(a.cost, a.span) < std::pair(b.cost, b.span); }

/// For each set, the cheapest offer whose span is below the cap.
std::vector<Offer> offers_below(const Offers& offers, double cap) {
    std::vector<Offer> cheapest(offers.size(), {.cost = no_offer});
    for (std::size_t set = 0; set < offers.size(); ++set) {
        for (const Offer& offer : offers[set]) {
            if (offer.span < cap && cheaper_offer(offer, cheapest[set])) cheapest[set] = offer;
        }
    }
    return cheapest;
}

struct CappedPartition {
    Offer total{.cost = no_offer};
    std::vector<Partition::Share> shares;
};

/// The cheapest division in which every span is below the cap. Meaningless once the deadline has passed.
CappedPartition cheapest_below(const PartitionProblem& problem, double cap, const Deadline& deadline) {
    const ItemSet all = (ItemSet{1} << problem.items) - 1;
    std::vector<Offer> done(all + 1, {.cost = no_offer});
    done[0] = {};
    std::vector<std::vector<Partition::Share>> choices;
    for (const Offers* worker : problem.workers) {
        const std::vector<Offer> offers = offers_below(*worker, cap);
        std::vector<Offer> next(all + 1, {.cost = no_offer});
        auto& choice = choices.emplace_back(all + 1);
        const bool last = choices.size() == problem.workers.size();
        for (ItemSet before = 0; before <= all; ++before) {
            if (before % 256 == 0 && deadline.passed()) return {};
            if (done[before].cost == no_offer) continue;
            const ItemSet free = all & ~before;
            for (ItemSet taken = free;; taken = (taken - 1) & free) {
                const Offer& offer = offers[taken];
                const Offer both{done[before].cost + offer.cost, std::max(done[before].span, offer.span)};
                if (offer.cost != no_offer && cheaper_offer(both, next[before | taken])) {
                    next[before | taken] = both;
                    choice[before | taken] = {taken, offer.tag};
                }
                if (taken == 0 || last) break;
            }
        }
        done = std::move(next);
    }
    CappedPartition best{.total = done[all], .shares = std::vector<Partition::Share>(choices.size())};
    ItemSet left = all;
    for (std::size_t worker = choices.size(); worker-- > 0; left &= ~best.shares[worker].items) {
        best.shares[worker] = choices[worker][left];
    }
    return best;
}

}  // namespace

Partition best_partition(const PartitionProblem& problem, const Deadline& deadline) {
    // Costs only rise as the cap falls, so each round's cost tells how short a better division would have to be.
    Partition best{.score = problem.to_beat};
    const double weight = problem.span_weight;
    for (double cap = weight > 0 ? best.score / weight : no_offer;;) {
        CappedPartition found = cheapest_below(problem, cap, deadline);
        if (deadline.passed()) return best;
        if (found.total.cost >= best.score) break;
        const double score = found.total.cost + weight * found.total.span;
        if (score < best.score) best = {.shares = std::move(found.shares), .score = score};
        if (weight == 0) break;
        cap = std::min(found.total.span, (best.score - found.total.cost) / weight);
    }
    best.proven = true;
    return best;
}

}  // namespace furrow::routing
