#pragma once

#include <memory>
#include <vector>

#include "sim/study/lane.hpp"

namespace furrow::study {

/// Gives each task to the next lane that is free, and gives it out again if it goes wrong there.
class Pool : public Executor {
public:
    struct Options {
        int cores = 1;  ///< Of this machine, shared among the tasks of a small round.
        /// With none, every task is done in this process.
        std::vector<std::unique_ptr<Lane>> lanes;
        bool warms_up = true;  ///< False if the lanes inherit nothing from this process.
        std::function<void(const std::string&)> warn = [](const std::string&) {};
    };

    Pool(Performer& performer, Options options) : performer_(performer), options_(std::move(options)) {}

    void run(const Round& round, const TakeResult& take) override;
    void announce(const Bytes& news) override;

private:
    class Shift;

    Performer& performer_;
    Options options_;
};

/// A pool of `jobs` worker processes.
Pool::Options worker_processes(Performer& performer, int jobs);

}  // namespace furrow::study
