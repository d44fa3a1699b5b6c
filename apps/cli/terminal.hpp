#pragma once

#include <chrono>
#include <string_view>

#include "api/execution.hpp"

namespace furrow::cli {

/// Prints a line on standard error.
void tell(std::string_view line);
void warn(std::string_view warning);

/// A bar on standard error if that is a terminal, and else a line every half minute for a log.
class ProgressBar {
public:
    explicit ProgressBar(bool quiet);
    ~ProgressBar() { clear(); }
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(const api::Progress& progress);
    /// Takes the bar away, so that something else can be printed.
    void clear();

private:
    using Clock = std::chrono::steady_clock;

    bool quiet_;
    bool on_terminal_;
    bool drawn_ = false;
    Clock::time_point shown_ = Clock::now();
};

}  // namespace furrow::cli
