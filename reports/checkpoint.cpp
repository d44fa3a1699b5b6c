#include "reports/checkpoint.hpp"

#include "sim/model/errors.hpp"
#include "sim/study/interrupt.hpp"

namespace furrow {
namespace checkpoint {

constexpr std::string_view first_line = "furrow checkpoint 1\n";
/// At most this much work is lost to a power cut.
constexpr std::chrono::seconds between_syncs{30};

struct Header {
    std::uint64_t task_size = 0;
    std::uint64_t result_size = 0;
    std::uint64_t checksum = 0;
};

std::uint64_t checksum(std::string_view task, std::string_view result) {
    const std::hash<std::string_view> hash;
    return hash(task) * 31 + hash(result);
}

}  // namespace checkpoint

bool Checkpoint::holds_work(const DiskFile& file) { return file.size() > checkpoint::first_line.size(); }

std::uint64_t Checkpoint::take_up(const DiskFile& file) {
    if (file.read(0, checkpoint::first_line.size()) != checkpoint::first_line) return 0;
    const std::uint64_t size = file.size();
    std::uint64_t end = checkpoint::first_line.size();
    while (size - end >= sizeof(checkpoint::Header)) {
        const auto header = study::Unpacker(file.read(end, sizeof(checkpoint::Header))).next<checkpoint::Header>();
        const std::uint64_t start = end + sizeof header;
        if (header.task_size > size - start || header.result_size > size - start - header.task_size) break;
        const study::Bytes task = file.read(start, header.task_size);
        const Entry entry{&file, start + header.task_size, header.result_size, header.checksum};
        if (checkpoint::checksum(task, file.read(entry.offset, entry.size)) != entry.checksum) break;
        if (known_.try_emplace(task, entry).first->second.checksum != entry.checksum) {
            throw InputError({.file = file.path()},
                             "This shard made another plan than an earlier one, from the same inputs.",
                             "Make the plan once with `furrow plan`, and give it to every shard with --plan.");
        }
        end = entry.offset + entry.size;
    }
    return end;
}

void Checkpoint::keep_in(DiskFile& file) {
    own_ = &file;
    const std::uint64_t end = take_up(file);
    file.truncate(end);
    if (end == 0) file.write(checkpoint::first_line);
}

void Checkpoint::consult(const DiskFile& file) {
    const std::uint64_t end = take_up(file);
    if (end == 0 || end != file.size()) {
        throw InputError({.file = file.path()}, "The file is damaged.", "Copy the shard again, or run it again.");
    }
}

void Checkpoint::record(std::string_view task, std::string_view result) {
    if (own_ == nullptr) return;
    study::Bytes bytes =
        study::pack(checkpoint::Header{task.size(), result.size(), checkpoint::checksum(task, result)});
    own_->write(bytes.append(task).append(result));
    if (const auto now = std::chrono::steady_clock::now(); now - synced_ > checkpoint::between_syncs) {
        own_->sync();
        synced_ = now;
    }
}

void Checkpoint::run(const study::Round& round, const study::TakeResult& take) {
    study::Round rest{.warm_up = round.warm_up};
    std::vector<std::size_t> positions;
    for (std::size_t i = 0; i < round.tasks.size(); ++i) {
        study::throw_if_interrupted();
        if (const auto known = known_.find(round.tasks[i]); known != known_.end()) {
            take(i, known->second.file->read(known->second.offset, known->second.size));
        } else {
            rest.tasks.push_back(round.tasks[i]);
            positions.push_back(i);
        }
    }
    workers_.run(rest, [&](std::size_t i, std::string_view result) {
        record(rest.tasks[i], result);
        take(positions[i], result);
    });
}

}  // namespace furrow
