#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "sim/model/time.hpp"

namespace furrow {

/// A fixed set of alarms, each set to one time or to none. Of alarms set to the same time, the lowest-numbered is
/// first.
///
/// A tournament tree over keys that pack time and number, so that resetting an alarm is a few comparisons and no
/// allocation.
class Agenda {
public:
    static constexpr unsigned number_bits = 15;
    static constexpr int most_alarms = 1 << number_bits;

    explicit Agenda(int alarms = 1)
        : leaves_(std::bit_ceil(static_cast<unsigned>(alarms))), keys_(2 * leaves_, unset << number_bits) {}

    /// A time beyond 17 years unsets the alarm.
    void set(int alarm, Time time) {
        std::uint64_t key = std::min(static_cast<std::uint64_t>(time.us), unset) << number_bits | alarm;
        if (keys_[leaves_ + alarm] == key) return;
        for (std::size_t node = leaves_ + alarm; node > 1; node /= 2) {
            keys_[node] = key;
            key = std::min(key, keys_[node ^ 1U]);
        }
        keys_[1] = key;
    }

    [[nodiscard]] int next_alarm() const { return static_cast<int>(keys_[1] % most_alarms); }

    [[nodiscard]] Time next_time() const {
        const std::uint64_t us = keys_[1] >> number_bits;
        return us == unset ? Time::never() : Time{static_cast<std::int64_t>(us)};
    }

private:
    static constexpr std::uint64_t unset = ~std::uint64_t{0} >> number_bits;

    std::size_t leaves_;
    std::vector<std::uint64_t> keys_;
};

}  // namespace furrow
