#include "planners/allocate/infeasible.hpp"

#include <fmt/core.h>

#include <optional>
#include <string>
#include <utility>

namespace furrow {
namespace {

std::string overrun_text(Seconds span) {
    if (span >= hour) return fmt::format("{:.4g} h", span / hour);
    return span >= minute ? fmt::format("{:.3g} min", span / minute) : fmt::format("{:.3g} s", span.si);
}

/// What goes wrong, as a sentence about the machine, and then the remedy.
std::string explain(const Evaluator& evaluator, MachineIndex index, const Breach& breach) {
    const Machine& machine = evaluator.problem().machines[index];
    const MachineType& type = evaluator.problem().scenario.types[machine.type];
    switch (breach.limit) {
        case Breach::Limit::window:
            return fmt::format(
                "{} would start it {} after its hard window closes.\n  Widen the window, make it soft, "
                "or add machines.",
                machine.id, overrun_text({breach.amount}));
        case Breach::Limit::endurance:
            return fmt::format(
                "{} would overrun its endurance of {} by {}.\n  Raise the endurance, or divide the field.", machine.id,
                overrun_text(type.endurance), overrun_text({breach.amount}));
        case Breach::Limit::fuel:
            return fmt::format(
                "{} would not get there and back on its {}.\n  Give it a larger one, a smaller reserve "
                "or a nearer depot.",
                machine.id, type.fuel.electric ? "battery" : "fuel tank");
        case Breach::Limit::capacity:
            return fmt::format(
                "{} would carry {:.6g} kg more than its capacity of {:.6g} kg.\n  Raise the capacity, or "
                "turn off operation.whole_loads.",
                machine.id, breach.amount, type.capacity.si);
        case Breach::Limit::availability:
            return fmt::format(
                "{} would come home {} after it stops being available.\n  Make it available for longer, "
                "or add machines.",
                machine.id, overrun_text({breach.amount}));
        case Breach::Limit::shared_field: break;
    }
    return fmt::format("{} would have to do two of its parts.\n  Lower operation.machines_per_field, or add machines.",
                       machine.id);
}

void require_possible(const Evaluator& evaluator, int task) {
    std::optional<Progress> closest;
    MachineIndex closest_machine = none;
    TypeIndex tried = none;
    for (const MachineIndex machine : evaluator.workers()) {
        const TypeIndex type = evaluator.problem().machines[machine].type;
        if (std::exchange(tried, type) == type) continue;
        for (int way = 0; way < std::ssize(evaluator.ways(type, task)); ++way) {
            const Progress alone = evaluator.follow(machine, {{{.task = task, .way = way}}});
            if (alone.excess == 0) return;
            if (closest && closest->excess <= alone.excess) continue;
            closest = alone;
            closest_machine = machine;
        }
    }
    const std::string& field = evaluator.field_of(task).id;
    if (!closest) {
        throw Infeasible(
            fmt::format("No machine can work field '{}'.\n  Add one that suits its crop and crew.", field));
    }
    throw Infeasible(fmt::format("No machine can do field '{}', even with nothing else to do: {}", field,
                                 explain(evaluator, closest_machine, closest->breach)));
}

}  // namespace

void require_each_task_possible(const Evaluator& evaluator) {
    for (int task = 0; task < std::ssize(evaluator.problem().tasks); ++task) require_possible(evaluator, task);
}

void require_feasible(const Evaluator& evaluator, const Allocation& allocation) {
    const Evaluation result = evaluator.evaluate(allocation);
    if (result.feasible()) return;
    throw Infeasible(fmt::format("No plan was found within the hard limits. The closest fails at field '{}': {}",
                                 evaluator.field_of(result.breach.task).id,
                                 explain(evaluator, result.breached_by, result.breach)));
}

}  // namespace furrow
