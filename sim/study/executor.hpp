#pragma once

// The one seam between a study and wherever its work is done: tasks go in and results come out. A task says all that
// its result depends on, so it can be given to any process or rank, done again, or looked up in a checkpoint.

#include <functional>
#include <string_view>
#include <vector>

#include "sim/study/bytes.hpp"

namespace furrow::study {

/// Does tasks. Every process has its own.
class Performer {
public:
    virtual ~Performer() = default;
    virtual Bytes perform(std::string_view task, int threads) = 0;
    /// Takes in what the leading process has announced.
    virtual void learn(std::string_view news) = 0;
    /// For a message: "replications 32 to 63".
    [[nodiscard]] virtual std::string describe(std::string_view task) const = 0;
};

/// Tasks that do not depend on each other.
struct Round {
    std::vector<Bytes> tasks;
    /// Do the first task in this process and on every core, so that workers inherit what it leaves in caches.
    bool warm_up = false;
};

/// Is given each task's position in the round and its result, in any order.
using TakeResult = std::function<void(std::size_t, std::string_view)>;

class Executor {
public:
    virtual ~Executor() = default;
    /// Throws what a task threw, or `Interrupted`. It is of no further use then.
    virtual void run(const Round& round, const TakeResult& take) = 0;
    /// Passes on something that this process's performer has learnt and that later tasks need.
    virtual void announce(const Bytes& news) = 0;
};

}  // namespace furrow::study
