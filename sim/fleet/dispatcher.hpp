#pragma once

// The dispatcher's desk. It knows only what machines have reported, at once or by radio, and acts only by orders.

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

// A machine reports.
void report_call(Run& run, const Rig& rig);
void report_outlook(Run& run, const Rig& rig);

// A report arrives.
void file_call(Desk& desk, MachineIndex machine, const Call& call);
void file_outlook(Run& run, MachineIndex machine, const Outlook& outlook);

/// Offers each unanswered call, oldest first, to the dispatch rule, except that of `held`.
void offer_calls(Run& run, MachineIndex held = none);

/// Sends a free transporter, or promises a busy one.
void assign(Run& run, const Candidate& chosen, MachineIndex caller);

void send_order(Run& run, MachineIndex transporter, MachineIndex caller);

/// The transporter does not answer: its call may go to another.
void give_up_on_order(Desk& desk, MachineIndex transporter);

}  // namespace furrow::fleet
