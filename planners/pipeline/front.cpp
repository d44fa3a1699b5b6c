#include "planners/pipeline/front.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace furrow::pipeline {
namespace {

/// Every way to deal `parts` out among the goals from `first` on, added to `blend`.
void deal_weights(const std::vector<Goal>& goals, std::size_t first, int parts, Goals blend, std::vector<Goals>& all) {
    if (first + 1 == goals.size()) {
        blend[goals[first]] = parts;
        all.push_back(blend);
        return;
    }
    for (int mine = parts; mine >= 0; --mine) {
        blend[goals[first]] = mine;
        deal_weights(goals, first + 1, parts - mine, blend, all);
    }
}

/// 5 blends of two goals, 7 of three, and every pair of four or more.
std::vector<Goals> blends_of(const std::vector<Goal>& goals) {
    const int parts = goals.size() == 2 ? 6 : goals.size() == 3 ? 3 : 2;
    std::vector<Goals> blends;
    deal_weights(goals, 0, parts, {}, blends);
    std::erase_if(blends, [&](const Goals& blend) { return std::ranges::max(blend.values) == parts; });
    return blends;
}

/// The spread of a goal over the plans, or its size if they agree.
double scale_of(Goal goal, const std::vector<Plan>& plans) {
    const auto figure = [&](const Plan& plan) { return plan.predicted.value_or(Goals{})[goal]; };
    const auto [least, most] = std::ranges::minmax_element(plans, {}, figure);
    const double spread = figure(*most) - figure(*least);
    return spread > 1e-9 * figure(*most) ? spread : figure(*most) > 0 ? figure(*most) : 1;
}

Plan best_compromise_of(const Objective& objective, std::vector<Plan> plans) {
    std::vector<optimise::Costs> costs;
    costs.reserve(plans.size());
    for (const Plan& plan : plans) costs.push_back(listed_costs(objective, plan.predicted.value_or(Goals{})));

    std::vector<int> members;
    std::vector<optimise::Costs> member_costs;
    std::vector<Goals> front;
    const std::vector<std::vector<int>> fronts = optimise::sort_into_fronts(costs);
    for (const int i : fronts.front()) {
        if (std::ranges::count(member_costs, costs[i]) > 0) continue;
        members.push_back(i);
        member_costs.push_back(costs[i]);
        front.push_back(plans[i].predicted.value_or(Goals{}));
    }
    const int chosen = optimise::best_compromise(member_costs);
    Plan plan = std::move(plans[members[chosen]]);
    plan.notes.front = std::move(front);
    plan.notes.chosen = chosen;
    return plan;
}

}  // namespace

optimise::Costs listed_costs(const Objective& objective, const Goals& figures) {
    optimise::Costs costs;
    for (const Goal goal : objective.front) costs.each.push_back(static_cast<float>(figures[goal]));
    return costs;
}

Plan sweep_weights(const Objective& objective, const PlanFor& plan_for) {
    std::vector<Goals> blends = blends_of(objective.front);
    int runs_left = static_cast<int>(objective.front.size() + blends.size());
    std::vector<Plan> plans;
    Plan unfinished;
    const auto run = [&](const Goals& weights) {
        Plan plan = plan_for(weights, runs_left--);
        (plan.predicted ? plans.emplace_back() : unfinished) = std::move(plan);
    };
    for (const Goal goal : objective.front) {
        Goals alone;
        alone[goal] = 1;
        run(alone);
    }
    if (plans.empty()) return unfinished;

    // Weights are in units of the first goal, so that scores and curves keep its size.
    const double unit = scale_of(objective.front.front(), plans);
    for (Goals& blend : blends) {
        double parts = 0;
        for (const double part : blend.values) parts += part;
        for (const Goal goal : objective.front) blend[goal] *= unit / scale_of(goal, plans) / parts;
    }
    for (const Goals& blend : blends) run(blend);
    return best_compromise_of(objective, std::move(plans));
}

void announce_front(const Objective& objective, PlanNotes& notes) {
    if (notes.chosen < 0 || notes.chosen >= std::ssize(notes.front)) {
        notes.chosen = none;
        return;
    }
    const Goals chosen = notes.front[notes.chosen];
    std::ranges::stable_sort(notes.front, {},
                             [&](const Goals& member) { return listed_costs(objective, member).each; });
    notes.chosen = static_cast<int>(std::ranges::find(notes.front, chosen) - notes.front.begin());

    notes.remarks.insert(notes.remarks.begin(),
                         notes.front.size() == 1
                             ? "The Pareto front has one member: this plan is the best found by every goal."
                             : fmt::format("This plan is member {} of the {} on the Pareto front, the best compromise.",
                                           notes.chosen + 1, notes.front.size()));
}

}  // namespace furrow::pipeline
