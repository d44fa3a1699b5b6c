#include "apps/cli/terminal.hpp"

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

void warn(std::string_view warning) { tell(fmt::format("warning: {}", warning)); }

ProgressBar::ProgressBar(bool quiet) : quiet_(quiet), on_terminal_(isatty(STDERR_FILENO) != 0) {}

void ProgressBar::show(const api::Progress& progress) {
    const std::uint64_t done = progress.done;
    const std::uint64_t total = progress.total;
    const Clock::time_point now = Clock::now();
    const std::chrono::milliseconds pause(on_terminal_ ? 100 : 30'000);
    if (quiet_ || (now - shown_ < pause && !(on_terminal_ && done == 0))) return;
    shown_ = now;

    constexpr std::size_t bar_width = 20;
    const std::string bar(bar_width * done / total, '#');
    std::string line = progress.stage;
    if (total > 1) line += fmt::format(" [{:.<{}}] {} of {}", bar, bar_width, done, total);
    if (done > 0 && done < total) {
        line +=
            ", " +
            readable_time(std::ceil(progress.stage_s * static_cast<double>(total - done) / static_cast<double>(done))) +
            " left";
    }
    if (!on_terminal_) return tell(line);
    std::fputs((erase_line + line.substr(0, terminal_columns() - 1)).c_str(), stderr);
    drawn_ = true;
}

void ProgressBar::clear() {
    if (drawn_) std::fputs(erase_line, stderr);
    drawn_ = false;
}

}  // namespace furrow::cli
