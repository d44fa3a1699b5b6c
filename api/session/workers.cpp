#include "api/session/workers.hpp"

#include <algorithm>

#include "api/commands/flags.hpp"
#include "api/session/findings.hpp"
#include "sim/study/interrupt.hpp"
#include "sim/study/threads.hpp"

namespace furrow::api {
namespace {

void throw_if_cancelled(const Execution& execution) {
    if (execution.cancelled && execution.cancelled()) throw study::Interrupted();
}

/// The pool polls each busy lane at least ten times a second, which makes that the place to ask about cancelling.
class CancellableLane : public study::Lane {
public:
    CancellableLane(std::unique_ptr<study::Lane> lane, const Execution& execution)
        : lane_(std::move(lane)), execution_(execution) {}

    void start(const study::Bytes& task, int threads) override { lane_->start(task, threads); }
    std::optional<study::Reply> poll() override {
        throw_if_cancelled(execution_);
        return lane_->poll();
    }
    [[nodiscard]] int descriptor() const override { return lane_->descriptor(); }
    void announce(const study::Bytes& news) override { lane_->announce(news); }

private:
    std::unique_ptr<study::Lane> lane_;
    const Execution& execution_;
};

}  // namespace

int jobs_of(const Execution& execution) {
    require_between("--jobs", execution.jobs, 0, max_jobs);
    if (execution.jobs > 0) return execution.jobs;
    return execution.cluster != nullptr ? 1 : study::available_cores();
}

double seconds_since(std::chrono::steady_clock::time_point then) {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - then).count();
}

Workers::Workers(study::Performer& performer, const Execution& execution)
    : performer_(performer), execution_(execution), jobs_(jobs_of(execution)), pool_(performer, pool_options()) {}

study::Pool::Options Workers::pool_options() {
    study::Pool::Options pool = study::worker_processes(performer_, jobs_);
    pool.warms_up = false;  // The pool would set signal handlers for that, so `run` does it instead.
    pool.warn = [this](const std::string& warning) { notify(execution_, {warning}); };
    if (execution_.cluster != nullptr) {
        pool.cores = 1;
        for (auto& lane : execution_.cluster->lanes()) {
            pool.lanes.push_back(std::move(lane));
            ++ranks_;
        }
    }
    for (auto& lane : pool.lanes) lane = std::make_unique<CancellableLane>(std::move(lane), execution_);
    return pool;
}

void Workers::run(const study::Round& round, const study::TakeResult& take) {
    // The paths of a plan that is made here stay with the farm, for forked workers and for later calls.
    const bool warms_up = round.warm_up && execution_.cluster == nullptr && !round.tasks.empty();
    const std::size_t done_here = execution_.in_process ? round.tasks.size() : warms_up ? 1 : 0;
    for (std::size_t task = 0; task < done_here; ++task) {
        if (task == 0 && warms_up) tell_progress(false);
        throw_if_cancelled(execution_);
        take(task, performer_.perform(round.tasks[task], jobs_));
    }
    pool_.run({.tasks = {round.tasks.begin() + done_here, round.tasks.end()}},
              [&](std::size_t task, std::string_view result) { take(done_here + task, result); });
}

void Workers::tell_progress(bool cancellable) {
    progress_.cancellable = cancellable;
    progress_.stage_s = seconds_since(stage_began_);
    if (execution_.on_progress) execution_.on_progress(progress_);
}

void Workers::report(std::string_view stage, std::uint64_t done, std::uint64_t total) {
    if (done == 0) stage_began_ = std::chrono::steady_clock::now();
    if (done == total && stage == "Planning") planning_s_ += seconds_since(stage_began_);
    progress_ = {.stage = std::string(stage), .done = done, .total = total};
    tell_progress(true);
    throw_if_cancelled(execution_);
}

void Workers::report_last(std::string_view stage) {
    stage_began_ = std::chrono::steady_clock::now();
    progress_ = {.stage = std::string(stage)};
    tell_progress(false);
}

}  // namespace furrow::api
