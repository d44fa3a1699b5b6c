#pragma once

// One replication under way. The other files of this folder are functions on it.
//
// Those that return bool, unless they are questions, follow one convention: true means that the rig has begun a step
// and its turn is over; false, that there was nothing to do, and the caller should decide on something else.

#include <memory>
#include <string>
#include <vector>

#include "sim/engine/agenda.hpp"
#include "sim/fleet/ledger.hpp"
#include "sim/fleet/machine_set.hpp"
#include "sim/fleet/rig.hpp"
#include "sim/random/stream.hpp"

namespace furrow::fleet {

/// Bays or mechanics, and the rigs that wait for one.
struct Queue {
    int idle_servers = 0;
    MachineIndex first = none;
    MachineIndex last = none;
};

struct DepotState {
    Queue bays;
    Mass room;  ///< Storage that is neither filled nor booked.
};

struct Sky {
    bool raining = false;
    bool wet = false;  ///< Raining or drying.
    const Season* season = nullptr;
    std::uint32_t changes = 0;
    Time next_change = Time::never();
    Time dries_at;
};

/// The dispatcher's instruction to a transporter: answer this call or, with no caller, go and tip.
struct Order {
    int serial = 0;
    MachineIndex caller = none;
    int call = 0;
};

/// What has reached the dispatcher from one machine, and what it last sent there.
struct Card {
    bool promised = false;  ///< A call is waiting for this transporter.
    Outlook outlook;
    Mass room;
    double road_pace = 0;  ///< Seconds a metre, with that load.
    double field_pace = 0;
    Order order;
    Call call;
    bool listed = false;         ///< Among the unanswered.
    MachineIndex awaits = none;  ///< The busy transporter that is promised to this call,
    Time promise_ends;           ///< unless it will not be free by then.
};

struct Desk {
    std::vector<Card> cards;               ///< By machine.
    std::vector<MachineIndex> unanswered;  ///< Callers, oldest call first.
    MachineSet on_offer;                   ///< Transporters that are neither away nor promised.
    int free_transporters = 0;
    bool has_news = false;
};

/// Everything that changes. A copy of it is a copy of the simulation.
struct State {
    Time now;
    Key luck;  ///< Its seed and replication are those of every draw.
    double season_yield = 1;
    Agenda agenda;
    std::vector<Rig> rigs;
    std::vector<DepotState> depots;
    std::vector<int> suppliers;  ///< By transporter type: the rigs that may still need one.
    std::vector<bool> field_started;
    Queue mechanics;
    Sky sky;
    Desk desk;
    Ledger ledger;
    int rigs_out = 0;  ///< Not parked for good.
    std::uint64_t events = 0;
};

class Airwaves;

struct Run : State {
    explicit Run(const Setup& shared)
        : setup(shared), scenario(shared.scenario), dispatch(&shared.dispatch), candidates(shared.machines.size()) {}

    const Setup& setup;
    const Scenario& scenario;
    const DispatchRule* dispatch;
    Airwaves* airwaves = nullptr;  ///< Null without a radio.
    Trace* trace = nullptr;

    // Working memory, kept so that a replication allocates nothing.
    std::vector<Candidate> candidates;
    std::span<const Candidate> shortlisted;  ///< Those of the call that is on offer.
    std::vector<MachineIndex> offered;
    std::unique_ptr<Run> imagined;

    [[nodiscard]] Stream stream(Source source, std::uint64_t entity, std::uint64_t occurrence) const {
        return Stream({luck.seed, luck.replication, source, entity, occurrence});
    }

    [[nodiscard]] double draw(const Distribution& from, Source source, std::uint64_t entity = 0,
                              std::uint64_t occurrence = 0) const {
        return from.varies() ? from.draw(stream(source, entity, occurrence)) : from.parameters[0];
    }

    [[nodiscard]] const MachineSpec& machine(const Rig& rig) const { return setup.machines[rig.index]; }
    [[nodiscard]] Account& account(const Rig& rig) { return ledger.accounts[rig.type_index]; }
    [[nodiscard]] Time after(Seconds span) const { return std::min(now + Time::from(span), Time::never()); }
};

/// Simultaneous events happen in this order: the weather, machines in fleet order, radio time-outs, the dispatcher.
inline constexpr int weather_alarm = 0;
inline int alarm_of(const Rig& rig) { return 1 + rig.index; }
inline int first_radio_alarm(const Run& run) { return 1 + static_cast<int>(run.rigs.size()); }

/// Thrown when a replication cannot finish.
struct Stuck : std::runtime_error {
    using std::runtime_error::runtime_error;
    Stuck(const Run& run, const Rig& rig, const std::string& why) : runtime_error(run.machine(rig).id + " " + why) {}
};

/// The state at time 0, before any draw.
State initial_state(const Setup& setup);

/// Makes the first draws.
void start(Run& run);

/// Does everything that is due up to and at `until`. Returns when the next event is, or `never` if the run is over.
Time advance_to(Run& run, Time until);

/// Makes the rig's call if that is due. Otherwise ends what it is doing, and lets it decide again.
void take_turn(Run& run, Rig& rig);

/// Why a run that has stopped has not finished.
std::string explain_standstill(const Run& run);

}  // namespace furrow::fleet
