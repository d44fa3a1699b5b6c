#pragma once

#include <memory>
#include <vector>

#include "sim/study/lane.hpp"

namespace furrow::cli {

/// This process among the ranks of an MPI job. Without a launcher it is the only rank, and MPI is never started.
class Ranks {
public:
    Ranks();
    /// On the leader, this dismisses the others. Their lanes must be gone by then.
    ~Ranks();
    Ranks(const Ranks&) = delete;
    Ranks& operator=(const Ranks&) = delete;

    [[nodiscard]] int count() const { return count_; }
    [[nodiscard]] bool leads() const { return rank_ == 0; }

    /// For the leader: a lane to each other rank.
    [[nodiscard]] std::vector<std::unique_ptr<study::Lane>> lanes() const;
    /// For the others: does the leader's tasks until dismissed.
    static void follow(study::Performer& performer);

private:
    bool started_ = false;
    int rank_ = 0;
    int count_ = 1;
};

}  // namespace furrow::cli
