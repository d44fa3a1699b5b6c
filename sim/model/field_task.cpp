#include "sim/model/field_task.hpp"

#include "sim/random/stream.hpp"

namespace furrow {
namespace {

std::vector<TypeIndex> types_for(const Scenario& scenario, const Field& field, const Stage& stage) {
    std::vector<TypeIndex> types;
    for (TypeIndex type = 0; type < std::ssize(scenario.types); ++type) {
        const bool is_named = stage.by.empty() || std::ranges::count(stage.by, type) > 0;
        if (is_named && can_work(scenario.types[type], field)) types.push_back(type);
    }
    return types;
}

}  // namespace

std::vector<FieldTask> tasks_of(const Scenario& scenario) {
    const std::vector<Stage> one_stage(1);
    std::vector<FieldTask> tasks;
    tasks.reserve(scenario.site.fields.size());
    for (FieldIndex index = 0; index < std::ssize(scenario.site.fields); ++index) {
        const Field& field = scenario.site.fields[index];
        const auto crop = std::ranges::find(scenario.crops, field.crop, &Crop::id);
        const std::vector<Stage>& stages =
            crop == scenario.crops.end() || crop->stages.empty() ? one_stage : crop->stages;
        for (int stage = 0; stage < std::ssize(stages); ++stage) {
            const auto own = static_cast<TaskIndex>(tasks.size());
            const bool is_first = stage == 0;
            const bool is_last = stage + 1 == std::ssize(stages);
            tasks.push_back({.field = index,
                             .stage = stage,
                             .by = types_for(scenario, field, stages[stage]),
                             .after = is_first ? none : own - 1,
                             .next = is_last ? none : own + 1,
                             .window = is_first ? field.window : Window{},
                             .due = is_last ? field.due : Seconds::unlimited(),
                             .entity = entity_of(is_first ? field.id : field.id + '/' + stages[stage].id)});
        }
    }
    return tasks;
}

TaskIndex find_task(const std::vector<FieldTask>& tasks, FieldIndex field, int stage) {
    const auto key = [](const FieldTask& task) { return std::pair(task.field, task.stage); };
    const auto found = std::ranges::lower_bound(tasks, std::pair(field, stage), {}, key);
    return found != tasks.end() && key(*found) == std::pair(field, stage)
               ? static_cast<TaskIndex>(found - tasks.begin())
               : none;
}

}  // namespace furrow
