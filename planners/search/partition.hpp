#pragma once

#include <cstdint>
#include <vector>

#include "planners/search/allowance.hpp"

namespace furrow::routing {

/// Items as bits.
using ItemSet = std::uint32_t;

/// One way in which a worker can do a set of items.
struct Offer {
    double cost = 0;
    double span = 0;
    int tag = 0;  ///< For the caller.
};

/// By set of items, the empty set included.
using Offers = std::vector<std::vector<Offer>>;

struct PartitionProblem {
    int items = 0;
    std::vector<const Offers*> workers;
    double span_weight = 0;  ///< The score is the sum of the costs plus this times the longest span.
    double to_beat = 0;
};

struct Partition {
    struct Share {
        ItemSet items = 0;
        int tag = 0;
    };

    std::vector<Share> shares;  ///< By worker; empty if nothing beats the score given.
    double score = 0;
    bool proven = false;  ///< False if the deadline passed first.
};

/// The best division of all items among the workers, by dynamic programming in about 3^items steps a worker.
Partition best_partition(const PartitionProblem& problem, const Deadline& deadline);

}  // namespace furrow::routing
