#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace furrow {

/// An open file whose every failure, such as a full disk, is an exception that names it.
class DiskFile {
public:
    enum class Mode { read, replace, append };

    DiskFile(std::string path, Mode mode);
    ~DiskFile();
    DiskFile(const DiskFile&) = delete;
    DiskFile& operator=(const DiskFile&) = delete;

    void write(std::string_view bytes);
    /// Fewer bytes only at the end of the file.
    [[nodiscard]] std::string read(std::uint64_t offset, std::size_t size) const;
    [[nodiscard]] std::uint64_t size() const;
    void truncate(std::uint64_t size);
    /// Returns when all that was written would survive a power cut.
    void sync();
    /// False if another process holds the lock, which lasts as long as this object.
    [[nodiscard]] bool lock();

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    [[noreturn]] void fail(std::string_view verb) const;

    std::string path_;
    int descriptor_;
};

std::string read_whole(const std::string& path);

/// Writes and syncs.
void write_whole(const std::string& path, std::string_view bytes);

/// The same in one step: whatever happens, the file has its old bytes or all of the new ones.
void replace_whole(const std::string& path, std::string_view bytes);

}  // namespace furrow
