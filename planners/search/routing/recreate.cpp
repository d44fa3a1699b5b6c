#include "planners/search/routing/recreate.hpp"

#include <algorithm>
#include <utility>

namespace furrow::routing {
namespace {

/// With more clients than this, a client is tried only in its neighbours' tours, an idle one and the shortest.
constexpr int most_clients_tried_everywhere = 150;
constexpr int neighbours_followed = 30;
/// One client in so many is tried everywhere all the same.
constexpr int everywhere_every = 16;

enum SortKey { large_first, far_first, near_first, urgent_first };

std::array<double, 4> sort_keys_of(const Problem& problem, int client) {
    const auto serves = [&](const Kind& kind) { return !kind.services[client].empty(); };
    const Kind& kind = *std::ranges::find_if(problem.kinds, serves);
    const Service& service = kind.services[client].front();
    double size = 0;
    for (std::size_t i = 0; i < service.use.size(); ++i) size += service.use[i] / kind.limit[i];
    const double way = problem.arcs->length(kind.home.exit, service.entry);
    const double deadline = std::min({service.closes, service.lateness[0].after, service.lateness[1].after});
    return {size > 0 ? -size : -service.time, -way, way, deadline};
}

}  // namespace

Recreate::Recreate(Draft& draft, Stream& random)
    : draft_(draft),
      problem_(draft.problem()),
      random_(random),
      vehicle_share_(1.0 / draft.vehicles()),
      targets_(problem_.kinds.size()),
      chosen_in_(problem_.vehicles.size() + 1),
      into_(problem_.arcs->tabled() ? 0 : problem_.arcs->places()),
      from_(into_) {
    for (int client = 0; client < problem_.clients(); ++client) sort_keys_.push_back(sort_keys_of(problem_, client));
}

void Recreate::insert_waiting(const Bias& bias) {
    if (bias.blink != bias_.blink) until_blink_ = 1 + random_.below(static_cast<int>(2 / bias.blink));
    bias_ = bias;
    for (std::size_t kind = 0; kind < targets_.size(); ++kind) {
        const auto& own_clock = problem_.kinds[kind].own_clock;
        targets_[kind] = own_clock ? own_clock(bias.target_span) : bias.target_span;
    }
    sort_waiting();
    find_spare_vehicles();
    for (const int client : draft_.waiting()) {
        best_ = {};
        choose_vehicles(client);
        for (const int vehicle : vehicles_) try_vehicle(vehicle, client);
        for (int vehicle = 0; best_.service == nullptr; ++vehicle) try_vehicle(vehicle, client);
        draft_.insert(best_.vehicle, best_.position, *best_.service, best_.own_trip);
        if (std::ranges::find(spare_, best_.vehicle) != spare_.end()) find_spare_vehicles();
    }
    draft_.waiting().clear();
}

void Recreate::sort_waiting() {
    std::vector<int>& waiting = draft_.waiting();
    const int draw = random_.below(problem_.has_windows ? 13 : 11);
    if (draw < 4) return random_.shuffle(waiting);
    const SortKey key = draw < 8 ? large_first : draw < 10 ? far_first : draw < 11 ? near_first : urgent_first;
    std::ranges::sort(waiting, {}, [&](int client) { return std::pair(sort_keys_[client][key], client); });
}

void Recreate::find_spare_vehicles() {
    spare_.clear();
    std::pair first_free{unbounded, 0};
    for (int vehicle = 0; vehicle < draft_.vehicles(); ++vehicle) {
        const Tour& tour = draft_.tours()[vehicle];
        if (!tour.idle()) {
            first_free = std::min(first_free, {tour.end(), vehicle});
        } else if (spare_.empty() || problem_.vehicles[spare_.back()] != problem_.vehicles[vehicle]) {
            spare_.push_back(vehicle);
        }
    }
    if (problem_.span_weight > 0) spare_.push_back(first_free.second);
}

void Recreate::choose_vehicles(int client) {
    const std::int64_t choice = ++choice_;
    // Written without a branch, which would be mispredicted for most neighbours. The first mark is for the unserved.
    vehicles_.resize(chosen_in_.size());
    std::size_t count = 0;
    chosen_in_[0] = choice;
    const auto choose = [&](int vehicle) {
        vehicles_[count] = vehicle;
        count += std::exchange(chosen_in_[vehicle - Draft::unserved], choice) != choice ? 1 : 0;
    };
    const std::vector<int>& near = (*problem_.neighbours)[client];
    const bool everywhere = problem_.clients() <= most_clients_tried_everywhere || choice % everywhere_every == 0;
    for (int i = 1, last = std::min<int>(std::ssize(near), everywhere ? 4 : neighbours_followed); i < last; ++i)
        choose(draft_.vehicle_of(near[i]));
    for (int vehicle = 0; everywhere && vehicle < draft_.vehicles(); ++vehicle) {
        if (!draft_.tours()[vehicle].idle()) choose(vehicle);
    }
    for (const int vehicle : spare_) choose(vehicle);
    vehicles_.resize(count);
}

/// How many others of the client's group the vehicle has.
double Recreate::clashes(int vehicle, int client) const {
    const std::vector<int>& groups = problem_.groups;
    double count = 0;
    for (const int step : {-1, 1}) {
        for (int mate = client + step; mate >= 0 && mate < std::ssize(groups) && groups[mate] == groups[client];
             mate += step) {
            count += draft_.vehicle_of(mate) == vehicle ? 1 : 0;
        }
    }
    return count;
}

void Recreate::try_vehicle(int vehicle, int client) {
    const Tour& tour = draft_.tours()[vehicle];
    const Arcs& arcs = *problem_.arcs;
    const double clash_cost = problem_.groups.empty() ? 0 : bias_.penalty * group_excess * clashes(vehicle, client);
    for (const Service& service : tour.kind().services[client]) {
        for (std::size_t at = 0; !arcs.tabled() && at < tour.stops().size(); ++at) {
            const Stop& stop = tour.stops()[at];
            into_[stop.exit] = arcs.length(stop.exit, service.entry);
            from_[stop.entry] = arcs.length(service.exit, stop.entry);
        }
        const Attempt attempt{.tour = tour,
                              .service = service,
                              .vehicle = vehicle,
                              .cost = service.cost + clash_cost,
                              .room = std::max(targets_[problem_.vehicles[vehicle]] - tour.end(), 0.0),
                              .into = arcs.tabled() ? arcs.into(service.entry) : Arcs::Line{into_.data()},
                              .from = arcs.tabled() ? arcs.from(service.exit) : Arcs::Line{from_.data()}};
        for (const Round& round : tour.rounds()) try_round(attempt, round);
        try_own_trips(attempt);
    }
}

void Recreate::try_round(const Attempt& attempt, const Round& round) {
    const Kind& kind = attempt.tour.kind();
    const double least =
        attempt.cost + bias_.penalty * (excess_of(kind, sum(round.use, attempt.service.use), 2) - round.excess);
    if (problem_.has_windows) {
        if (least < best_.cost || kind.wait_cost > 0) try_each_gap(attempt, round, least);
    } else if (least + time_cost(attempt, attempt.service.time, attempt.service.time) < best_.cost) {
        problem_.arcs->with_effort() ? try_each_gap(attempt, round, least) : try_shortest_detour(attempt, round, least);
    }
}

/// With no windows and no effort, every cost rises with the length of the detour.
void Recreate::try_shortest_detour(const Attempt& attempt, const Round& round, double least) {
    const Stop* stops = attempt.tour.stops().data();
    const Arcs::Line into = attempt.into;
    const Arcs::Line from = attempt.from;
    // At most one gap is overlooked, so that the loop needs no random draw.
    const int gaps = round.home - round.first + 1;
    until_blink_ -= gaps - 1;
    const int overlooked = blinks() ? round.first + random_.below(gaps) : 0;
    double shortest = unbounded;
    int best = round.first;
    for (int position = round.first; position <= round.home; ++position) {
        const double detour = into[stops[position - 1].exit] + from[stops[position].entry] - stops[position].arc.length;
        const bool better = detour < shortest && position != overlooked;
        best = better ? position : best;
        shortest = better ? detour : shortest;
    }
    const Kind& kind = attempt.tour.kind();
    const double busy = kind.pace * shortest + attempt.service.time + attempt.service.depot_time;
    const double cost = least + kind.cost.per_length * shortest + time_cost(attempt, busy, busy) +
                        way_cost(attempt, round, best, shortest);
    if (cost < best_.cost) best_ = {cost, &attempt.service, attempt.vehicle, best, false};
}

void Recreate::try_each_gap(const Attempt& attempt, const Round& round, double least) {
    const Kind& kind = attempt.tour.kind();
    const Service& service = attempt.service;
    const Stop* stops = attempt.tour.stops().data();
    for (int position = round.first; position <= round.home; ++position) {
        const Stop& before = stops[position - 1];
        const Stop& next = stops[position];
        const double inward = attempt.into[before.exit];
        const double onward = attempt.from[next.entry];
        const double detour = inward + onward - next.arc.length;
        const double busy = kind.pace * detour + service.time + service.depot_time;
        double cost = least + kind.cost.per_length * detour;
        if (cost - kind.wait_cost * std::min(busy, next.slack) >= best_.cost) continue;

        double start = 0;
        double delay = busy;
        if (problem_.has_windows) {
            start = std::max(before.leaves + kind.pace * inward, service.opens);
            const double arrives = std::min(start, service.closes) + service.time + kind.pace * onward;
            cost += bias_.penalty * (std::max(start - service.closes, 0.0) +
                                     std::max(arrives - std::max(next.latest, next.arrives), 0.0));
            delay = arrives - next.arrives + service.depot_time;
        }
        cost += time_cost(attempt, std::max(delay - next.slack, 0.0), busy);
        if (cost >= best_.cost) continue;
        cost += way_cost(attempt, round, position, detour);
        if (problem_.has_lateness) {
            cost += service.late_cost(start);
            cost += late_cost(attempt.tour, position, delay, best_.cost - cost);
        }
        if (cost < best_.cost && !blinks()) best_ = {cost, &service, attempt.vehicle, position, false};
    }
}

/// What a detour of this length costs in effort, and in charge beyond the limit.
double Recreate::way_cost(const Attempt& attempt, const Round& round, int position, double length) const {
    const Kind& kind = attempt.tour.kind();
    const Arcs& arcs = *problem_.arcs;
    Arc detour{length};
    if (arcs.with_effort()) {
        const Stop& next = attempt.tour.stops()[position];
        detour.effort = arcs.effort(attempt.tour.stops()[position - 1].exit, attempt.service.entry) +
                        arcs.effort(attempt.service.exit, next.entry) - next.arc.effort;
    }
    const double cost = kind.cost.per_effort * detour.effort;
    if (kind.limit[charge] == unbounded) return cost;
    const Supplies use = sum(round.use, attempt.service.use);
    return cost +
           bias_.penalty * (excess_of(kind, sum(use, {0, 0, kind.drain.of(detour)}), 2) - excess_of(kind, use, 2));
}

void Recreate::try_own_trips(const Attempt& attempt) {
    const Tour& tour = attempt.tour;
    const Kind& kind = tour.kind();
    const Service& service = attempt.service;
    const double outward = attempt.into[kind.home.exit];
    const Arc way{outward + attempt.from[kind.home.entry], problem_.arcs->effort(kind.home.exit, service.entry) +
                                                               problem_.arcs->effort(service.exit, kind.home.entry)};
    // Other things being equal an idle vehicle goes first, since short tours are quicker to change.
    const double opening = tour.idle() ? (bias_.fixed_costs ? kind.fixed_cost : 0) : kind.turnaround_cost;
    double least = attempt.cost + kind.cost.of(way) * (tour.idle() ? 1 : 1 + 1e-9) + opening;
    if (least >= best_.cost && kind.wait_cost == 0) return;
    least += bias_.penalty * excess_of(kind, service.use, 1);

    const double after_start = service.time + kind.pace * (way.length - outward) + service.depot_time;
    const double refill = kind.turnaround + kind.recharge_pace * (service.use[charge] + kind.drain.of(way));
    const int rounds = static_cast<int>(tour.rounds().size());
    for (int before = problem_.has_windows ? 0 : rounds; before <= rounds; ++before) {
        const bool last = before == rounds;
        const int position = last ? static_cast<int>(tour.stops().size()) : tour.rounds()[before].first;
        const double leaves = last ? tour.ready() : tour.stops()[position - 1].leaves;
        const double start = std::max(leaves + kind.pace * outward, service.opens);
        const double home = std::min(start, service.closes) + after_start;
        const double waits = start - leaves - kind.pace * outward;
        double cost = least + bias_.penalty * std::max(start - service.closes, 0.0) + service.late_cost(start);
        if (last) {
            cost += bias_.penalty * std::max(home - std::max(kind.home.closes, tour.end()), 0.0);
            cost += time_cost(attempt, home - tour.end(), home - tour.end() - waits);
        } else {
            const Stop& next = tour.stops()[position];
            const double delay = home + refill - leaves;
            cost += bias_.penalty * std::max(delay - std::max(next.latest - next.arrives, 0.0), 0.0);
            cost += time_cost(attempt, std::max(delay - next.slack, 0.0), delay - waits);
            if (problem_.has_lateness) cost += late_cost(tour, position, delay, best_.cost - cost);
        }
        if (best_.service == nullptr || (cost < best_.cost && !blinks()))
            best_ = {cost, &service, attempt.vehicle, position, true};
    }
}

inline double Recreate::time_cost(const Attempt& attempt, double shift, double busy) const {
    const double span = shift * vehicle_share_ + std::max(shift - attempt.room, 0.0);
    return problem_.span_weight * span + attempt.tour.kind().wait_cost * (shift - busy);
}

/// Of arriving later at a stop, for it and those after it. Gives up once the sum is `enough`.
double Recreate::late_cost(const Tour& tour, int position, double delay, double enough) const {
    double sum = 0;
    for (auto stop = tour.stops().begin() + position; stop != tour.stops().end() && sum < enough; ++stop) {
        const double start = std::max(stop->arrives, stop->service->opens);
        delay -= start - stop->arrives;
        if (delay <= 0) break;
        sum += stop->service->late_cost(start + delay) - stop->service->late_cost(start);
    }
    return sum;
}

bool Recreate::blinks() {
    if (--until_blink_ > 0) return false;
    until_blink_ = 1 + random_.below(static_cast<int>(2 / bias_.blink));
    return true;
}

}  // namespace furrow::routing
