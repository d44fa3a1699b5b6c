#include "planners/allocate/allocation_builder.hpp"

#include <algorithm>
#include <tuple>

#include "planners/allocate/infeasible.hpp"
#include "planners/allocate/nearest.hpp"
#include "planners/pipeline/paper_planner.hpp"

namespace furrow::papers {

Seconds fair_share_of(const Evaluator& evaluator) {
    const AllocateProblem& problem = evaluator.problem();
    Seconds share;
    for (int task = 0; task < std::ssize(problem.tasks); ++task) {
        double pace = 0;
        double able = 0;
        for (const MachineIndex machine : evaluator.workers()) {
            const std::vector<Work>& ways = evaluator.ways(problem.machines[machine].type, task);
            if (ways.empty()) continue;
            pace += 1 / ways[0].time.si;
            ++able;
        }
        share += Seconds{able / pace / static_cast<double>(evaluator.workers().size())};
    }
    return share;
}

AllocationBuilder::AllocationBuilder(const Evaluator& evaluator)
    : evaluator_(evaluator),
      progress_(evaluator.problem().machines.size()),
      holders_(evaluator.problem().tasks.size()),
      allocation_(progress_.size()) {
    restart();
}

void AllocationBuilder::restart() {
    std::ranges::fill(holders_, none);
    for (const MachineIndex machine : evaluator_.workers()) {
        progress_[machine] = evaluator_.start(machine);
        allocation_[machine].clear();
    }
}

bool AllocationBuilder::holds_other_part(MachineIndex machine, int task) const {
    const std::vector<Task>& tasks = evaluator_.problem().tasks;
    const int reach = evaluator_.parts(task) - 1;
    for (int other = std::max(task - reach, 0); other <= task + reach && other < std::ssize(tasks); ++other) {
        if (holders_[other] == machine && tasks[other].field == tasks[task].field) return true;
    }
    return false;
}

AllocationBuilder::Offer AllocationBuilder::offer_from(Progress progress, MachineIndex machine, int task) const {
    Offer offer{.machine = machine,
                .visit = {.task = task, .way = evaluator_.nearest_way(progress, task)},
                .new_trip = progress.trip_visits == 0};
    if (offer.visit.way == none) return offer;
    progress.goals = {};
    progress.excess = holds_other_part(machine, task) ? 1000 * day.si : 0;
    evaluator_.visit(progress, offer.visit);
    evaluator_.go_home(progress);
    offer.excess = progress.excess;
    offer.score = evaluator_.problem().scenario.objective.score(progress.goals);
    offer.home = {progress.goals[Goal::makespan]};
    return offer;
}

AllocationBuilder::Offer AllocationBuilder::carry_on(MachineIndex machine, int task) const {
    return offer_from(progress_[machine], machine, task);
}

AllocationBuilder::Offer AllocationBuilder::offer(MachineIndex machine, int task) const {
    const Offer onward = carry_on(machine, task);
    if (onward.excess == 0 || onward.new_trip || onward.visit.way == none) return onward;
    Progress at_home = progress_[machine];
    evaluator_.go_home(at_home);
    const Offer afresh = offer_from(at_home, machine, task);
    return afresh.excess < onward.excess ? afresh : onward;
}

void AllocationBuilder::accept(const Offer& offer) {
    if (offer.new_trip) {
        send_home(offer.machine);
        allocation_[offer.machine].emplace_back();
    }
    allocation_[offer.machine].back().push_back(offer.visit);
    evaluator_.visit(progress_[offer.machine], offer.visit);
    holders_[offer.visit.task] = offer.machine;
}

TripFiller::TripFiller(const Evaluator& evaluator)
    : evaluator_(evaluator), builder_(evaluator), worked_(evaluator.problem().machines.size()) {
    const bool hurried = evaluator.problem().scenario.objective.weights[Goal::makespan] > 0;
    if (hurried && evaluator.workers().size() > 1) fair_share_ = fair_share_of(evaluator);
}

void TripFiller::restart() {
    builder_.restart();
    std::ranges::fill(worked_, Seconds{});
    current_ = none;
}

Seconds TripFiller::time_of(const AllocationBuilder::Offer& offer) const {
    return evaluator_.ways(evaluator_.problem().machines[offer.machine].type, offer.visit.task)[offer.visit.way].time;
}

bool TripFiller::within_share(const AllocationBuilder::Offer& offer) const {
    return worked_[offer.machine] + time_of(offer) / 2 <= fair_share_;
}

bool TripFiller::admits(int task) const {
    if (current_ == none) return false;
    const AllocationBuilder::Offer offer = builder_.carry_on(current_, task);
    return offer.excess == 0 && within_share(offer);
}

bool TripFiller::visit(int task) {
    AllocationBuilder::Offer best = current_ == none ? AllocationBuilder::Offer{} : builder_.carry_on(current_, task);
    const bool hands_over = best.excess > 0 || !within_share(best);
    if (hands_over) {
        const bool trip_is_full = best.machine != none && best.visit.way != none && best.excess > 0 &&
                                  builder_.offer(current_, task).excess == 0;
        if (trip_is_full) builder_.send_home(current_);
        best = {};
        for (const MachineIndex machine : evaluator_.workers()) {
            const AllocationBuilder::Offer offer = builder_.offer(machine, task);
            if (std::tie(offer.excess, offer.score, offer.home) < std::tie(best.excess, best.score, best.home)) {
                best = offer;
            }
        }
    }
    builder_.accept(best);
    current_ = best.machine;
    worked_[current_] += time_of(best);
    return hands_over;
}

double TripFiller::cost() {
    const Evaluation result = evaluator_.evaluate(builder_.allocation());
    return result.feasible() ? result.score : infeasible_cost * (1 + result.excess);
}

const Allocation& TripFiller::fill(const optimise::Permutation& tasks) {
    restart();
    for (const int task : tasks) visit(task);
    return builder_.allocation();
}

Allocation within_limits(const Evaluator& evaluator, Allocation found, const std::string& planner, PlanNotes& notes) {
    const double excess = evaluator.evaluate(found).excess;
    if (excess == 0) return found;
    Allocation nearest = nearest_allocation(evaluator);
    require_feasible(evaluator, evaluator.evaluate(nearest).excess < excess ? nearest : found);
    notes.warnings.push_back("'" + planner +
                             "' found no plan within the hard limits, so this is the plan of 'nearest'.");
    return nearest;
}

}  // namespace furrow::papers
