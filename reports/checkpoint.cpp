#include "reports/checkpoint.hpp"

#include <fmt/core.h>

#include "sim/model/errors.hpp"
#include "sim/study/interrupt.hpp"

namespace furrow {
namespace checkpoint {

constexpr std::string_view first_words = "furrow checkpoint ";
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

std::string first_line(int format) { return fmt::format("{}{}\n", first_words, format); }

/// Hands over each whole record with its checksum and the place of its result. Returns where the last one ends.
std::uint64_t read_records(const DiskFile& file, const auto& take) {
    const int format = Checkpoint::format_of(file);
    if (format == 0) return 0;
    const std::uint64_t size = file.size();
    std::uint64_t end = first_line(format).size();
    while (size - end >= sizeof(Header)) {
        const auto header = study::Unpacker(file.read(end, sizeof(Header))).next<Header>();
        const std::uint64_t start = end + sizeof header;
        if (header.task_size > size - start || header.result_size > size - start - header.task_size) break;
        const study::Bytes task = file.read(start, header.task_size);
        const study::Bytes result = file.read(start + task.size(), header.result_size);
        if (checksum(task, result) != header.checksum) break;
        take(task, result, header.checksum, start + task.size());
        end = start + task.size() + result.size();
    }
    return end;
}

void require_end(const DiskFile& file, std::uint64_t end) {
    if (end != 0 && end == file.size()) return;
    throw InputError({.file = file.path()}, "The file is damaged.", "Copy the shard again, or run it again.");
}

}  // namespace checkpoint

bool Checkpoint::holds_work(const DiskFile& file) {
    return file.size() > checkpoint::first_line(present_format).size();
}

int Checkpoint::format_of(const DiskFile& file) {
    constexpr std::size_t longest_first_line = 32;
    const std::string start = file.read(0, longest_first_line);
    for (int format = 1; format <= present_format; ++format) {
        if (start.starts_with(checkpoint::first_line(format))) return format;
    }
    // Anything but the words, a number and the end of the line is damage.
    const std::size_t after_number = start.find_first_not_of("0123456789", checkpoint::first_words.size());
    const bool has_number = after_number > checkpoint::first_words.size() && after_number < start.size();
    if (!start.starts_with(checkpoint::first_words) || !has_number || start[after_number] != '\n') return 0;
    throw InputError({.file = file.path()}, "This work is in the format of a later Furrow.", "Use that version.");
}

std::uint64_t Checkpoint::each_record(const DiskFile& file,
                                      const std::function<void(std::string_view, std::string_view)>& take) {
    return checkpoint::read_records(
        file, [&](std::string_view task, std::string_view result, auto... /*place*/) { take(task, result); });
}

void Checkpoint::require_whole(const DiskFile& file) {
    checkpoint::require_end(file, each_record(file, [](std::string_view, std::string_view) {}));
}

bool Checkpoint::note(const study::Bytes& task, const Entry& entry, const DiskFile& source) {
    const auto [known, is_new] = known_.try_emplace(task, entry);
    if (known->second.checksum == entry.checksum) return is_new;
    throw InputError({.file = source.path()}, "This shard made another plan than an earlier one, from the same inputs.",
                     "Run every shard with one version of Furrow; or make the plan once with `furrow plan`, and give "
                     "it to every shard with --plan.");
}

std::uint64_t Checkpoint::take_up(const DiskFile& file) {
    if (const int format = format_of(file); format != 0 && format != present_format) {
        throw InputError({.file = file.path()}, "This work is in the format of an earlier Furrow.",
                         "Resume or merge it with the command, or through furrow::api, which convert it.");
    }
    return checkpoint::read_records(
        file, [&](const study::Bytes& task, std::string_view result, std::uint64_t checksum, std::uint64_t offset) {
            note(task, {.file = &file, .offset = offset, .size = result.size(), .checksum = checksum}, file);
        });
}

void Checkpoint::keep_in(DiskFile& file) {
    own_ = &file;
    const std::uint64_t end = take_up(file);
    file.truncate(end);
    if (end == 0) file.write(checkpoint::first_line(present_format));
}

void Checkpoint::consult(const DiskFile& file) { checkpoint::require_end(file, take_up(file)); }

void Checkpoint::adopt(const study::Bytes& task, std::string_view result, const DiskFile& source) {
    const Entry entry{.file = own_,
                      .offset = own_->size() + sizeof(checkpoint::Header) + task.size(),
                      .size = result.size(),
                      .checksum = checkpoint::checksum(task, result)};
    if (note(task, entry, source)) record(task, result);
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
