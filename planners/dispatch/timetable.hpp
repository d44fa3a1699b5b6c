#pragma once

// Which transporter meets which of the harvesters' coming needs.

#include <vector>

#include "planners/dispatch/haulage.hpp"
#include "planners/dispatch/need.hpp"

namespace furrow::dispatch {

/// A transporter with this share of its capacity or more goes to tip.
inline constexpr double as_good_as_full = 0.97;

/// One transfer of the timetable.
struct Meeting {
    MachineIndex harvester = 0;
    MachineIndex transporter = 0;
    Need need;
    Mass brings;              ///< The transporter's load when it becomes free for this.
    bool tips_first = false;  ///< It takes that load to `depot_before`, and comes empty.
    DepotIndex depot_before = none;
    DepotIndex depot_after = none;  ///< If the transfer fills it.
    Seconds free_at;                ///< When the transporter is expected to be free for this,
    Seconds free_by;                ///< and the latest that would not make the harvester wait, or wait longer.
    Seconds leaves;                 ///< When it should set out, with time in hand.
    Seconds start;
    Seconds sooner;  ///< By this much the start is brought forward, to be in time for the transporter's next meeting.

    int harvesters_next = none;  ///< Positions in the timetable.
    int transporters_next = none;
};

/// Goes through the needs of all harvesters in the order in which they fall due, and gives each to the transporter
/// that suits it best, counting all that it has been given before. It is drawn up from reports, and then extended only
/// as far as is needed to tell the free transporters what to do.
class Timetable {
public:
    explicit Timetable(const fleet::Facts& facts);

    /// Starts afresh, with the transfers that transporters have already been sent to.
    void draw_up(const fleet::FleetView& fleet);
    /// Gives out needs until the transporter has a meeting, but only those that it is time to think about.
    void find_work_for(MachineIndex transporter, Seconds now) {
        while (lines_[transporter].first == none && next_to_consider_ <= now) give_out(*open_);
    }
    /// Likewise until it has one more after that, which may bring the first forward.
    void look_beyond(MachineIndex transporter);
    /// When a need that has no transporter yet comes within a round trip.
    [[nodiscard]] Seconds next_to_consider() const { return next_to_consider_; }
    /// The longest round trip of any job.
    [[nodiscard]] Seconds longest_notice() const;

    /// A machine's first meeting that has not been ordered, or null.
    [[nodiscard]] const Meeting* next_meeting(MachineIndex machine) const {
        return lines_[machine].first == none ? nullptr : &meetings_[lines_[machine].first];
    }
    /// Takes off a meeting that is the next of both its machines.
    void mark_ordered(const Meeting& meeting);

    /// Whether the machine was working or on duty when the timetable was drawn up.
    [[nodiscard]] bool knows(MachineIndex machine) const { return lines_[machine].slot != none; }
    /// For a machine that it knows: a harvester's first need, or a transporter's load and time, after all its meetings.
    [[nodiscard]] const Need& open_need(MachineIndex harvester) const { return givers_[lines_[harvester].slot].need; }
    [[nodiscard]] Mass last_load(MachineIndex transporter) const { return carriers_[lines_[transporter].slot].load; }
    [[nodiscard]] Seconds last_free_at(MachineIndex transporter) const {
        return carriers_[lines_[transporter].slot].free_at;
    }

    [[nodiscard]] const std::vector<MachineIndex>& harvesters() const { return harvesters_; }
    /// Those that take from harvesters, as trucks do not.
    [[nodiscard]] const std::vector<MachineIndex>& transporters() const { return transporters_; }
    [[nodiscard]] const Haulage& haulage() const { return haulage_; }

private:
    struct Giver {
        MachineIndex machine = 0;
        Need need;
    };

    /// A transporter after its last meeting.
    struct Carrier {
        MachineIndex machine = 0;
        TypeIndex type = 0;
        Mass capacity;
        Seconds free_at;
        fleet::Spot where;
        Mass load;
        fleet::CropIndex crop = 0;
        Haul haul;               ///< If it took that load away.
        Seconds driving_before;  ///< That lies before `free_at`, and makes that time unsure.
    };

    /// One way for a transporter to come to a need.
    struct Approach {
        Carrier* carrier = nullptr;
        bool tips_first = false;
        Seconds driving;
        Seconds arrival;
        Seconds cost = Seconds::unlimited();
    };

    /// A machine's meetings, threaded through the timetable.
    struct Line {
        int slot = none;  ///< Among the givers or the carriers.
        int first = none;
        int last = none;
    };

    void add_carrier(const fleet::FleetView& fleet, MachineIndex machine);
    void find_open_need();
    [[nodiscard]] Approach best_approach(const Giver& giver);
    void give_out(Giver& giver);
    [[nodiscard]] Seconds hurry_last_meeting(const Carrier& carrier, Seconds late);
    /// Returns the depot, if that fills it.
    DepotIndex load_up(Carrier& carrier, Need& need, Seconds start);
    DepotIndex tip_if_full(Carrier& carrier);
    void tip(Carrier& carrier);

    const fleet::Facts& facts_;
    Haulage haulage_;
    std::vector<MachineIndex> harvesters_;
    std::vector<MachineIndex> transporters_;
    std::vector<char> may_take_;   ///< By the giver's type, then crop, then the taker's type.
    std::vector<Seconds> notice_;  ///< By job: how far ahead its needs are given out.

    Seconds drawn_at_;
    std::vector<Giver> givers_;
    std::vector<Carrier> carriers_;
    Giver* open_ = nullptr;  ///< The one with the earliest need.
    Seconds next_to_consider_;
    std::vector<Meeting> meetings_;
    std::vector<Line> lines_;  ///< By machine.
};

}  // namespace furrow::dispatch
