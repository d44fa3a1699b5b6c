#include <fmt/core.h>

#include <algorithm>

#include "planners/builtin.hpp"
#include "planners/coverage/grid/driver.hpp"
#include "planners/coverage/grid/rules.hpp"
#include "planners/coverage/grid/solvers.hpp"

namespace furrow {
namespace grid {
namespace {

enum class Method { search, routing, flow };

constexpr std::string_view name_of(Method method) {
    return std::array{"grid-search", "grid-vrp", "grid-flow"}[static_cast<int>(method)];
}

bool model_fits(const Task& task, Method method) {
    return method == Method::routing ? routing_model_fits(task)
                                     : method == Method::search || flow_model_fits(task, Layers::one_per_tour);
}

Solution solve(const Task& task, Method method, const Budget& budget, std::uint64_t seed) {
    const auto search = [&](double time_share, double effort, std::uint64_t own_seed) {
        Budget own = budget.part(time_share);
        own.effort = budget.effort * effort;
        return search_tours(task, own, own_seed);
    };
    if (method == Method::search) return search(1, budget.time_limit ? 20 : 1, seed);

    Solution best = search(0.7, 1, seed);
    const bool fits = model_fits(task, method);
    if (method == Method::routing && fits) return solve_routing_model(task, std::move(best), budget);

    best = solve_flow_model(task, std::move(best), budget.part(0.5), Layers::pooled);
    if (best.proven()) return best;
    // Where the gap stays open, a longer search is likelier than CBC to find better tours.
    if (Solution second = search(fits ? 0.5 : 1, 4, seed + 1); second.cost < best.cost) {
        best.tours = std::move(second.tours);
        best.cost = second.cost;
    }
    return fits ? solve_flow_model(task, std::move(best), budget, Layers::one_per_tour) : best;
}

/// Plans one field: its patches one after another, nearest first.
class FieldPlan {
public:
    FieldPlan(const CoverageProblem& problem, const Settings& settings, Method method, PlanningContext& context)
        : problem_(problem),
          method_(method),
          context_(context),
          budget_{.effort = settings.effort, .time_limit = context.time_limit},
          gate_(problem.scenario.site.network.at(problem.gate)),
          side_(cell_side(problem, settings)),
          grounds_(grounds_of(problem)),
          tree_(problem.field.land, coverage::door_nearest(problem.field.land, gate_)),
          patches_(lay_patches(problem.field, grounds_, side_, context.notes.warnings)),
          rules_(problem, settings, patches_),
          drivers_(problem.machines, Driver({problem.field, problem.type, grounds_, tree_, gate_}, problem.type,
                                            rules_.field_load(), rules_.tank())) {}

    Coverage make() {
        for (const Patch& patch : patches_) cells_ += patch.task.size();
        int cells_left = cells_;
        for (auto next = patches_.begin(); next != patches_.end(); ++next) {
            const auto gap = [&](const Patch& patch) { return patch.distance_to(position_); };
            std::iter_swap(next, std::ranges::min_element(next, patches_.end(), {}, gap));
            Budget budget = budget_.part(static_cast<double>(next->task.size()) / cells_left);
            budget.effort = budget_.effort;
            cover(*next, budget);
            cells_left -= next->task.size();
        }
        Coverage paths = finish();
        report();
        return paths;
    }

private:
    static std::vector<coverage::Ground> grounds_of(const CoverageProblem& problem) {
        std::vector<coverage::Ground> grounds;
        for (const Polygon& part : problem.field.land) grounds.emplace_back(part, coverage::Land{}, problem.type);
        return grounds;
    }

    void cover(Patch& patch, const Budget& budget) {
        const int entry = patch.cell_nearest(position_);
        rules_.apply(patch, entry);
        Solution solution = solve(patch.task, method_, budget, context_.seed);
        too_large_ = too_large_ || (!model_fits(patch.task, method_) && !solution.proven());
        cost_ += solution.cost;
        bound_ += solution.bound;
        tours_ += static_cast<int>(solution.tours.size());
        for (const Tour& tour : solution.tours) {
            crossed_again_ += static_cast<int>(std::ranges::count(tour, false, &Visit::cuts));
        }

        const Itinerary itinerary = arrange(patch.task, std::move(solution.tours), entry, rules_.machines_in(patch));
        approach_steps_ += itinerary.approach_steps;
        steps_in_crop_ += itinerary.steps_in_crop;
        std::ranges::stable_sort(drivers_, {}, &Driver::load_cut);
        for (std::size_t machine = 0; machine < itinerary.machines.size(); ++machine) {
            for (const Outing& outing : itinerary.machines[machine]) drivers_[machine].drive(patch, outing);
        }
        position_ = patch.points[itinerary.machines.front().back().tour.back().cell];
    }

    Coverage finish() {
        Coverage paths;
        for (Driver& driver : drivers_) {
            if (driver.load_cut() == 0) continue;
            paths.push_back(driver.finish(gate_));
            turns_without_room_ += driver.turns_without_room();
            if (!rules_.unbroken()) continue;
            unload_when_full(paths.back(),
                             static_cast<double>(rules_.tank()) / static_cast<double>(rules_.field_load()));
        }
        return paths;
    }

    void report() const {
        PlanNotes& notes = context_.notes;
        const std::string& field = problem_.field.id;
        const double side = side_.si;
        const auto metres = [&](Cost cost) { return static_cast<double>(cost) * side / step_cost; };
        notes.proofs.push_back({std::string(name_of(method_)), field, metres(cost_), metres(bound_)});
        notes.remarks.push_back(fmt::format(
            "{}: {} cells of {:.3g} m in {} tour{}; {:.0f} m of re-crossing, {:.0f} m between tours, {:.0f} m through "
            "standing crop",
            field, cells_, side, tours_, tours_ == 1 ? "" : "s", crossed_again_ * side, approach_steps_ * side,
            steps_in_crop_ * side));
        if (too_large_) {
            notes.remarks.push_back(fmt::format("{}: too large for the full model of {}, so the gap may stay open",
                                                field, name_of(method_)));
        }
        if (turns_without_room_ > 0) {
            notes.warnings.push_back(
                fmt::format("In field '{}' there is no room for '{}' even to shunt at {} of its turns; the path pivots "
                            "on the spot there.",
                            field, problem_.type.id, turns_without_room_));
        }
    }

    const CoverageProblem& problem_;
    Method method_;
    PlanningContext& context_;
    Budget budget_;
    Point gate_;
    Length side_;
    std::vector<coverage::Ground> grounds_;
    coverage::PartTree tree_;
    std::vector<Patch> patches_;
    Rules rules_;
    std::vector<Driver> drivers_;
    Point position_ = gate_;

    Cost cost_ = 0;
    Cost bound_ = 0;
    int cells_ = 0;
    int tours_ = 0;
    int crossed_again_ = 0;
    int approach_steps_ = 0;
    int steps_in_crop_ = 0;
    int turns_without_room_ = 0;
    bool too_large_ = false;
};

template <Method method>
class GridPlanner final : public CoveragePlanner {
public:
    explicit GridPlanner(const Parameters& parameters) : settings_(parameters) {}

    [[nodiscard]] Coverage cover(const CoverageProblem& problem, PlanningContext& context) const override {
        return FieldPlan(problem, settings_, method, context).make();
    }

private:
    Settings settings_;
};

template <Method method>
void add_grid_planner(Registry& registry, const std::string& summary) {
    registry.add<CoveragePlanner, GridPlanner<method>>(
        {.name = std::string(name_of(method)), .summary = summary, .parameters = Settings::declared()});
}

}  // namespace
}  // namespace grid

void add_grid_planners(Registry& registry) {
    using grid::Method;
    grid::add_grid_planner<Method::search>(registry, "Tank-limited tours on a grid, by a search that suits any size.");
    grid::add_grid_planner<Method::routing>(registry, "Grid tours by Ali's routing model on CBC, for up to 100 cells.");
    grid::add_grid_planner<Method::flow>(registry, "Grid tours by Ali's flow model on CBC, for a few hectares.");
}

}  // namespace furrow
