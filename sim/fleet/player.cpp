#include "sim/fleet/player.hpp"

#include "sim/fleet/radio.hpp"
#include "sim/fleet/steps.hpp"
#include "sim/fleet/tracing.hpp"

namespace furrow::fleet {

const Outcome& Player::play(std::uint64_t replication, Trace* trace) {
    std::optional<Airwaves> airwaves;
    static_cast<State&>(run_) = initial_;
    run_.luck.replication = replication;
    run_.trace = trace;
    run_.airwaves = run_.scenario.radio ? &airwaves.emplace(*run_.scenario.radio, clock_, run_.rigs.size()) : nullptr;
    outcome_.replication = replication;
    outcome_.failure.clear();

    start(run_);
    clock_.run(*this);

    if (!outcome_.failed() && run_.rigs_out > 0) outcome_.failure = explain_standstill(run_);
    for (Rig& rig : run_.rigs) {
        if (rig.step.kind == Step::Kind::stay) settle(run_, rig);
    }
    close_books(run_.ledger, run_.scenario, run_.now, outcome_);
    outcome_.events = run_.events;
    if (trace != nullptr) tidy(*trace, run_.now);
    return outcome_;
}

Time Player::advance_to(Time until) {
    Time next = Time::never();
    unless_over([&] { next = fleet::advance_to(run_, until); });
    return next;
}

void Player::receive(int id, Time now) {
    unless_over([&] {
        run_.now = now;
        run_.airwaves->receive(run_, id);
    });
}

}  // namespace furrow::fleet
