#pragma once

#include <memory>
#include <optional>

#include "sim/study/executor.hpp"

namespace furrow::study {

/// How a task ended, in a form that can pass between processes.
struct Reply {
    enum class Kind : std::uint8_t {
        done,
        bad_input,
        fault,  ///< Anything else, which may not happen again.
    };

    Kind kind = Kind::done;
    Bytes body;  ///< The result, the `InputError`, or the message.
};

void members(auto& visit, Reply& reply) { visit(reply.kind, reply.body); }

/// The far end of a lane. Turns a packed task and thread count into a packed `Reply`, whatever the task throws.
Bytes attempt(Performer& performer, std::string_view request);

/// Somewhere else that does one task at a time: a worker process or an MPI rank.
class Lane {
public:
    virtual ~Lane() = default;
    virtual void start(const Bytes& task, int threads) = 0;
    /// The reply to the task that was started, if it has come. Does not wait.
    virtual std::optional<Reply> poll() = 0;
    /// A file descriptor that becomes readable with the reply, or -1 if `poll` must be called often.
    [[nodiscard]] virtual int descriptor() const = 0;
    /// Called between tasks.
    virtual void announce(const Bytes& news) = 0;
};

/// A child process with a copy of `performer`. It is forked when first needed, and again if it has died.
std::unique_ptr<Lane> make_worker_process(Performer& performer);

}  // namespace furrow::study
