#pragma once

// Land is not work: a `Field` is a place, and a `FieldTask` is one thing to be done there.

#include <algorithm>
#include <cstdint>
#include <vector>

#include "sim/model/scenario.hpp"

namespace furrow {

/// A position in the list that `tasks_of` gives.
using TaskIndex = int;

/// One stage of one crop on one field. Several machines may share it, each with a `Job`.
struct FieldTask {
    FieldIndex field = 0;
    int stage = 0;
    std::vector<TypeIndex> by;           ///< The types of machine that can do it.
    TaskIndex after = none;              ///< The task that must be finished before this one starts.
    TaskIndex next = none;               ///< The task that waits for this one.
    Window window;                       ///< The field's, for its first task.
    Seconds due = Seconds::unlimited();  ///< The field's, for its last task.
    std::uint64_t entity = 0;            ///< Keys its draws. That of a field's first task is the field's own.
};

/// By field, and then by stage. A field whose crop has no stages is one task, for any machine that can work it.
std::vector<FieldTask> tasks_of(const Scenario& scenario);

/// `none` if there is no such task.
TaskIndex find_task(const std::vector<FieldTask>& tasks, FieldIndex field, int stage);

inline Seconds late_start(const FieldTask& task, Seconds start) { return std::max(start - task.window.closes, {}); }
inline Seconds late_finish(const FieldTask& task, Seconds finish) { return std::max(finish - task.due, {}); }

}  // namespace furrow
