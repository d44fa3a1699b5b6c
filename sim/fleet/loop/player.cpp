#include "sim/fleet/loop/player.hpp"

#include "sim/fleet/actions/radio.hpp"
#include "sim/fleet/loop/finish.hpp"
#include "sim/fleet/loop/rollout.hpp"
#include "sim/fleet/loop/stepping.hpp"

namespace furrow::fleet {

const Outcome& Player::play(std::uint64_t replication, Trace* trace) {
    std::optional<RadioTraffic> radio;
    run_.trace = trace;
    run_.radio = run_.scenario.radio ? &radio.emplace(*run_.scenario.radio, clock_, initial_.rigs.size()) : nullptr;
    outcome_.failure.clear();
    const Setup& setup = run_.setup;
    if (setup.directed && !(dispatcher_ && dispatcher_->restart()))
        dispatcher_ = setup.dispatch.make_dispatcher(setup.facts);

    start(run_, initial_, replication);
    clock_.run(*this);
    finish(run_, outcome_);
    return outcome_;
}

Time Player::advance_to(Time until) {
    Time next = Time::never();
    unless_over([&] {
        next =
            dispatcher_ ? run_under_rule(run_, *dispatcher_, until) : run_under_rule(run_, run_.setup.dispatch, until);
    });
    return next;
}

void Player::receive(int id, Time now) {
    unless_over([&] {
        run_.now = now;
        run_.radio->receive(run_, id);
        carry_out_orders(run_);
    });
}

}  // namespace furrow::fleet
