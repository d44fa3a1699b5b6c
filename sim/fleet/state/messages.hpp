#pragma once

// What machines and the dispatcher tell each other.

#include "sim/fleet/state/setup.hpp"

namespace furrow::fleet {

/// Less than this is rounding error, not crop.
inline constexpr Mass crumb{1e-6};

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
    int serial = 0;  ///< Goes up whenever the call needs a new answer.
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

/// The dispatcher's instruction to a transporter: answer this call or, with no caller, go and tip.
struct Order {
    int serial = 0;
    MachineIndex caller = none;
    int call = 0;
};

}  // namespace furrow::fleet
