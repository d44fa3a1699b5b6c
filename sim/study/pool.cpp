#include "sim/study/pool.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "sim/model/errors.hpp"
#include "sim/study/interrupt.hpp"

namespace furrow::study {
namespace {

constexpr int attempts_at_a_task = 4;

}  // namespace

Bytes attempt(Performer& performer, std::string_view request) {
    Bytes task;
    int threads = 1;
    Unpacker{request}(task, threads);
    try {
        return pack(Reply{.body = performer.perform(task, threads)});
    } catch (const InputError& error) {
        return pack(Reply{.kind = Reply::Kind::bad_input, .body = wire::to_bytes(error)});
    } catch (const std::exception& error) {
        return pack(Reply{.kind = Reply::Kind::fault, .body = error.what()});
    }
}

/// The lanes' work on one round.
class Pool::Shift {
public:
    Shift(Pool& pool, const Round& round, std::size_t first)
        : pool_(pool),
          lanes_(pool.options_.lanes),
          round_(round),
          doing_(lanes_.size()),
          attempts_(round.tasks.size()) {
        for (std::size_t task = first; task < round.tasks.size(); ++task) waiting_.push_back(task);
        unfinished_ = waiting_.size();
        threads_ = static_cast<int>(std::max<std::size_t>(pool.options_.cores / unfinished_, 1));
    }

    void work(const TakeResult& take) {
        while (unfinished_ > 0) {
            for (std::size_t lane = 0; lane < lanes_.size(); ++lane) hand_out(lane);
            wait_for_a_reply();
            throw_if_interrupted();
            for (std::size_t lane = 0; lane < lanes_.size(); ++lane) collect(lane, take);
        }
    }

private:
    void hand_out(std::size_t lane) {
        if (doing_[lane] || waiting_.empty()) return;
        doing_[lane] = waiting_.front();
        lanes_[lane]->start(round_.tasks[waiting_.front()], threads_);
        waiting_.pop_front();
    }

    void wait_for_a_reply() const {
        constexpr timespec brief{.tv_nsec = 200'000};
        constexpr timespec long_enough_to_notice_signals{.tv_nsec = 100'000'000};
        std::vector<pollfd> busy;
        for (std::size_t lane = 0; lane < lanes_.size(); ++lane) {
            if (doing_[lane]) busy.push_back({.fd = lanes_[lane]->descriptor(), .events = POLLIN});
        }
        const bool must_ask = std::erase_if(busy, [](const pollfd& lane) { return lane.fd < 0; }) > 0;
        ppoll(busy.data(), busy.size(), must_ask ? &brief : &long_enough_to_notice_signals, nullptr);
    }

    void collect(std::size_t lane, const TakeResult& take) {
        if (!doing_[lane]) return;
        const std::optional<Reply> reply = lanes_[lane]->poll();
        if (!reply) return;
        const std::size_t task = *std::exchange(doing_[lane], std::nullopt);
        if (reply->kind == Reply::Kind::bad_input) throw wire::to_input_error(reply->body);
        if (reply->kind == Reply::Kind::fault) return try_again(task, reply->body);
        hand_out(lane);
        --unfinished_;
        take(task, reply->body);
    }

    void try_again(std::size_t task, const std::string& fault) {
        const std::string what = pool_.performer_.describe(round_.tasks[task]);
        if (++attempts_[task] == attempts_at_a_task) {
            throw std::runtime_error(
                fmt::format("Gave up on {} after {} attempts. {}", what, attempts_at_a_task, fault));
        }
        pool_.options_.warn(fmt::format("Starting again on {}. {}", what, fault));
        waiting_.push_front(task);
    }

    Pool& pool_;
    const std::vector<std::unique_ptr<Lane>>& lanes_;
    const Round& round_;
    std::vector<std::optional<std::size_t>> doing_;  ///< By lane.
    std::vector<int> attempts_;                      ///< By task.
    std::deque<std::size_t> waiting_;
    std::size_t unfinished_ = 0;
    int threads_ = 1;
};

void Pool::run(const Round& round, const TakeResult& take) {
    const std::size_t warm_ups = round.warm_up && options_.warms_up ? 1 : 0;
    const std::size_t done_here = options_.lanes.empty() ? round.tasks.size() : std::min(warm_ups, round.tasks.size());
    for (std::size_t task = 0; task < done_here; ++task) {
        throw_if_interrupted();
        const OnInterrupt while_busy(OnInterrupt::Action::quit);
        take(task, performer_.perform(round.tasks[task], options_.cores));
    }
    if (done_here < round.tasks.size()) Shift(*this, round, done_here).work(take);
}

void Pool::announce(const Bytes& news) {
    for (const auto& lane : options_.lanes) lane->announce(news);
}

Pool::Options worker_processes(Performer& performer, int jobs) {
    Pool::Options options{.cores = jobs};
    for (int i = 0; i < jobs; ++i) options.lanes.push_back(make_worker_process(performer));
    return options;
}

}  // namespace furrow::study
