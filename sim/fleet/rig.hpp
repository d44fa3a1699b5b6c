#pragma once

// A rig is one machine as it is at one moment of a replication.

#include "sim/fleet/setup.hpp"

namespace furrow::fleet {

/// Less than this is rounding error, not crop.
inline constexpr Mass crumb{1e-6};

/// What a rig is doing now. Its effects are applied when it ends or is interrupted, in proportion to the time spent.
struct Step {
    enum class Kind : std::uint8_t {
        stay,
        drive,   ///< Along `Rig::drive`.
        cross,   ///< Through a field to `Rig::heading`.
        follow,  ///< Along its path to `to_mark`.
        give,    ///< Standing, to the rig alongside.
        take,    ///< The other half of `follow` or `give`, which settles both.
        tip,
        refill,
        repair,
    };

    Kind kind = Kind::stay;
    Activity activity = Activity::parked;
    Time start;
    Time end = Time::never();
    Time alarm;  ///< The end, or an interruption that is certain to come before it.
    double to_mark = 0;
    Mass mass;      ///< To give or tip.
    Length length;  ///< To cross.
};

/// A road journey, which once begun is finished.
struct Drive {
    bool under_way = false;
    Journey journey;
    Seconds nominal;
    double luck = 1;  ///< The drawn factor on `nominal`.
    double done = 0;  ///< The fraction driven.
};

/// The leg that a rig is on. Along it time and crop are proportional to the mark, so most questions need no search.
struct Stride {
    double end = 0;  ///< As a mark.
    Seconds time;    ///< Of the whole leg.
    Mass crop;
};

/// Progress through a job.
struct Work {
    bool begun = false;
    bool on_path = false;  ///< The rig stands at `mark`, and has not left to unload or refill.
    double mark = 0;
    Totals done;  ///< At `mark`.
    Stride stride;
    double speed_factor = 1;
    Mass field_crop;     ///< As drawn, less what was lost.
    Mass crop;           ///< What the whole field would give if it were all like this patch.
    double stretch = 1;  ///< Of working time in this patch.
    int patch = 0;
    int patches = 1;
    double patch_end = 0;  ///< As a mark.
    double patch_mean = 1;
    int next_transfer = 0;
};

/// What a rig asks a transporter for.
struct Request {
    Spot where;
    Time needed;
    Mass amount;
    MassRate rate;
    bool chase = false;  ///< The transporter is to catch up with the moving harvester.
};

/// A request that has been made.
struct Call : Request {
    bool open = false;
    int serial = 0;
    CropIndex crop = 0;
    Time called;
};

/// What a transporter tells the dispatcher about itself.
struct Outlook {
    enum class Status : std::uint8_t { away, busy, free };

    Status status = Status::away;
    CropIndex crop = 0;
    int last_order = 0;  ///< The serial of the last order that it heard.
    Time free_at;
    Spot where;
    Mass load;
};

/// A place in a first-come queue for a bay or a mechanic.
struct Ticket {
    enum class Status : std::uint8_t { unwanted, waiting, served };

    Status status = Status::unwanted;
    MachineIndex behind = none;
};

struct Rig {
    MachineIndex index = 0;
    TypeIndex type_index = 0;
    const MachineType* type = nullptr;
    const TypeSpec* spec = nullptr;

    Step step;
    Spot spot;
    Spot heading;
    Drive drive;
    Mass load;
    CropIndex crop = 0;  ///< Of the load.
    bool departed = false;
    bool parked_for_good = false;

    Time check_clock_at;  ///< When its shift next starts or ends.
    bool off_duty = false;
    Time until_failure = Time::never();
    bool broken = false;
    Ticket ticket;
    std::uint32_t drives = 0;  ///< These two number its draws.
    std::uint32_t failures = 0;
    std::array<double, 8> road_luck{};  ///< Eight journeys share a key, which uses all the bits that it gives.

    Energy fuel;
    Seconds endurance;
    bool cold = true;
    bool owes_start = false;
    bool needs_refill = false;

    const JobSpec* job = nullptr;
    int next_job = 0;
    int end_job = 0;
    Work work;

    bool supplies = false;  ///< It may still need a transporter.
    Call call;
    Time call_due = Time::never();  ///< When, in the present step, it will make `next_call`.
    Request next_call;
    MachineIndex coming = none;     ///< The transporter that answers `call`.
    MachineIndex alongside = none;  ///< The transporter under its spout.
    bool just_unloaded = false;     ///< A transfer has run to its end since it last decided.

    MachineIndex serves = none;   ///< The rig for which it is `coming` or `alongside`.
    MachineIndex follows = none;  ///< The harvester that it last carried for.
    bool chasing = false;
    Spot chase_to;
    bool arrived = false;
    Outlook outlook;

    bool delivering = false;
    DepotIndex depot = none;  ///< Where it has booked room for `booked`.
    Mass booked;

    [[nodiscard]] Mass room() const { return type->capacity - load; }
    [[nodiscard]] bool loaded() const { return load > crumb; }
    [[nodiscard]] bool full() const { return room() <= crumb; }
};

}  // namespace furrow::fleet
