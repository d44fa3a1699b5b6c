#pragma once

#include <chrono>
#include <functional>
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
    /// The version that is written. It covers the bytes of tasks and results too, which only api/stored can read in
    /// the earlier ones.
    static constexpr int present_format = 2;

    explicit Checkpoint(study::Executor& workers) : workers_(workers) {}

    /// Takes up the file's records, and adds to them from now on. A record that a crash has cut short is dropped.
    void keep_in(DiskFile& file);
    /// Takes up the records of a file that another process finished. Throws `InputError` if it is damaged, or if it
    /// contradicts what is known.
    void consult(const DiskFile& file);
    /// Writes down a result that was converted from `source`. `keep_in` must come first. Throws `InputError` if it
    /// contradicts what is known.
    void adopt(const study::Bytes& task, std::string_view result, const DiskFile& source);

    /// Whether there is anything to lose by discarding such a file.
    static bool holds_work(const DiskFile& file);
    /// 0 if the file is no checkpoint. Throws `InputError` if its format is a later one.
    static int format_of(const DiskFile& file);
    /// Hands over each whole record, in whichever format, and returns where the last one ends.
    static std::uint64_t each_record(const DiskFile& file,
                                     const std::function<void(std::string_view task, std::string_view result)>& take);
    /// Throws `InputError` unless the file is a checkpoint with nothing but whole records.
    static void require_whole(const DiskFile& file);

    void run(const study::Round& round, const study::TakeResult& take) override;
    void announce(const study::Bytes& news) override { workers_.announce(news); }

private:
    struct Entry {
        const DiskFile* file = nullptr;
        std::uint64_t offset = 0;
        std::uint64_t size = 0;
        std::uint64_t checksum = 0;
    };

    /// False if the task is known already. Throws `InputError` if that was with another result.
    bool note(const study::Bytes& task, const Entry& entry, const DiskFile& source);
    /// Returns where the last whole record ends.
    std::uint64_t take_up(const DiskFile& file);
    void record(std::string_view task, std::string_view result);

    study::Executor& workers_;
    DiskFile* own_ = nullptr;
    std::unordered_map<study::Bytes, Entry> known_;
    std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace furrow
