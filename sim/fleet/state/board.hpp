#pragma once

// The dispatcher's board: all that it knows, which is only what machines have reported and what it has ordered.

#include <vector>

#include "sim/fleet/state/machine_set.hpp"
#include "sim/fleet/state/messages.hpp"

namespace furrow::fleet {

/// What has reached the dispatcher from one machine, and what it last sent there.
struct MachineRecord {
    // As a transporter.
    bool promised = false;  ///< A call is waiting for it.
    Outlook outlook;
    Mass room;
    double road_pace = 0;  ///< Seconds a metre, with that load.
    double field_pace = 0;
    Order order;

    // As a caller.
    Call call;
    bool calling = false;
    bool listed = false;         ///< Among the unanswered.
    MachineIndex awaits = none;  ///< The busy transporter that is promised to this call,
    Time promise_ends;           ///< unless it will not be free by then.
};

struct Board {
    std::vector<MachineRecord> records;    ///< By machine.
    std::vector<MachineIndex> unanswered;  ///< Callers, oldest call first.
    MachineSet on_offer;                   ///< Transporters that are neither away nor promised.
    int free_transporters = 0;
    bool has_news = false;  ///< Since the last round of offers.
};

// A report arrives.
void file_call(Board& board, MachineIndex machine, const Call& call, bool is_open);
void file_outlook(Board& board, MachineIndex machine, const MachineType& type, const Outlook& outlook);

/// Notes an order to answer the caller or, with none, to go and tip.
void file_order(Board& board, MachineIndex transporter, MachineIndex caller);
/// The transporter does not answer: its call may go to another.
void give_up_on_order(Board& board, MachineIndex transporter);

/// Keeps a busy transporter for a call.
void promise(Board& board, MachineIndex transporter, MachineIndex caller, Time ends);
void cancel_promise(Board& board, MachineIndex caller);

}  // namespace furrow::fleet
