#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>

#include "sim/model/units.hpp"

namespace furrow::routing {

/// The end of a span of wall time that starts on construction, or no end at all.
class Deadline {
public:
    Deadline() = default;
    explicit Deadline(std::optional<Seconds> span) : span_(span) {}

    [[nodiscard]] bool set() const { return span_.has_value(); }
    [[nodiscard]] bool passed() const { return span_ && spent() >= 1; }
    /// The share of the span that has gone by.
    [[nodiscard]] double spent() const {
        if (!span_) return 0;
        return span_->si > 0 ? std::chrono::duration<double>(Wall::now() - began_).count() / span_->si : 1;
    }
    /// This share of the time that is left.
    [[nodiscard]] std::optional<Seconds> left(double share = 1) const {
        if (!span_) return std::nullopt;
        return *span_ * (std::max(1 - spent(), 0.0) * share);
    }

private:
    using Wall = std::chrono::steady_clock;

    std::optional<Seconds> span_;
    Wall::time_point began_ = Wall::now();
};

/// How long a search goes on: until the deadline if there is one, or else for a count of steps.
struct Allowance {
    std::int64_t steps = 0;
    Deadline deadline;

    /// From 0 at the start to 1 or more at the end.
    [[nodiscard]] double spent(std::int64_t step) const {
        if (deadline.set()) return deadline.spent();
        return steps > 0 ? static_cast<double>(step) / static_cast<double>(steps) : 1;
    }

    /// A share of the steps, or of the time that is left, starting now.
    [[nodiscard]] Allowance part(double share) const {
        return {static_cast<std::int64_t>(static_cast<double>(steps) * share), Deadline(deadline.left(share))};
    }
};

}  // namespace furrow::routing
