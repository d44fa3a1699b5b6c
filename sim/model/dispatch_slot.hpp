#pragma once

#include <memory>
#include <span>

#include "sim/model/dispatcher.hpp"
#include "sim/model/geometry.hpp"
#include "sim/model/indices.hpp"
#include "sim/model/time.hpp"

namespace furrow {

/// A harvester, or a cart that fills trucks, asks for a transporter.
struct UnloadCall {
    MachineIndex caller = 0;
    FieldIndex field = 0;
    Point at;       ///< Where the transfer is expected.
    Time called;    ///< When the call was first made.
    Time needed;    ///< When the caller expects to have to stop.
    Mass amount;    ///< That it expects to hand over.
    int rank = 0;   ///< The caller's position among its `peers`.
    int peers = 1;  ///< The machines with work that draw on the same transporters, itself included.
};

/// A transporter that may serve the call. Times are estimates from nominal speeds, never from the run's draws.
struct Candidate {
    MachineIndex transporter = 0;
    bool free = false;
    Time free_at;     ///< Since when it has been free, or when it is expected to be.
    Length distance;  ///< To the call from where it is, or will be once free.
    Time arrival;     ///< At the call, after finishing what it is doing.
    Mass room;        ///< That it will have then.
    int rank = 0;     ///< Its position among its `peers`.
    int peers = 1;    ///< The transporters that the caller may ever use, itself included.
};

using fleet::Prospect;

class DispatchRule;

/// Plays choices forward on a copy of the state, with draws of its own.
class Foresight {
public:
    struct Trial {
        int candidate = none;      ///< Takes this call; `none` holds the call until the next decision.
        const DispatchRule& then;  ///< Makes the later choices.
        Seconds horizon;
        int future = 0;  ///< Equal numbers give equal luck.
    };

    [[nodiscard]] virtual Prospect play(const Trial& trial) const = 0;

protected:
    ~Foresight() = default;
};

struct DispatchProblem {
    Time now;
    UnloadCall call;
    /// In fleet order; at least one is free. Those that are promised to other calls are left out.
    std::span<const Candidate> candidates;
    const Foresight& foresight;
};

/// Open calls are offered oldest first, whenever a call comes in or a transporter becomes free.
/// A rule keeps no state: one object serves every replication and thread.
class DispatchRule {
public:
    static constexpr int slot = 3;
    virtual ~DispatchRule() = default;
    /// A position in `candidates`, or `none` to wait for the next offer. A busy one is sent once free, unless late.
    [[nodiscard]] virtual int choose(const DispatchProblem& problem) const = 0;
    /// A rule that returns false gets only the free transporters, which saves estimating the others.
    [[nodiscard]] virtual bool weighs_busy() const { return true; }
    /// Null, except for a `FleetRule`. The facts outlive the dispatcher.
    [[nodiscard]] virtual std::unique_ptr<fleet::Dispatcher> make_dispatcher(const fleet::Facts& /*facts*/) const {
        return nullptr;
    }
};

/// A rule that is not offered calls one by one, but makes a `Dispatcher` for each replication.
class FleetRule : public DispatchRule {
public:
    [[nodiscard]] std::unique_ptr<fleet::Dispatcher> make_dispatcher(const fleet::Facts& facts) const override = 0;
    [[nodiscard]] int choose(const DispatchProblem& /*problem*/) const final { return none; }
};

}  // namespace furrow
