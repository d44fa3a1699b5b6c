#pragma once

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

struct Opening {
    Time from;
    Time to = Time::never();
};

/// The period of the daily hours that holds the present moment, or else the next one.
inline Opening next_opening(const Run& run, const DailyHours& hours) {
    if (hours.empty()) return {};
    constexpr Time one_day = Time::from(day);
    const Time of_day{(run.now + Time::from(run.scenario.start_time)).us % one_day.us};
    const auto period = std::ranges::find_if(hours, [&](const Period& p) { return Time::from(p.to) > of_day; });
    const bool today = period != hours.end();
    const Time midnight = run.now - of_day + (today ? Time{} : one_day);
    const Period& next = today ? *period : hours.front();
    return {midnight + Time::from(next.from), midnight + Time::from(next.to)};
}

}  // namespace furrow::fleet
