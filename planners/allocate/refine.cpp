#include "planners/allocate/refine.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "planners/search/routing/anneal.hpp"
#include "sim/study/threads.hpp"

namespace furrow::routing {
namespace {

/// Fixed, so that the result does not depend on the number of threads.
constexpr int trials_at_once = 4;
/// A simulation with more events than this counts as more than one trial.
constexpr double events_in_a_trial = 20000;
constexpr double proposal_steps = 100;
constexpr int most_twists = 3;

/// The mean, or the mean of the values around the percentile, which is steadier than one of them alone.
double measure(std::vector<double> values, const Yardstick& yardstick) {
    std::ranges::sort(values);
    const double middle = yardstick.percentile.value_or(0.5);
    const double reach = yardstick.percentile ? std::min({middle, 1 - middle, 0.1}) : 0.5;
    const auto rank = [&](double share) { return std::lround(share * static_cast<double>(values.size() - 1)); };
    double sum = 0;
    for (long i = rank(middle - reach); i <= rank(middle + reach); ++i) sum += values[i];
    return sum / static_cast<double>(rank(middle + reach) - rank(middle - reach) + 1);
}

}  // namespace

bool Verdict::beats(const Verdict& other) const {
    const bool same_score = std::abs(score - other.score) <= 1e-9 * std::abs(other.score);
    return std::tuple(excess, failures, same_score ? other.score : score, distance * (1 + 1e-9)) <
           std::tuple(other.excess, other.failures, other.score, other.distance);
}

Verdict judge(const Workbench& bench, const Allocation& allocation, const Yardstick& yardstick) {
    const Evaluation predicted = bench.evaluator.evaluate(allocation);
    if (!predicted.feasible()) return {.excess = predicted.excess};
    std::vector<Outcome> outcomes = bench.problem.simulate(allocation, yardstick.futures);
    const auto played = static_cast<double>(outcomes.size());
    const auto failed =
        static_cast<double>(std::erase_if(outcomes, [](const Outcome& outcome) { return outcome.failed(); }));
    if (outcomes.empty()) return {.failures = 1, .score = predicted.score};

    const auto over_futures = [&](const auto& figure) {
        std::vector<double> values(outcomes.size());
        std::ranges::transform(outcomes, values.begin(), figure);
        return measure(std::move(values), yardstick);
    };
    const Scenario& scenario = bench.problem.scenario;
    Verdict verdict{.failures = failed / played,
                    .score = over_futures(
                        [&](const Outcome& outcome) { return scenario.objective.score(goals_of(outcome.metrics)); }),
                    .distance = over_futures([](const Outcome& outcome) { return outcome.metrics[Metric::distance]; }),
                    .events = static_cast<double>(outcomes.front().events)};
    for (std::size_t field = 0; field < scenario.site.fields.size(); ++field) {
        verdict.finished.push_back(
            {over_futures([&](const Outcome& outcome) { return outcome.fields[field].finished_s; })});
    }
    return verdict;
}

void Refinery::consider(const Allocation& allocation) {
    if (allocation == best_) return;
    Verdict verdict = judge(bench_, allocation, yardstick_);
    if (verdict_ && !verdict.beats(*verdict_)) return;
    best_ = allocation;
    verdict_ = std::move(verdict);
}

Caution Refinery::observed_delays() const {
    const Evaluator& evaluator = bench_.evaluator;
    if (verdict_->finished.empty()) return {};
    Caution caution{.delays = std::vector<Seconds>(bench_.problem.tasks.size())};
    for (const MachineIndex machine : evaluator.workers()) {
        Progress progress = evaluator.start(machine);
        for (const std::vector<Visit>& trip : best_[machine]) {
            for (const Visit visit : trip) {
                evaluator.visit(progress, visit);
                // The simulation tells only when the last part of a shared field was done.
                if (evaluator.parts(visit.task) > 1) continue;
                const Work& work = evaluator.ways(progress.type, visit.task)[visit.way];
                const Seconds finished = verdict_->finished[bench_.problem.tasks[visit.task].field];
                // A field counts as finished before its last tank is emptied.
                const Mass tank = bench_.problem.scenario.types[progress.type].capacity;
                const Seconds last_unloading = work.unloading.si > 0
                                                   ? work.unloading * (std::fmod(work.crop.si, tank.si) / work.crop.si)
                                                   : Seconds{};
                const Seconds delay =
                    std::max(evaluator.clock(progress.type).reading(finished) + last_unloading - progress.clock, {});
                progress.clock += caution.delays[visit.task] = delay;
            }
            evaluator.go_home(progress);
        }
    }
    return caution;
}

Allocation Refinery::refine(Allowance allowance, const std::string& planner) {
    const auto tasks = static_cast<double>(bench_.problem.tasks.size());
    const double scale = std::min({1.0, tasks * tasks / 40, events_in_a_trial / (verdict_->events + 1)});
    allowance.steps = std::llround(static_cast<double>(allowance.steps) * scale);
    const int at_once = allowance.deadline.set() ? bench_.context.threads : trials_at_once;
    Curve curve{.planner = planner + ", simulated"};
    const auto note = [&](std::int64_t trials) {
        if (verdict_->finished.empty() ||
            (curve.y.size() > 1 && curve.y.back() == verdict_->score && allowance.spent(trials) < 1))
            return;
        curve.x.push_back(static_cast<double>(trials));
        curve.y.push_back(verdict_->score);
    };

    note(0);
    for (std::int64_t done = 0; verdict_->excess == 0 && allowance.spent(done) < 1; note(done += at_once)) {
        const Evaluator delayed(bench_.problem, observed_delays());
        const Problem problem = bench_.model.problem(delayed, bench_.problem.scenario.objective.weights);
        const std::vector<Route> start = bench_.model.routes_of(best_);
        std::vector<std::pair<Allocation, Verdict>> trials(at_once);
        study::on_threads(bench_.context.threads, at_once, [&](int number) {
            const Key key = bench_.key(planner + " trial", done + number);
            Stream random(bench_.key("trial size", done + number));
            // From a bare twist, which the predicted figures may wrongly frown on, to a thorough mending of it.
            const auto steps = static_cast<std::int64_t>(std::pow(random.uniform(), 2) * 3 * proposal_steps *
                                                         std::min(tasks / 100, 1.0));
            const Solution proposal = anneal(problem, {.start = start,
                                                       .allowance = {steps},
                                                       .key = key,
                                                       .descent = true,
                                                       .twists = random.below(most_twists)});
            auto& [allocation, verdict] = trials[number];
            allocation = bench_.model.allocation_of(proposal.routes);
            verdict = allocation == best_ ? *verdict_ : judge(bench_, allocation, yardstick_);
        });
        for (auto& [allocation, verdict] : trials) {
            if (!verdict.beats(*verdict_)) continue;
            best_ = std::move(allocation);
            verdict_ = std::move(verdict);
        }
    }
    if (!curve.x.empty()) bench_.context.notes.curves.push_back(std::move(curve));
    return best_;
}

}  // namespace furrow::routing
