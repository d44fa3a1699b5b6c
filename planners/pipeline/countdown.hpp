#pragma once

#include <algorithm>
#include <chrono>
#include <optional>

#include "sim/model/units.hpp"

namespace furrow::pipeline {

/// Counts down a time limit, if there is one.
class Countdown {
public:
    explicit Countdown(std::optional<Seconds> limit) : limit_(limit) {}

    /// A share of what is left. Never quite nothing, so that a planner that comes late still gives its first answer.
    [[nodiscard]] std::optional<Seconds> share(double fraction) const {
        if (!limit_) return std::nullopt;
        const Seconds spent{std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count()};
        return std::max((*limit_ - spent) * std::min(fraction, 1.0), Seconds{1e-4});
    }

private:
    std::optional<Seconds> limit_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

}  // namespace furrow::pipeline
