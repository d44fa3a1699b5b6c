#pragma once

// The one gate that says whether work on a task may go on now.

#include <optional>

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// What keeps a task from going on.
struct Hold {
    Activity activity = Activity::wait_window;
    Time until = Time::never();  ///< If `never`, whatever lifts the hold interrupts the rigs that wait.
};

inline std::optional<Hold> hold_on(const Run& run, TaskIndex index) {
    const FieldTask& task = run.setup.tasks[index];
    if (!run.tasks[index].started) {
        if (const Time opens = Time::from(task.window.opens); opens > run.now) return Hold{.until = opens};
        if (task.after != none && run.tasks[task.after].jobs_left > 0) return Hold{};
    }
    if (run.sky.wet) return Hold{.activity = Activity::wait_weather};
    return std::nullopt;
}

}  // namespace furrow::fleet
