#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace furrow::cli {

/// Prints a line on standard error.
void tell(std::string_view line);

/// A bar on standard error if that is a terminal, and else a line every half minute for a log.
class Progress {
public:
    explicit Progress(bool quiet);
    ~Progress() { clear(); }
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void show(std::string_view stage, std::uint64_t done, std::uint64_t total);
    /// Takes the bar away, so that something else can be printed.
    void clear();

    /// The time that stages named "Planning" have taken.
    [[nodiscard]] double planning_s() const { return planning_s_; }

private:
    using Clock = std::chrono::steady_clock;

    bool quiet_;
    bool on_terminal_;
    bool drawn_ = false;
    Clock::time_point stage_began_ = Clock::now();
    Clock::time_point shown_ = Clock::now();
    double planning_s_ = 0;
};

}  // namespace furrow::cli
