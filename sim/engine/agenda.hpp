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
/// Keys pack time and number. They play a knock-out tournament down to eight finalists, which are compared on demand,
/// so in a small fleet setting an alarm is a single store.
class Agenda {
public:
    static constexpr unsigned number_bits = 15;
    static constexpr int most_alarms = 1 << number_bits;

    struct Alarm {
        Time time;
        int number = 0;
    };

    explicit Agenda(int alarms = 1)
        : leaves_(std::max(std::bit_ceil(static_cast<std::size_t>(alarms)), finalists)),
          keys_(2 * leaves_, unset << number_bits) {}

    /// A time beyond 17 years unsets the alarm.
    void set(int alarm, Time time) {
        std::uint64_t key = std::min(static_cast<std::uint64_t>(time.us), unset) << number_bits | alarm;
        std::size_t node = leaves_ + alarm;
        for (; node >= 2 * finalists; node /= 2) {
            keys_[node] = key;
            key = std::min(key, keys_[node ^ 1U]);
        }
        keys_[node] = key;
    }

    [[nodiscard]] Alarm next() const {
        const std::uint64_t* keys = &keys_[finalists];
        const auto least_of_four = [&](int i) {
            return std::min(std::min(keys[i], keys[i + 1]), std::min(keys[i + 2], keys[i + 3]));
        };
        const std::uint64_t key = std::min(least_of_four(0), least_of_four(4));
        const std::uint64_t us = key >> number_bits;
        return {us == unset ? Time::never() : Time{static_cast<std::int64_t>(us)}, static_cast<int>(key % most_alarms)};
    }

private:
    static constexpr std::size_t finalists = 8;
    static constexpr std::uint64_t unset = ~std::uint64_t{0} >> number_bits;

    std::size_t leaves_;
    std::vector<std::uint64_t> keys_;
};

}  // namespace furrow
