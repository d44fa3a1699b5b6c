#include "planners/coverage/grid/rules.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace furrow::grid {
namespace {

/// How far one machine's tour may exceed an equal share, so that it can end where a pass does.
constexpr double leeway = 1.05;

/// Where a harvester that cannot be met in the crop takes its load; empty in continuous harvesting.
std::vector<Point> unloading_places(const CoverageProblem& problem) {
    const Field& field = problem.field;
    const Network& network = problem.scenario.site.network;
    const Unloading mode = problem.scenario.operation.unloading;
    if (mode == Unloading::self_haul) return {network.at(problem.gate)};
    if (mode != Unloading::field_edge) return {};
    std::vector<Point> places = field.unload_spots.empty() ? field.key_nodes : field.unload_spots;
    if (places.empty()) {
        for (const PlaceIndex gate : field.gates) places.push_back(network.at(gate));
    }
    return places;
}

void allow_only(Patch& patch, bool Cell::*allowed, const std::vector<Point>& places) {
    for (Cell& cell : patch.task.cells) cell.*allowed = places.empty();
    for (const Point place : places) patch.task.cells[patch.cell_nearest(place)].*allowed = true;
}

void require_near_cells(const Field& field, const std::vector<Point>& places, const std::vector<Patch>& patches) {
    for (const Point place : places) {
        const auto gap = [&](const Patch& patch) { return patch.distance_to(place); };
        const Patch& nearest = *std::ranges::min_element(patches, {}, gap);
        if (gap(nearest) <= 50 + nearest.side) continue;
        throw InputError(field.origin,
                         fmt::format("A tour start or end of field '{}' lies {:.0f} m from the nearest cell.", field.id,
                                     gap(nearest)),
                         "Give points in the field or on its boundary, as x then y.");
    }
}

Load heaviest_cell(const Task& task) { return std::ranges::max(task.cells, {}, &Cell::load).load; }

}  // namespace

Settings::Settings(const Parameters& parameters)
    : cell_size{parameters.number("cell_size")},
      turn_cost(std::llround(parameters.number("turn_penalty") * step_cost)),
      fill(parameters.number("fill")),
      spare_tours(parameters.whole("spare_tours")),
      linked(parameters.whole("linked") != 0),
      effort(parameters.number("effort")) {}

std::vector<Parameter> Settings::declared() {
    return {
        {.name = "cell_size",
         .max = 100,
         .help = "The side of a cell in metres, up to the working width; 0 is that width."},
        {.name = "turn_penalty",
         .fallback = 2,
         .max = 100,
         .help = "The cost of a quarter turn in cell sides, to one decimal."},
        {.name = "fill",
         .fallback = 1,
         .min = 0.1,
         .max = 1,
         .help = "The share of the tank that a tour is planned to fill at most."},
        {.name = "spare_tours", .max = 1000, .whole = true, .help = "Tours allowed beyond those that the crop needs."},
        {.name = "linked",
         .max = 1,
         .whole = true,
         .help = "1 starts each tour where the last one ended, in continuous harvesting; 0 starts it anywhere."},
        {.name = "effort",
         .fallback = 1,
         .min = 0.01,
         .max = 1000,
         .help = "A factor on the planner's count of steps."},
    };
}

Length cell_side(const CoverageProblem& problem, const Settings& settings) {
    const Length width = problem.type.width;
    if (settings.cell_size > width * (1 + 1e-9)) {
        throw InputError(problem.scenario.planner(Slot::coverage).origin,
                         fmt::format("Cells of {:g} m are wider than '{}' works, so strips would be left standing.",
                                     settings.cell_size.si, problem.type.id),
                         fmt::format("Give a `cell_size` of at most {:g}, or leave it out.", width.si));
    }
    return settings.cell_size.si > 0 ? settings.cell_size : width;
}

Rules::Rules(const CoverageProblem& problem, const Settings& settings, const std::vector<Patch>& patches)
    : problem_(problem),
      settings_(settings),
      starts_(problem.field.layout.tour_starts),
      ends_(problem.field.layout.tour_ends) {
    require_near_cells(problem.field, starts_, patches);
    require_near_cells(problem.field, ends_, patches);
    Load heaviest = 0;
    for (const Patch& patch : patches) {
        field_load_ += patch.task.total_load();
        heaviest = std::max(heaviest, heaviest_cell(patch.task));
    }
    const Mass crop = problem.field.crop_mass();
    const bool has_tank = problem.type.capacity.si > 0 && crop.si > 0;
    const double tank_share = has_tank ? std::min(problem.type.capacity * settings.fill / crop, 1.0) : 1;
    tank_ = static_cast<Load>(tank_share * static_cast<double>(field_load_) + 1e-6);
    if (tank_ < heaviest) {
        throw InputError(
            problem.type.origin,
            fmt::format("One cell of field '{}' yields {:.0f} kg, which overfills the tank of '{}'.", problem.field.id,
                        crop.si * static_cast<double>(heaviest) / static_cast<double>(field_load_), problem.type.id),
            "Check the capacity and the yield, or give the planner a smaller `cell_size`.");
    }

    // A harvester that has driven to its transporter has to drive back, so its next tour starts there.
    const std::vector<Point> parked = has_tank ? unloading_places(problem) : std::vector<Point>{};
    if (ends_.empty()) ends_ = parked;
    if (starts_.empty() && !parked.empty()) starts_ = ends_;
    unbroken_ = !has_tank || (settings.linked && ends_.empty());
}

int Rules::machines_in(const Patch& patch) const {
    const double share = static_cast<double>(patch.task.total_load()) / static_cast<double>(field_load_);
    return std::clamp(static_cast<int>(std::lround(problem_.machines * share)), 1, patch.task.size());
}

void Rules::apply(Patch& patch, int entry) const {
    allow_only(patch, &Cell::start, unbroken_ && starts_.empty() ? std::vector{patch.points[entry]} : starts_);
    allow_only(patch, &Cell::end, ends_);
    patch.task.turn_cost = settings_.turn_cost;
    limit_tours(patch.task, machines_in(patch));
}

void Rules::limit_tours(Task& task, int machines) const {
    const Load total = task.total_load();
    task.capacity = unbroken_ ? total : std::min(tank_, total);
    task.tours = tours_needed(task) + (unbroken_ ? 0 : settings_.spare_tours);
    if (machines > 1) {
        // Every machine gets as many tours, and none of them is much above an equal share.
        task.tours = (task.tours + machines - 1) / machines * machines;
        const auto share = static_cast<Load>(leeway * static_cast<double>(total) / task.tours);
        task.capacity = std::min(task.capacity, std::max(share, total / task.tours + heaviest_cell(task)));
    }
    task.tours = std::min(task.tours, task.size());
}

}  // namespace furrow::grid
