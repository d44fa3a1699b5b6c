#pragma once

// What every replication of an experiment shares: the scenario and plan, arranged for look-up.

#include <vector>

#include "sim/fleet/simulate.hpp"

namespace furrow::fleet {

/// Crops are numbered; fields that name none share a number too.
using CropIndex = int;

/// Where a machine stands: at a depot or a gate, or in a field that it entered by a gate.
struct Spot {
    PlaceIndex place = 0;
    FieldIndex field = none;
    Point at;
    Length depth;       ///< The way to the gate inside the field.
    double detour = 1;  ///< That way over the straight line.
};

/// A job of the plan.
struct JobSpec {
    const Path* path = nullptr;
    double end = 0;  ///< The path's last mark.
    const Field* field = nullptr;
    Spot entry;
    Spot exit;
    CropIndex crop = 0;
    int part = 0;  ///< Among the jobs in its field.
    std::uint64_t field_entity = 0;
    bool ends_trip = false;
    Length reach;                   ///< The greatest depth of any point of the path.
    std::vector<double> transfers;  ///< The marks of planned transfer points.
    Seconds notice;                 ///< How long a transporter needs from its depot to any of them.
    Seconds planned_end;            ///< If its machine only drove and worked.
};

struct TypeSpec {
    const MachineType* type = nullptr;
    Spot home;
    bool burns = false;      ///< It has fuel rates or a body, so that energy must be counted.
    bool has_range = false;  ///< Fuel or endurance can send it home.
    bool returns_to_field = false;
    std::vector<bool> carries;         ///< By crop.
    std::vector<MachineIndex> takers;  ///< The transporters that it may unload into.
    std::vector<TypeIndex> taker_types;
    std::vector<MachineIndex> harvesters;  ///< Those with work whose crop it may come to carry.
};

struct MachineSpec {
    std::string id;
    std::uint64_t entity = 0;
    TypeIndex type = 0;
    int first_job = 0;
    int end_job = 0;
    int rank = 0;  ///< See `UnloadCall`.
    int peers = 1;
};

struct Setup {
    /// Throws `InputError` if the experiment is too large to simulate.
    Setup(const Experiment& experiment, std::uint64_t replications);

    [[nodiscard]] Journey journey(PlaceIndex from, PlaceIndex to) const {
        if (tabled_places == 0) return scenario.site.network.journey(from, to);
        return {{lengths[to * tabled_places + from]}, {efforts[to * tabled_places + from]}};
    }

    const Scenario& scenario;
    const DispatchRule& dispatch;
    bool weighs_busy;
    std::uint64_t seed;
    std::vector<std::string> crops;
    std::vector<TypeSpec> types;
    std::vector<MachineSpec> machines;
    std::vector<JobSpec> jobs;  ///< By machine, trip and position.
    std::vector<Spot> depots;
    std::vector<MachineIndex> returners;  ///< Transporters that return to the field.
    /// Every journey, by destination, if the site is small and the replications many enough for a table to pay.
    /// Lengths are kept apart because the dispatcher reads many of them at each call.
    std::vector<double> lengths;
    std::vector<double> efforts;
    int tabled_places = 0;
};

/// A replication is refused beyond this many events, and fails beyond this much simulated time.
inline constexpr std::uint64_t most_events = 50'000'000;
inline constexpr Seconds longest_run = day * 3653;

[[noreturn]] void refuse_as_too_long(const Scenario& scenario);

}  // namespace furrow::fleet
