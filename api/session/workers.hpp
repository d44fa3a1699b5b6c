#pragma once

#include <chrono>

#include "api/execution.hpp"
#include "sim/study/pool.hpp"

namespace furrow::api {

/// Does a study's tasks where the `Execution` says, tells the caller how far they are, and stops when asked.
class Workers : public study::Executor {
public:
    /// Both must outlive this object.
    Workers(study::Performer& performer, const Execution& execution);

    /// Throws `study::Interrupted` if the caller cancels.
    void run(const study::Round& round, const study::TakeResult& take) override;
    void announce(const study::Bytes& news) override { pool_.announce(news); }

    /// A stage begins with `done` at 0. Throws `study::Interrupted` if the caller cancels.
    void report(std::string_view stage, std::uint64_t done, std::uint64_t total);
    /// Begins a stage that cannot be cancelled.
    void report_last(std::string_view stage);

    [[nodiscard]] int jobs() const { return jobs_; }
    [[nodiscard]] int ranks() const { return ranks_; }
    /// The time that the stages named "Planning" have taken.
    [[nodiscard]] double planning_s() const { return planning_s_; }

private:
    study::Pool::Options pool_options();
    void tell_progress(bool cancellable);

    study::Performer& performer_;
    const Execution& execution_;
    int jobs_;
    int ranks_ = 1;
    study::Pool pool_;
    Progress progress_;
    std::chrono::steady_clock::time_point stage_began_;
    double planning_s_ = 0;
};

/// The processes or threads that the execution allows on this machine.
int jobs_of(const Execution& execution);

double seconds_since(std::chrono::steady_clock::time_point then);

}  // namespace furrow::api
