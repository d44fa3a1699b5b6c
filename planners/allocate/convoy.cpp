#include "planners/allocate/convoy.hpp"

#include <algorithm>

namespace furrow {
namespace {

std::vector<int> one_after_another(const Allocation& allocation) {
    std::vector<int> tasks;
    for (const Trips& trips : allocation) {
        for (const std::vector<Visit>& trip : trips) {
            for (const Visit visit : trip) tasks.push_back(visit.task);
        }
    }
    return tasks;
}

/// From the first machine's depot, always on to the nearest task.
std::vector<int> nearest_first(const Evaluator& evaluator, std::vector<int> tasks) {
    const Progress home = evaluator.start(evaluator.workers().front());
    const Network& roads = evaluator.roads(home.type);
    const auto gate_of = [&](int task) { return evaluator.field_of(task).gates.front(); };
    PlaceIndex place = home.place;
    for (auto next = tasks.begin(); next != tasks.end(); ++next) {
        const auto distance_to = [&](int task) { return roads.journey(place, gate_of(task)).length; };
        std::iter_swap(next, std::ranges::min_element(next, tasks.end(), {}, distance_to));
        place = gate_of(*next);
    }
    return tasks;
}

Allocation follow_together(const Evaluator& evaluator, const std::vector<int>& tour) {
    struct Member {
        MachineIndex machine = 0;
        Progress progress;
        std::vector<Visit> visits;
    };
    std::vector<Member> members;
    for (const MachineIndex machine : evaluator.workers()) members.push_back({machine, evaluator.start(machine)});
    const std::vector<Task>& tasks = evaluator.problem().tasks;
    for (const int task : tour) {
        const auto rank = [&](const Member& member) {
            const auto in_same_field = [&](Visit visit) { return tasks[visit.task].field == tasks[task].field; };
            return std::tuple(evaluator.ways(member.progress.type, task).empty(),
                              evaluator.parts(task) > 1 && std::ranges::any_of(member.visits, in_same_field),
                              evaluator.clock(member.progress.type).beginning(member.progress.clock));
        };
        Member& first_free = *std::ranges::min_element(members, {}, rank);
        first_free.visits.push_back({task, evaluator.nearest_way(first_free.progress, task)});
        evaluator.visit(first_free.progress, first_free.visits.back());
    }
    Allocation allocation(evaluator.problem().machines.size());
    for (const Member& member : members)
        allocation[member.machine] = evaluator.cut_into_trips(member.machine, member.visits);
    return allocation;
}

}  // namespace

std::vector<Allocation> convoys(const Evaluator& evaluator, const Allocation& apart) {
    std::vector<Allocation> found;
    const std::vector<int> by_district = one_after_another(apart);
    for (std::vector<int> tour : {by_district, nearest_first(evaluator, by_district)}) {
        found.push_back(follow_together(evaluator, tour));
        std::ranges::reverse(tour);
        found.push_back(follow_together(evaluator, tour));
    }
    return found;
}

}  // namespace furrow
