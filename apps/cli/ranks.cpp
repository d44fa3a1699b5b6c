#include "apps/cli/ranks.hpp"

#define OMPI_SKIP_MPICXX
#include <mpi.h>

#include <chrono>
#include <cstdlib>
#include <limits>
#include <thread>

#include "sim/study/interrupt.hpp"

namespace furrow::cli {
namespace {

enum Tag { task_tag, news_tag, reply_tag, dismissal_tag };

struct Message {
    int tag = 0;
    study::Bytes body;
};

/// Whether mpirun, or srun with PMIx, started several processes.
bool launched_with_others() {
    const auto several = [](const char* name) {
        const char* value = std::getenv(name);
        return value != nullptr && std::strtol(value, nullptr, 10) > 1;
    };
    return several("OMPI_COMM_WORLD_SIZE") || (std::getenv("PMIX_RANK") != nullptr && several("SLURM_STEP_NUM_TASKS"));
}

void send(int rank, Tag tag, const study::Bytes& body) {
    if (body.size() > std::numeric_limits<int>::max())
        throw std::runtime_error("A plan is too large to send to another rank.");
    MPI_Send(body.data(), static_cast<int>(body.size()), MPI_BYTE, rank, tag, MPI_COMM_WORLD);
}

std::optional<Message> try_to_receive(int rank) {
    int waiting = 0;
    MPI_Status status;
    // Open MPI takes in what has arrived only after it has looked, so a second look finds it.
    for (int look = 0; look < 2 && waiting == 0; ++look)
        MPI_Iprobe(rank, MPI_ANY_TAG, MPI_COMM_WORLD, &waiting, &status);
    if (waiting == 0) return std::nullopt;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Message message{.tag = status.MPI_TAG, .body = study::Bytes(size, '\0')};
    MPI_Recv(message.body.data(), size, MPI_BYTE, rank, message.tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
}

/// Sleeps between looks, because MPI's own waiting keeps a core busy.
Message receive(int rank) {
    while (true) {
        if (auto message = try_to_receive(rank)) return std::move(*message);
        std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
}

class RankLane : public study::Lane {
public:
    explicit RankLane(int rank) : rank_(rank) {}
    RankLane(const RankLane&) = delete;
    RankLane& operator=(const RankLane&) = delete;

    /// A rank that is still sending a reply cannot be dismissed.
    ~RankLane() override {
        if (busy_ && !study::interrupted()) receive(rank_);
    }

    void start(const study::Bytes& task, int threads) override {
        send(rank_, task_tag, study::pack(task, threads));
        busy_ = true;
    }

    std::optional<study::Reply> poll() override {
        const std::optional<Message> message = try_to_receive(rank_);
        if (!message) return std::nullopt;
        busy_ = false;
        return study::Unpacker(message->body).next<study::Reply>();
    }

    [[nodiscard]] int descriptor() const override { return -1; }
    void announce(const study::Bytes& news) override { send(rank_, news_tag, news); }

private:
    int rank_;
    bool busy_ = false;
};

}  // namespace

Ranks::Ranks() : started_(launched_with_others()) {
    if (!started_) return;
    int granted = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &granted);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &count_);
}

Ranks::~Ranks() {
    if (!started_ || study::interrupted()) return;  // The launcher then ends the other ranks.
    for (int rank = 1; rank_ == 0 && rank < count_; ++rank)
        MPI_Send(nullptr, 0, MPI_BYTE, rank, dismissal_tag, MPI_COMM_WORLD);
    MPI_Finalize();
}

std::vector<std::unique_ptr<study::Lane>> Ranks::lanes() const {
    std::vector<std::unique_ptr<study::Lane>> lanes;
    for (int rank = 1; rank < count_; ++rank) lanes.push_back(std::make_unique<RankLane>(rank));
    return lanes;
}

void Ranks::follow(study::Performer& performer) const {
    for (Message message = receive(0); message.tag != dismissal_tag; message = receive(0)) {
        if (message.tag == task_tag) {
            send(0, reply_tag, study::attempt(performer, message.body));
            continue;
        }
        try {
            performer.learn(message.body);
        } catch (const std::exception&) {
            // This rank cannot read the inputs. It meets the same fault in its next task, and reports it then.
        }
    }
}

}  // namespace furrow::cli
