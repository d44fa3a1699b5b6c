#pragma once

// The dealings between a giver (a harvester, or a cart that fills trucks) and the transporter that takes its load:
// the call, the meeting, the transfer and the parting.

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

void make_call(Run& run, Rig& giver, const Request& request);

/// Has the giver make its `next_call` during the step that it has just begun, unless that ends first.
void make_next_call_at(Run& run, Rig& giver, Time when);

/// An order has reached a transporter, which takes it up if it still can.
void obey(Run& run, Rig& taker, const Order& order);

inline bool has_arrived(const Run& run, const Rig& giver) {
    return giver.coming != none && run.rigs[giver.coming].arrived;
}

/// The transporter that came is now alongside, and the call is over.
void couple(Run& run, Rig& giver);

/// Lets the transporter alongside go.
void uncouple(Run& run, Rig& giver);

/// The transporter serves nobody any more.
void release(Rig& taker);

/// Has a transporter come to `meeting`, which is now where the giver stands.
void call_to(Run& run, Rig& giver, const Spot& meeting);

/// Standing at `meeting`: waits for a transporter and unloads into it, as much as fits.
bool hand_over(Run& run, Rig& giver, const Spot& meeting);

void move_crop(Rig& giver, Rig& taker, Mass mass);

/// Ends whatever others expect of the rig. A call that it was answering goes to another.
void drop_appointments(Run& run, Rig& rig);

/// The rig will need no more transporters, or will again.
[[gnu::cold]] void set_supplying(Run& run, Rig& giver, bool supplies);

}  // namespace furrow::fleet
