#pragma once

#include <chrono>
#include <unordered_map>
#include <vector>

#include "reports/disk_file.hpp"
#include "sim/study/executor.hpp"

namespace furrow {

/// Writes down every task's result as it arrives, and answers from what is written instead of doing a task twice.
/// Resuming a study and merging shards are both just that study again, with most answers known.
///
/// A file is a line with the format's version, then records: three 64-bit numbers (the sizes of the task and of the
/// result, and a checksum), the task and the result.
class Checkpoint : public study::Executor {
public:
    explicit Checkpoint(study::Executor& workers) : workers_(workers) {}

    /// Takes up the file's records, and adds to them from now on. A record that a crash has cut short is dropped.
    void keep_in(DiskFile& file);
    /// Takes up the records of a file that another process finished. Throws `InputError` if it is damaged, or if it
    /// contradicts what is known.
    void consult(const DiskFile& file);

    /// Whether there is anything to lose by discarding such a file.
    static bool holds_work(const DiskFile& file);

    void run(const study::Round& round, const study::TakeResult& take) override;
    void announce(const study::Bytes& news) override { workers_.announce(news); }

private:
    struct Entry {
        const DiskFile* file = nullptr;
        std::uint64_t offset = 0;
        std::uint64_t size = 0;
        std::uint64_t checksum = 0;
    };

    /// Returns where the last whole record ends.
    std::uint64_t take_up(const DiskFile& file);
    void record(std::string_view task, std::string_view result);

    study::Executor& workers_;
    DiskFile* own_ = nullptr;
    std::unordered_map<study::Bytes, Entry> known_;
    std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace furrow
