#pragma once

#include <memory>
#include <vector>

#include "api/execution.hpp"

namespace furrow::cli {

/// This process among the ranks of an MPI job. Without a launcher it is the only rank, and MPI is never started.
class Ranks : public api::Cluster {
public:
    Ranks();
    /// On the leader, this dismisses the others. Their lanes must be gone by then.
    ~Ranks() override;
    Ranks(const Ranks&) = delete;
    Ranks& operator=(const Ranks&) = delete;

    [[nodiscard]] int count() const { return count_; }
    [[nodiscard]] bool leads() const override { return rank_ == 0; }
    [[nodiscard]] std::vector<std::unique_ptr<study::Lane>> lanes() const override;
    void follow(study::Performer& performer) const override;

private:
    bool started_ = false;
    int rank_ = 0;
    int count_ = 1;
};

}  // namespace furrow::cli
