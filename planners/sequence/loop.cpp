#include "planners/sequence/loop.hpp"

#include <algorithm>
#include <utility>

namespace furrow::routing {
namespace {

constexpr double least_gain = 1e-9;

/// Longer exchanges, or more neighbours tried for each link, find less in the same time than more kicks do.
constexpr int longest_exchange = 3;
constexpr int neighbours_tried = 5;

}  // namespace

Loop::Loop(const Links& links)
    : links_(&links), mate_(links.ends(), none), link_cost_(links.ends()), position_(links.ends(), none) {}

void Loop::assign(const std::vector<End>& order) {
    for (const End end : order_) position_[end] = position_[other_end(end)] = none;
    order_ = order;
    work_ = 0;
    End left = other_end(order.back());
    for (const End entered : order) {
        if (mate_[left] != entered || mate_[entered] != left) link(left, entered);
        if (!links_->is_gate(entered)) work_ += links_->problem().work[entered / 2];
        left = other_end(entered);
    }
    renumber();
}

void Loop::link(End a, End b) {
    mate_[a] = b;
    mate_[b] = a;
    link_cost_[a] = link_cost_[b] = links_->cost(a, b);
    changed_.push_back(a);
    changed_.push_back(b);
}

void Loop::renumber() {
    double sum = 0;
    End entered = order_.front();
    int position = 0;
    for (End& slot : order_) {
        slot = entered;
        position_[entered] = position++;
        position_[other_end(entered)] = position++;
        sum += link_cost_[entered];
        entered = mate_[other_end(entered)];
    }
    link_sum_ = sum;
}

/// Whether the exchange leaves one loop rather than several.
bool Loop::stays_whole(int exchanged) const {
    const int count = 2 * exchanged;
    std::array<int, 2 * most_links> sorted{};
    std::array<int, 2 * most_links> rank{};
    for (int i = 0; i < count; ++i) {
        for (int j = 0; j < count; ++j) rank[i] += position_[chain_[j]] < position_[chain_[i]] ? 1 : 0;
        sorted[rank[i]] = i;
    }
    int pieces = 0;
    int at = 0;
    do {
        const int step = position_[chain_[at]] % 2 == 0 ? 1 : count - 1;
        at = partner_[sorted[(rank[at] + step) % count]];
        ++pieces;
    } while (at != 0);
    return pieces == exchanged;
}

void Loop::exchange(int exchanged) {
    for (int i = 0; i < 2 * exchanged; ++i) {
        if (i < partner_[i]) link(chain_[i], chain_[partner_[i]]);
    }
    renumber();
}

/// `gain` is the cost of the links taken out so far less that of the links put in, with the chain still open.
bool Loop::extend(int exchanged, double gain) {
    const int loose = 2 * exchanged - 1;
    int tries = neighbours_tried;
    for (const Links::Neighbour near : links_->neighbours(chain_[loose])) {
        if (gain - near.cost <= least_gain) break;
        if (!holds(near.end) || in_chain(near.end, loose + 1)) continue;
        const End freed = mate_[near.end];
        const double open_gain = gain - near.cost + link_cost_[freed];
        chain_[loose + 1] = near.end;
        chain_[loose + 2] = freed;
        partner_[loose] = loose + 1;
        partner_[loose + 1] = loose;
        partner_[loose + 2] = 0;
        partner_[0] = loose + 2;
        if (open_gain - links_->cost(freed, chain_[0]) > least_gain && stays_whole(exchanged + 1)) {
            exchange(exchanged + 1);
            return true;
        }
        if (exchanged + 1 < longest_exchange && extend(exchanged + 1, open_gain)) return true;
        if (--tries == 0) break;
    }
    return false;
}

void Loop::improve() {
    while (!changed_.empty()) {
        const End end = changed_.back();
        changed_.pop_back();
        const auto recent = changed_.end() - std::min<std::ptrdiff_t>(std::ssize(changed_), 32);
        if (!holds(end) || std::find(recent, changed_.end(), end) != changed_.end()) continue;
        chain_[0] = end;
        chain_[1] = mate_[end];
        extend(1, link_cost_[end]);
    }
}

/// Mostly a neighbour, and now and then any end, so that far-off parts of a field can be joined in new ways.
End Loop::wander(End from, Stream& random) const {
    const std::span<const Links::Neighbour> near = links_->neighbours(from);
    if (random.below(24) > 0) {
        for (int tries = 0; tries < 4; ++tries) {
            const End end = near[random.below(static_cast<int>(near.size()))].end;
            if (holds(end)) return end;
        }
    }
    return order_[random.below(static_cast<int>(order_.size()))] ^ random.below(2);
}

void Loop::kick(Stream& random) {
    const int size = static_cast<int>(order_.size());
    for (int tries = 0; tries < 20 && size > 1; ++tries) {
        // Swaps that each split the loop can leave it whole together, which no chain of exchanges finds.
        const int swaps = std::min(tries < 10 ? 2 + random.below(4) / 3 : 1, size / 2);
        End end = order_[random.below(size)] ^ random.below(2);
        bool distinct = true;
        for (int i = 0; i < 4 * swaps && distinct; i += 2) {
            distinct = !in_chain(end, i);
            chain_[i] = end;
            chain_[i + 1] = mate_[end];
            partner_[i] = i ^ 2;
            partner_[i + 1] = (i + 1) ^ 2;
            end = wander(i % 4 == 0 ? end : end ^ (random.below(4) > 0 ? 1 : 0), random);
        }
        if (distinct && stays_whole(2 * swaps)) return exchange(2 * swaps);
    }
}

bool Loop::in_chain(End end, int length) const {
    return std::find(chain_.begin(), chain_.begin() + length, end) != chain_.begin() + length;
}

std::vector<End> Loop::order_from(End first) const {
    std::vector<End> order(order_.size());
    for (End& slot : order) slot = std::exchange(first, mate_[other_end(first)]);
    return order;
}

std::pair<double, End> Loop::best_beginning() const {
    std::pair best{Seconds::unlimited().si, 0};
    for (const End entered : order_) {
        for (const End first : {entered, other_end(entered)}) {
            best = std::min(
                best, {links_->cost(first, links_->start()) + links_->cost(mate_[first], links_->finish()), first});
        }
        if (best.first == 0) break;
    }
    return best;
}

double Loop::turning() const {
    return link_sum_ + links_->gate_floor() + (links_->problem().closed ? best_beginning().first : 0);
}

std::vector<Pass> Loop::passes() const {
    std::vector<Pass> passes;
    for (const End end : order_from(links_->problem().closed ? best_beginning().second : links_->finish())) {
        if (!links_->is_gate(end)) passes.push_back(pass_from(end));
    }
    return passes;
}

}  // namespace furrow::routing
