#pragma once

// First come, first served. A rig is in at most one queue, so the line is threaded through the rigs' tickets.

#include "sim/fleet/actions/steps.hpp"

namespace furrow::fleet {

/// Joins the queue if it has not yet. Returns whether it is the rig's turn; if not, it is interrupted when it is.
inline bool is_served(Run& run, Queue& queue, Rig& rig) {
    using enum Ticket::Status;
    if (rig.ticket.status != unwanted) return rig.ticket.status == served;
    if (queue.idle_servers > 0) {
        --queue.idle_servers;
        rig.ticket = {.status = served};
        return true;
    }
    rig.ticket = {.status = waiting};
    (queue.first == none ? queue.first : run.rigs[queue.last].ticket.behind) = rig.index;
    queue.last = rig.index;
    return false;
}

inline void leave(Run& run, Queue& queue, Rig& rig) {
    using enum Ticket::Status;
    if (rig.ticket.status == waiting) {
        MachineIndex ahead = none;
        MachineIndex* link = &queue.first;
        for (; *link != rig.index; link = &run.rigs[ahead].ticket.behind) ahead = *link;
        *link = rig.ticket.behind;
        if (queue.last == rig.index) queue.last = ahead;
    } else if (rig.ticket.status == served && queue.first == none) {
        ++queue.idle_servers;
    } else if (rig.ticket.status == served) {
        Rig& next = run.rigs[queue.first];
        queue.first = next.ticket.behind;
        next.ticket = {.status = served};
        interrupt(run, next);
    }
    rig.ticket = {};
}

}  // namespace furrow::fleet
