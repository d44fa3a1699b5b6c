#include <poll.h>

#include "sim/engine/child.hpp"
#include "sim/study/interrupt.hpp"
#include "sim/study/lane.hpp"

namespace furrow::study {
namespace {

class WorkerProcess : public Lane {
public:
    explicit WorkerProcess(Performer& performer) : performer_(performer) {}

    void start(const Bytes& task, int threads) override {
        if (!child_) child_.emplace([&](const Channel& parent) { serve(parent); });
        [[maybe_unused]] const bool alive = child_->channel().send(pack(task, threads));  // Else `poll` finds it dead.
    }

    std::optional<Reply> poll() override {
        pollfd line{.fd = descriptor(), .events = POLLIN};
        if (!child_ || ::poll(&line, 1, 0) <= 0) return std::nullopt;
        if (const auto message = child_->channel().receive()) return Unpacker(*message).next<Reply>();
        child_.reset();
        return Reply{.kind = Reply::Kind::fault, .body = "A worker process died."};
    }

    [[nodiscard]] int descriptor() const override { return child_ ? child_->channel().descriptor() : -1; }

    /// The next child will inherit the news.
    void announce(const Bytes& /*news*/) override { child_.reset(); }

private:
    void serve(const Channel& parent) {
        leave_interrupts_to_parent();
        while (const auto message = parent.receive()) {
            if (!parent.send(attempt(performer_, *message))) return;
        }
    }

    Performer& performer_;
    std::optional<Child> child_;
};

}  // namespace

std::unique_ptr<Lane> make_worker_process(Performer& performer) { return std::make_unique<WorkerProcess>(performer); }

}  // namespace furrow::study
