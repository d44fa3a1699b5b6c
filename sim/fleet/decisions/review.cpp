#include "sim/fleet/decisions/review.hpp"

#include <fmt/core.h>

#include "sim/fleet/actions/reporting.hpp"

namespace furrow::fleet {
namespace {

bool is_index(int index, std::size_t size) { return index >= 0 && static_cast<std::size_t>(index) < size; }

const char* fault_in_answer(const Run& run, const Order& order, const Outlook& outlook) {
    if (!is_index(order.caller, run.rigs.size()) || !run.board.reports[order.caller].unanswered) {
        return "to answer a machine that has no unanswered call";
    }
    const Rig& taker = run.rigs[order.transporter];
    const CropIndex crop = run.board.reports[order.caller].call.crop;
    if (!std::ranges::binary_search(run.rigs[order.caller].spec->taker_types, taker.type_index) ||
        !taker.spec->carries[crop]) {
        return "to answer a machine whose load it may not take";
    }
    return outlook.load > crumb && outlook.crop != crop ? "to mix two crops" : nullptr;
}

const char* fault_in_place(const Run& run, const Spot& place) {
    const Site& site = run.scenario.site;
    const bool exists = is_index(place.place, site.network.size()) &&
                        (place.field == none || is_index(place.field, site.fields.size()));
    const bool is_measured = std::isfinite(place.at.x + place.at.y + place.depth.si + place.detour) &&
                             place.depth.si >= 0 && place.detour >= 0;
    return exists && is_measured ? nullptr : "to wait at a place that does not exist";
}

/// Null for an order that can be sent.
const char* fault_in(const Run& run, const Order& order) {
    const Outlook& outlook = run.board.reports[order.transporter].outlook;
    if (outlook.status != Outlook::Status::free) return "although it is not a free transporter";
    if (order.depot != none && !is_index(order.depot, run.depots.size())) return "to a depot that does not exist";
    switch (order.kind) {
        case Order::Kind::answer: return fault_in_answer(run, order, outlook);
        case Order::Kind::tip: return outlook.load > crumb ? nullptr : "to tip with no load";
        case Order::Kind::wait_at: return fault_in_place(run, order.place);
    }
    return "to do something unknown";
}

[[noreturn, gnu::cold]] void refuse_order(const Run& run, const Order& order, const char* fault) {
    const bool exists = is_index(order.transporter, run.rigs.size());
    const std::string who =
        exists ? run.setup.machines[order.transporter].id : fmt::format("machine {}", order.transporter);
    throw std::runtime_error(fmt::format("the dispatch rule ordered {} {}", who, fault));
}

}  // namespace

void begin_review(Run& run) {
    run.board.has_news = false;
    run.round.in_review = run.board.free_transporters > 0;
}

FleetView view_of(const Run& run) { return {run.setup.facts, run.now, run.board.reports, run.depot_reports}; }

void act_on_orders(Run& run, const Orders& orders) {
    run.round.in_review = false;
    // A rule can keep one instant going for ever, by sending a transporter to and fro between places that coincide.
    if (++run.events > most_events) refuse_as_too_long(run.scenario);
    for (const Order& order : orders.list) {
        if (!is_index(order.transporter, run.rigs.size())) refuse_order(run, order, "although there is none");
        if (const char* fault = fault_in(run, order)) refuse_order(run, order, fault);
        const Spot& where = run.board.reports[order.transporter].outlook.where;
        const bool is_there = where.place == order.place.place && where.at == order.place.at;
        if (order.kind != Order::Kind::wait_at || !is_there) send_order(run, order);
    }
    run.agenda.set(review_alarm(run), orders.review_at > run.now ? orders.review_at : Time::never());
}

}  // namespace furrow::fleet
