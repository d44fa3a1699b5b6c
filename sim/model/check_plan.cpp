#include "sim/model/check_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/model/check_path.hpp"
#include "sim/model/costs.hpp"

namespace furrow {
namespace {

/// Planners add the same terms in other orders, so a limit that is met exactly may be passed by rounding.
template <class Amount>
bool exceeds(Amount amount, Amount limit) {
    return amount.si > limit.si * (1 + 1e-9) + 1e-6;
}

std::string duration_text(Seconds span) {
    return span < hour ? fmt::format("{:.1f} s", span.si) : fmt::format("{:.3f} h", span / hour);
}

class PlanCheck {
public:
    PlanCheck(const Scenario& scenario, const Plan& plan)
        : scenario_(scenario), plan_(plan), machines_(scenario.machines()), tallies_(scenario.site.fields.size()) {}

    std::vector<Violation> run() && {
        if (plan_.trips.size() != machines_.size()) {
            add(Kind::assignment, "plan",
                fmt::format("it has {} machines, and the scenario has {}.", plan_.trips.size(), machines_.size()));
            return std::move(found_);
        }
        for (std::size_t i = 0; i < machines_.size(); ++i) check_machine(machines_[i], plan_.trips[i]);
        for (std::size_t i = 0; i < tallies_.size(); ++i) check_field(scenario_.site.fields[i], tallies_[i]);
        return std::move(found_);
    }

private:
    using Kind = Violation::Kind;

    /// What all jobs in one field come to.
    struct Tally {
        int jobs = 0;
        int sound_jobs = 0;
        double share = 0;
        Area swept;
        Seconds work_time;
        Seconds first_start = Seconds::unlimited();
    };

    /// The earliest that a machine can be anywhere: nothing holds it up but windows and refills.
    struct Progress {
        Seconds now;
        PlaceIndex at = 0;
        Seconds in_fields;  ///< On this trip.
        Mass crop;          ///< Likewise.
    };

    void add(Kind kind, const std::string& where, const std::string& what) {
        found_.push_back({kind, where + ": " + what});
    }

    void check_machine(const Machine& machine, const std::vector<Trip>& trips) {
        const MachineType& type = scenario_.types[machine.type];
        Seconds now = type.available.from;
        for (std::size_t i = 0; i < trips.size(); ++i) {
            if (i > 0) now += refill_time(type, {});
            now = check_trip(type, trips[i], now, fmt::format("{}, trip {}", machine.id, i + 1));
        }
        if (trips.empty() || !exceeds(now, type.available.to)) return;
        add(Kind::limit, machine.id,
            fmt::format("it cannot be home before {}, and is available only until {}.", duration_text(now),
                        duration_text(type.available.to)));
    }

    /// Returns when the machine is home.
    Seconds check_trip(const MachineType& type, const Trip& trip, Seconds leaves, const std::string& where) {
        if (trip.empty()) add(Kind::assignment, where, "it has no fields.");
        Progress progress{.now = leaves, .at = scenario_.home_of(type)};
        for (const Job& job : trip) {
            if (check_job(type, job, where)) work(type, job, progress);
        }
        drive(type, scenario_.home_of(type), progress);

        if (exceeds(progress.in_fields, type.endurance)) {
            add(Kind::limit, where,
                fmt::format("its {} in fields exceed the endurance of {}.", duration_text(progress.in_fields),
                            duration_text(type.endurance)));
        }
        const Operation& operation = scenario_.operation;
        if (operation.whole_loads && operation.unloading == Unloading::self_haul &&
            type.kind == MachineKind::harvester && exceeds(progress.crop, type.capacity)) {
            add(Kind::limit, where,
                fmt::format("its {:.1f} kg of crop exceed the capacity of {:.1f} kg, and whole_loads is set.",
                            progress.crop.si, type.capacity.si));
        }
        return progress.now;
    }

    /// Returns whether the job is sound enough to be timed.
    bool check_job(const MachineType& type, const Job& job, const std::string& trip) {
        if (job.field < 0 || job.field >= std::ssize(tallies_)) {
            add(Kind::assignment, trip, fmt::format("there is no field at position {}.", job.field));
            return false;
        }
        const Field& field = scenario_.site.fields[job.field];
        const std::string where = fmt::format("{}, field {}", trip, field.id);
        const auto refuse = [&](Kind kind, const std::string& what) {
            add(kind, where, what);
            return false;
        };
        const auto is_gate = [&](PlaceIndex place) { return std::ranges::count(field.gates, place) > 0; };

        ++tallies_[job.field].jobs;
        if (!type.works_fields()) return refuse(Kind::assignment, "a transporter is dispatched and has no trips.");
        if (!can_work(type, field)) return refuse(Kind::assignment, "the field's crop or crew rules this machine out.");
        if (!job.path) return refuse(Kind::path, "the job has no path.");
        if (!is_gate(job.entry) || !is_gate(job.exit)) {
            return refuse(Kind::assignment, "the entry or the exit is not one of the field's gates.");
        }
        bool sound = true;
        for (const Violation& violation : check_path(scenario_.site, type, job)) {
            add(violation.kind, where, violation.text);
            sound = sound && violation.kind != Kind::path;
        }
        return sound;
    }

    void drive(const MachineType& type, PlaceIndex to, Progress& progress) const {
        const Length length = scenario_.site.network.journey(progress.at, to).length;
        const Mass load = scenario_.operation.unloading == Unloading::self_haul ? progress.crop : Mass{};
        progress.now += road_time(type, length, load);
        progress.at = to;
    }

    void work(const MachineType& type, const Job& job, Progress& progress) {
        const Field& field = scenario_.site.fields[job.field];
        const Totals& totals = job.path->totals();
        drive(type, job.entry, progress);
        const Seconds start = std::max(progress.now, field.window.opens);
        const Mass crop = type.kind == MachineKind::harvester ? field.crop_mass() * totals.share : Mass{};
        const Seconds time =
            totals.work_time * work_stretch(type, totals.work_time, crop) + totals.turn_time + totals.transit_time;
        progress = {.now = start + time,
                    .at = job.exit,
                    .in_fields = progress.in_fields + time,
                    .crop = progress.crop + crop * (1 - crop_loss(field, start))};

        Tally& tally = tallies_[job.field];
        ++tally.sound_jobs;
        tally.share += totals.share;
        tally.swept += totals.work_length * type.width;
        tally.work_time += totals.work_time;
        tally.first_start = std::min(tally.first_start, start);
    }

    void check_field(const Field& field, const Tally& tally) {
        const std::string where = "field " + field.id;
        if (tally.jobs == 0) add(Kind::assignment, where, "no machine works it.");
        if (tally.jobs == 0 || tally.sound_jobs < tally.jobs) return;

        if (std::abs(tally.share - 1) > 1e-6) {
            add(Kind::path, where, fmt::format("the shares of its crop add up to {:.6g}, not to 1.", tally.share));
        }
        // Corners and strips too tight for the machine stay unworked, so a boundary gets a wide allowance.
        if ((field.form == Field::Form::boundary && tally.swept < field.area * 0.5) ||
            (field.form == Field::Form::area && exceeds(field.area, tally.swept))) {
            add(Kind::course, where,
                fmt::format("its work legs sweep only {:.1f}% of its area.", 100 * (tally.swept / field.area)));
        }
        if (field.form == Field::Form::work_time && exceeds(field.work_time, tally.work_time)) {
            add(Kind::course, where,
                fmt::format("its work legs take {}, but its work_time is {}.", duration_text(tally.work_time),
                            duration_text(field.work_time)));
        }
        if (field.window.hard && exceeds(tally.first_start, field.window.closes)) {
            add(Kind::limit, where,
                fmt::format("work cannot start before {}, and its hard window closes at {}.",
                            duration_text(tally.first_start), duration_text(field.window.closes)));
        }
    }

    const Scenario& scenario_;
    const Plan& plan_;
    std::vector<Machine> machines_;
    std::vector<Tally> tallies_;
    std::vector<Violation> found_;
};

}  // namespace

std::vector<Violation> check_plan(const Scenario& scenario, const Plan& plan) {
    return PlanCheck(scenario, plan).run();
}

std::string list_of(const std::vector<Violation>& violations) {
    std::string lines;
    for (const Violation& violation : violations) lines += "\n  - " + violation.text;
    return lines;
}

}  // namespace furrow
