#include "sim/fleet/actions/radio.hpp"

namespace furrow::fleet {
namespace {

/// After this many unanswered tries the dispatcher offers the call to other transporters as well.
constexpr int patience = 3;

/// A radio repeats nothing while this many copies are still on the air, or a slow channel would jam.
constexpr int backlog = 2;

int report_alarm(const Run& run, MachineIndex machine) { return first_radio_alarm(run) + 2 * machine; }
int order_alarm(const Run& run, MachineIndex machine) { return report_alarm(run, machine) + 1; }

Time after_timeout(const Run& run, const Radio& radio) { return std::max(run.after(radio.timeout), run.now + Time{1}); }

}  // namespace

void RadioTraffic::report(Run& run, const Rig& rig) {
    ++links_[rig.index].reported;
    send_report(run, rig);
}

void RadioTraffic::order(Run& run, MachineIndex transporter) {
    links_[transporter].order_tries = 0;
    repeat_order(run, transporter);
}

void RadioTraffic::time_out(Run& run, int alarm) {
    const MachineIndex machine = (alarm - first_radio_alarm(run)) / 2;
    const bool is_report = alarm == report_alarm(run, machine);
    Link& link = links_[machine];
    if ((is_report ? link.reports_on_air : link.orders_on_air) >= backlog) {
        return run.agenda.set(alarm, after_timeout(run, radio_));
    }
    ++run.ledger.counted[Metric::radio_retries];
    if (is_report) return send_report(run, run.rigs[machine]);
    if (++link.order_tries == patience) give_up_on_order(run.board, machine);
    repeat_order(run, machine);
}

void RadioTraffic::send_report(Run& run, const Rig& rig) {
    run.agenda.set(report_alarm(run, rig.index), after_timeout(run, radio_));
    send(run, {.machine = rig.index,
               .version = links_[rig.index].reported,
               .call = rig.giving.call,
               .calling = rig.is_calling(),
               .outlook = rig.taking.outlook,
               .forecast = rig.giving.forecast});
}

void RadioTraffic::repeat_order(Run& run, MachineIndex transporter) {
    run.agenda.set(order_alarm(run, transporter), after_timeout(run, radio_));
    send(run, {.kind = Message::Kind::order, .machine = transporter, .order = run.board.notes[transporter].order});
}

void RadioTraffic::send(Run& run, Message message) {
    Link& link = links_[message.machine];
    Stream luck = run.stream(Source::radio_loss, run.setup.machines[message.machine].entity, link.messages++);
    message.lost = luck.uniform() < radio_.loss || is_down(run, message.machine);
    // Model time cannot tell such a message from no radio at all, so it must not come after this instant's decisions.
    if (Time::from(radio_.latency + Seconds{radio_.message_bytes / radio_.bytes_per_second}).us == 0) {
        return deliver(run, message);
    }
    if (spare_ids_.empty()) {
        spare_ids_.push_back(static_cast<int>(on_air_.size()));
        on_air_.emplace_back();
    }
    const int id = spare_ids_.back();
    spare_ids_.pop_back();
    on_air_[id] = message;
    ++count_on_air(message);
    clock_.transmit({.machine = message.machine, .from_machine = message.kind == Message::Kind::report, .id = id});
}

void RadioTraffic::receive(Run& run, int id) {
    const Message message = on_air_[id];
    spare_ids_.push_back(id);
    --count_on_air(message);
    deliver(run, message);
}

void RadioTraffic::deliver(Run& run, const Message& message) {
    if (message.lost || is_down(run, message.machine)) return;
    const Rig& rig = run.rigs[message.machine];
    if (message.kind == Message::Kind::report) {
        file_report(run, message);
    } else if (message.kind == Message::Kind::order) {
        if (message.order.serial > rig.taking.outlook.last_order) run.heard.push_back(message.order);
    } else if (message.version == links_[rig.index].reported) {
        run.agenda.set(report_alarm(run, rig.index), Time::never());
    }
}

void RadioTraffic::file_report(Run& run, const Message& message) {
    const MachineIndex machine = message.machine;
    if (message.version > links_[machine].filed) {
        links_[machine].filed = message.version;
        file_call(run.board, machine, message.call, message.calling);
        file_outlook(run.board, machine, *run.rigs[machine].type, message.outlook);
        file_forecast(run.board, machine, message.forecast);
        if (message.outlook.last_order == run.board.notes[machine].order.serial) {
            run.agenda.set(order_alarm(run, machine), Time::never());
        }
    }
    send(run, {.kind = Message::Kind::acknowledgement, .machine = machine, .version = message.version});
}

int& RadioTraffic::count_on_air(const Message& message) {
    Link& link = links_[message.machine];
    return message.kind == Message::Kind::order ? link.orders_on_air : link.reports_on_air;
}

/// Each link starts up, and then is up and down for exponential times.
bool RadioTraffic::is_down(const Run& run, MachineIndex machine) {
    Link& link = links_[machine];
    while (link.changes_at <= run.now) {
        if (link.changes > most_events) refuse_as_too_long(run.scenario);
        link.down = !link.down;
        const Seconds mean = link.down ? radio_.mean_outage : radio_.mean_time_between_outages;
        Stream luck = run.stream(Source::radio_outage, run.setup.machines[machine].entity, link.changes++);
        link.changes_at += Time::from(mean * -std::log(luck.uniform()));
    }
    return link.down;
}

}  // namespace furrow::fleet
