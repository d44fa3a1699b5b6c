#pragma once

#include <compare>
#include <cstdint>

#include "sim/model/units.hpp"

namespace furrow {

/// Simulated time in whole microseconds, so that no engine's rounding can reorder events.
struct Time {
    std::int64_t us = 0;

    /// Later than any event, with room to add to it without overflow.
    static constexpr Time never() { return {std::int64_t{1} << 61}; }

    /// Rounds a span that is not negative; an unlimited one gives `never`.
    static constexpr Time from(Seconds span) {
        const double rounded = span.si * 1e6 + 0.5;
        return rounded < static_cast<double>(never().us) ? Time{static_cast<std::int64_t>(rounded)} : never();
    }

    [[nodiscard]] constexpr Seconds seconds() const { return {static_cast<double>(us) / 1e6}; }

    constexpr auto operator<=>(const Time&) const = default;
    constexpr Time& operator+=(Time other) { return *this = *this + other; }
    friend constexpr Time operator+(Time a, Time b) { return {a.us + b.us}; }
    friend constexpr Time operator-(Time a, Time b) { return {a.us - b.us}; }
};

/// From `from` up to, but not including, `to`.
struct Period {
    Seconds from;
    Seconds to = Seconds::unlimited();

    bool operator==(const Period&) const = default;
};

}  // namespace furrow
