// The records of checkpoint format 1. Its layout is spelt out here in plain numbers and strings, so that today's
// structs can change freely. A list is its length in 64 bits and then its items; an optional is a byte and then,
// unless that is 0, its value.

#include <algorithm>
#include <array>

#include "api/stored/stored_work.hpp"

namespace furrow::api {
namespace format_1 {

using study::Unpacker;

constexpr auto metrics = std::to_array<std::string_view>(
    {"makespan_s",   "working_s",      "turning_s",      "transfer_s",     "harvester_wait_s", "distance_m",
     "delivered_kg", "fuel_l",         "energy_j",       "cost",           "lateness_s",       "fuel_idle_l",
     "fuel_work_l",  "fuel_road_l",    "fuel_empty_l",   "electricity_j",  "cost_distance",    "cost_fixed",
     "cost_hourly",  "cost_fuel",      "cost_penalties", "cost_crop_loss", "crop_lost_kg",     "window_wait_s",
     "depot_wait_s", "weather_wait_s", "repair_s",       "breakdowns",     "refills",          "unloads",
     "deliveries",   "radio_retries"});

constexpr std::array activities{Activity::drive,       Activity::work,       Activity::turn,         Activity::wait,
                                Activity::wait_window, Activity::wait_depot, Activity::wait_weather, Activity::unload,
                                Activity::refuel,      Activity::repair,     Activity::rest,         Activity::parked};

constexpr std::array goals{Goal::makespan, Goal::cost,     Goal::fuel,   Goal::energy,
                           Goal::distance, Goal::transfer, Goal::turning};

constexpr std::array leg_kinds{LegKind::work, LegKind::turn, LegKind::transit};
constexpr std::array curve_kinds{Curve::Kind::convergence, Curve::Kind::direction};
constexpr std::array engines{Engine::simgrid, Engine::calendar};

double number(Unpacker& bytes) { return bytes.next<double>(); }
std::int32_t index(Unpacker& bytes) { return bytes.next<std::int32_t>(); }
std::uint64_t count(Unpacker& bytes) { return bytes.next<std::uint64_t>(); }
std::string text(Unpacker& bytes) { return bytes.next<std::string>(); }
bool flag(Unpacker& bytes) { return bytes.next<std::uint8_t>() != 0; }

template <class Read>
auto list(Unpacker& bytes, Read read_item) {
    std::vector<decltype(read_item(bytes))> items;
    for (std::uint64_t left = count(bytes); left > 0; --left) items.push_back(read_item(bytes));
    return items;
}

template <class Read>
auto maybe(Unpacker& bytes, Read read) {
    return flag(bytes) ? std::optional(read(bytes)) : std::nullopt;
}

// Members in braces are evaluated from left to right, which is the order of their bytes.

Setting setting(Unpacker& bytes) { return {.key = text(bytes), .value = text(bytes)}; }

study::Recipe recipe(Unpacker& bytes) {
    study::Recipe found;
    found.scenario = index(bytes);
    found.set = list(bytes, setting);
    found.saved_plan = index(bytes);
    found.plan_seed = count(bytes);
    found.speculative = flag(bytes);
    return found;
}

StoredTask task(std::string_view record) {
    Unpacker bytes(record);
    StoredTask found;
    found.simulates = flag(bytes);
    text(bytes);  // The fingerprint of the inputs, which the manifest has vouched for.
    found.deadline_s = maybe(bytes, number);
    found.trial.recipe = recipe(bytes);
    found.trial.engine = engines.at(index(bytes));
    found.trial.replications = {.first = count(bytes), .count = count(bytes)};
    found.trial.with_fields = flag(bytes);
    found.trial.only_source = maybe(bytes, text);
    return found;
}

Goals goal_values(Unpacker& bytes) {
    Goals values;
    for (const Goal goal : goals) values[goal] = number(bytes);
    return values;
}

Curve curve(Unpacker& bytes) {
    return {.kind = curve_kinds.at(index(bytes)),
            .planner = text(bytes),
            .field = text(bytes),
            .x = list(bytes, number),
            .y = list(bytes, number)};
}

Proof proof(Unpacker& bytes) {
    return {.planner = text(bytes), .field = text(bytes), .cost = number(bytes), .bound = number(bytes)};
}

Point point(Unpacker& bytes) { return {.x = number(bytes), .y = number(bytes)}; }

Leg leg(Unpacker& bytes) {
    return {.kind = leg_kinds.at(index(bytes)),
            .points = list(bytes, point),
            .length = {number(bytes)},
            .time = {number(bytes)},
            .share = number(bytes),
            .traction = {.empty = {number(bytes)}, .full = {number(bytes)}},
            .detour = number(bytes),
            .unload_after = flag(bytes)};
}

Job job(Unpacker& bytes) {
    Job found{.field = index(bytes), .entry = index(bytes), .exit = index(bytes)};
    const std::string packed_legs = text(bytes);
    Unpacker legs(packed_legs);
    found.path = std::make_shared<const Path>(list(legs, leg));
    return found;
}

Trip trip(Unpacker& bytes) { return list(bytes, job); }
std::vector<Trip> trips_of_a_machine(Unpacker& bytes) { return list(bytes, trip); }

std::optional<Plan> plan(std::string_view record) {
    Unpacker bytes(record);
    recipe(bytes);
    if (const std::string infeasible = text(bytes); !infeasible.empty()) return std::nullopt;
    Plan found;
    found.predicted = maybe(bytes, goal_values);
    found.notes.warnings = list(bytes, text);
    found.notes.remarks = list(bytes, text);
    found.notes.curves = list(bytes, curve);
    found.notes.proofs = list(bytes, proof);
    found.notes.front = list(bytes, goal_values);
    found.notes.chosen = index(bytes);
    found.trips = list(bytes, trips_of_a_machine);
    return found;
}

Failure failure(Unpacker& bytes) { return {.replication = count(bytes), .cause = text(bytes)}; }

Budget budget(Unpacker& bytes) {
    Budget found;
    for (const Activity activity : activities) found.seconds[static_cast<std::size_t>(activity)] = number(bytes);
    found.fuel_l = number(bytes);
    found.cost = number(bytes);
    return found;
}

study::FieldSums field_sums(Unpacker& bytes) {
    return {.finished_s = number(bytes), .lateness_s = number(bytes), .late = count(bytes)};
}

study::Column column(Unpacker& bytes) {
    const std::uint64_t rows = count(bytes);
    const double only_value = number(bytes);
    const std::vector<double> values = list(bytes, number);
    study::Column found;
    for (std::uint64_t row = 0; row < rows; ++row) found.add(values.empty() ? only_value : values.at(row));
    return found;
}

std::optional<study::Sample> sample(std::string_view record) {
    Unpacker bytes(record);
    study::Sample found;
    found.first = count(bytes);
    found.trace_hashes = list(bytes, count);
    found.failures = list(bytes, failure);
    found.budgets = list(bytes, budget);
    found.fields = list(bytes, field_sums);
    std::array<study::Column, metrics.size()> columns;
    for (study::Column& stored : columns) stored = column(bytes);
    for (std::size_t i = 0; i < metric_info.size(); ++i) {
        const auto* const stored = std::ranges::find(metrics, metric_info[i].key);
        if (stored == metrics.end()) return std::nullopt;  // Zeros in its place would be wrong figures.
        found.columns[i] = std::move(columns[stored - metrics.begin()]);
    }
    return found;
}

}  // namespace format_1

const CheckpointFormat checkpoint_format_1{.task = format_1::task, .plan = format_1::plan, .sample = format_1::sample};

}  // namespace furrow::api
