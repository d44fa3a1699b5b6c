#pragma once

// The wide seam for dispatch rules: one that sees the whole fleet, keeps state, and directs every free transporter.

#include <vector>

#include "sim/model/fleet_view.hpp"

namespace furrow::fleet {

/// For a transporter that is free. One that gets no order stays where it is.
struct Order {
    enum class Kind : std::uint8_t {
        answer,   ///< Take the load of `caller`, whose call must be unanswered.
        tip,      ///< Get rid of a part load.
        wait_at,  ///< Drive to `place`, and be free there.
    };

    MachineIndex transporter = none;
    Kind kind = Kind::answer;
    MachineIndex caller = none;
    Time at;  ///< On the go, the transfer is to start no sooner than this, unless the tank is full.
    /// Where to tip: now, or if answering fills it. With `none`, or if that depot cannot take the load, the nearest.
    DepotIndex depot = none;
    Spot place;

    bool operator==(const Order&) const = default;
};

struct Orders {
    std::vector<Order> list;         ///< At most one for each transporter, and one for each caller.
    Time review_at = Time::never();  ///< Asks for another review then, if no news brings one sooner.
};

/// How a choice turned out when played forward.
struct Prospect {
    Seconds harvester_wait;  ///< Added from now to the horizon.
    Length distance;         ///< Likewise.
};

class Dispatcher;

/// Plays orders forward on a copy of the state, with draws of its own. Throws `InputError` behind a radio.
class Preview {
public:
    struct Request {
        const Orders& orders;
        Dispatcher& then;  ///< Makes the later reviews.
        Seconds horizon;
        int future = 0;  ///< Equal numbers give equal luck.
    };

    [[nodiscard]] virtual Prospect play(const Request& request) const = 0;

protected:
    ~Preview() = default;
};

/// Serves one replication, on one thread, and may remember what it likes.
///
/// Under a dispatcher, harvesters call as soon as they know where their next load will be, and transporters go
/// nowhere unasked but to tip a full load, to refill and to go home: `call_at`, `call_ahead` and `return_to_field` do
/// not apply.
class Dispatcher {
public:
    virtual ~Dispatcher() = default;
    /// Is asked whenever a transporter is free and there is news: a call, a forecast, or a transporter that has become
    /// free or dropped out. `orders` comes empty.
    virtual void review(const FleetView& fleet, const Preview& preview, Orders& orders) = 0;
    /// Forgets the last replication, to serve another. If this returns false a new dispatcher is made instead.
    virtual bool restart() { return false; }
};

}  // namespace furrow::fleet
