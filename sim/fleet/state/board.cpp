#include "sim/fleet/state/board.hpp"

#include <utility>

namespace furrow::fleet {
namespace {

using Status = Outlook::Status;

void list_as_unanswered(Board& board, MachineIndex caller) {
    const auto age = [&](MachineIndex machine) { return std::pair(board.records[machine].call.called, machine); };
    std::vector<MachineIndex>& list = board.unanswered;
    list.push_back(caller);
    for (std::size_t i = list.size() - 1; i > 0 && age(caller) < age(list[i - 1]); --i) std::swap(list[i], list[i - 1]);
    board.records[caller].listed = true;
    board.has_news = true;
}

void update_on_offer(Board& board, MachineIndex transporter) {
    const MachineRecord& record = board.records[transporter];
    board.on_offer.set(transporter, record.outlook.status != Status::away && !record.promised);
}

void set_status(Board& board, MachineIndex transporter, Status status) {
    MachineRecord& record = board.records[transporter];
    board.free_transporters += (status == Status::free ? 1 : 0) - (record.outlook.status == Status::free ? 1 : 0);
    record.outlook.status = status;
    update_on_offer(board, transporter);
}

void set_promised(Board& board, MachineIndex transporter, bool promised) {
    board.records[transporter].promised = promised;
    update_on_offer(board, transporter);
}

/// Takes a call off the list of unanswered ones. Returns whether it was there.
bool strike_off(Board& board, MachineIndex caller) {
    if (!std::exchange(board.records[caller].listed, false)) return false;
    cancel_promise(board, caller);
    board.unanswered.erase(std::ranges::find(board.unanswered, caller));
    return true;
}

}  // namespace

void file_call(Board& board, MachineIndex machine, const Call& call, bool is_open) {
    MachineRecord& record = board.records[machine];
    if (call.serial == record.call.serial && is_open == record.calling) return;
    if (strike_off(board, machine)) board.has_news = !board.unanswered.empty();
    record.call.serial = call.serial;
    record.calling = is_open;
    if (!is_open) return;
    record.call = call;
    list_as_unanswered(board, machine);
}

void file_outlook(Board& board, MachineIndex machine, const MachineType& type, const Outlook& outlook) {
    MachineRecord& record = board.records[machine];
    if (outlook.last_order != record.order.serial) return;  // It was sent before the last order arrived.
    // A call that is kept for a busy transporter must be offered again when that one drops out.
    const bool matters = outlook.status != Status::busy && outlook.status != record.outlook.status;
    board.has_news = board.has_news || (matters && !board.unanswered.empty());
    set_status(board, machine, outlook.status);
    if (outlook.status == Status::away) return;
    record.outlook = outlook;
    record.room = type.capacity - outlook.load;
    record.road_pace = road_time(type, Length{1}, outlook.load).si;
}

void file_order(Board& board, MachineIndex transporter, MachineIndex caller) {
    Order& order = board.records[transporter].order;
    order = {
        .serial = order.serial + 1, .caller = caller, .call = caller == none ? 0 : board.records[caller].call.serial};
    set_status(board, transporter, Status::away);
    if (caller != none) strike_off(board, caller);
}

void give_up_on_order(Board& board, MachineIndex transporter) {
    const Order& order = board.records[transporter].order;
    if (order.caller == none) return;
    const MachineRecord& caller = board.records[order.caller];
    if (caller.calling && caller.call.serial == order.call && !caller.listed) list_as_unanswered(board, order.caller);
}

void promise(Board& board, MachineIndex transporter, MachineIndex caller, Time ends) {
    set_promised(board, transporter, true);
    board.records[caller].awaits = transporter;
    board.records[caller].promise_ends = ends;
}

void cancel_promise(Board& board, MachineIndex caller) {
    const MachineIndex awaited = std::exchange(board.records[caller].awaits, none);
    if (awaited != none) set_promised(board, awaited, false);
}

}  // namespace furrow::fleet
