#include "reports/disk_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <stdexcept>

namespace furrow {
namespace {

int open_flags(DiskFile::Mode mode) {
    if (mode == DiskFile::Mode::read) return O_RDONLY;
    return O_RDWR | O_CREAT | (mode == DiskFile::Mode::append ? O_APPEND : O_TRUNC);
}

}  // namespace

DiskFile::DiskFile(std::string path, Mode mode)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), open_flags(mode) | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) fail("open");
}

DiskFile::~DiskFile() { close(descriptor_); }

void DiskFile::fail(std::string_view verb) const {
    throw std::runtime_error(fmt::format("Cannot {} {}: {}.", verb, path_, std::strerror(errno)));
}

void DiskFile::write(std::string_view bytes) {
    constexpr std::size_t worth_starting_early = 1U << 18U;
    const bool large = bytes.size() >= worth_starting_early;
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) fail("write");
        if (written > 0) bytes.remove_prefix(written);
    }
    if (large) sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);  // Leaves `sync` less to wait for.
}

std::string DiskFile::read(std::uint64_t offset, std::size_t size) const {
    std::string bytes(size, '\0');
    std::size_t done = 0;
    while (done < size) {
        const ssize_t got = pread(descriptor_, bytes.data() + done, size - done, static_cast<off_t>(offset + done));
        if (got == 0) break;
        if (got < 0 && errno != EINTR) fail("read");
        if (got > 0) done += got;
    }
    bytes.resize(done);
    return bytes;
}

std::uint64_t DiskFile::size() const {
    struct stat status {};
    if (fstat(descriptor_, &status) != 0) fail("read");
    return status.st_size;
}

void DiskFile::truncate(std::uint64_t size) {
    if (ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail("write");
}

void DiskFile::sync() {
    if (fdatasync(descriptor_) != 0 && errno != EINVAL) fail("write");
}

bool DiskFile::lock() {
    // Unlike flock, this is not inherited by workers. A file system without locks grants every request.
    return lockf(descriptor_, F_TLOCK, 0) == 0 || (errno != EACCES && errno != EAGAIN);
}

std::string read_whole(const std::string& path) {
    const DiskFile file(path, DiskFile::Mode::read);
    return file.read(0, file.size());
}

void write_whole(const std::string& path, std::string_view bytes) {
    DiskFile file(path, DiskFile::Mode::replace);
    file.write(bytes);
    file.sync();
}

void replace_whole(const std::string& path, std::string_view bytes) {
    const std::string partial = fmt::format("{}.{}.partial", path, getpid());
    try {
        write_whole(partial, bytes);
        std::filesystem::rename(partial, path);
    } catch (...) {
        std::error_code ignored;
        std::filesystem::remove(partial, ignored);
        throw;
    }
}

}  // namespace furrow
