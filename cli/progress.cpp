#include "cli/progress.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>

#include "reports/readable.hpp"
#include "reports/text_table.hpp"

namespace furrow::cli {
namespace {

constexpr const char* erase_line = "\r\033[K";

std::size_t terminal_columns() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

void tell(std::string_view line) { std::fputs((printable(line) + '\n').c_str(), stderr); }

Progress::Progress(bool quiet) : quiet_(quiet), on_terminal_(isatty(STDERR_FILENO) != 0) {}

void Progress::show(std::string_view stage, std::uint64_t done, std::uint64_t total) {
    const Clock::time_point now = Clock::now();
    if (done == 0) stage_began_ = now;
    const double spent = std::chrono::duration<double>(now - stage_began_).count();
    if (done == total && stage == "Planning") planning_s_ += spent;

    const std::chrono::milliseconds pause(on_terminal_ ? 100 : 30'000);
    if (quiet_ || (now - shown_ < pause && !(on_terminal_ && done == 0))) return;
    shown_ = now;

    constexpr std::size_t bar_width = 20;
    const std::string bar(bar_width * done / total, '#');
    std::string line(stage);
    if (total > 1) line += fmt::format(" [{:.<{}}] {} of {}", bar, bar_width, done, total);
    if (done > 0 && done < total) {
        line += ", " + readable_time(std::ceil(spent * static_cast<double>(total - done) / static_cast<double>(done))) +
                " left";
    }
    if (!on_terminal_) return tell(line);
    std::fputs((erase_line + line.substr(0, terminal_columns() - 1)).c_str(), stderr);
    drawn_ = true;
}

void Progress::clear() {
    if (drawn_) std::fputs(erase_line, stderr);
    drawn_ = false;
}

}  // namespace furrow::cli
