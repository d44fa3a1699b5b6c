#include "planners/search/routing/tour.hpp"

#include <algorithm>
#include <utility>

namespace furrow::routing {
namespace {

Stop stop_for(const Service& service) { return {.service = &service, .entry = service.entry, .exit = service.exit}; }

}  // namespace

Tour::Tour(const Problem& problem, int vehicle)
    : problem_(&problem), kind_(&problem.kinds[problem.vehicles[vehicle]]), vehicle_(vehicle) {
    assign({});
}

void Tour::assign(const std::vector<const Service*>& services) {
    const auto append = [this](const Service& service) {
        if (service.client == depot && stops_.back().client() == depot) return;
        stops_.push_back(stop_for(service));
        link(static_cast<int>(stops_.size()) - 1);
    };
    stops_.assign(1, stop_for(kind_->home));
    for (const Service* service : services) append(*service);
    append(kind_->home);
    add_up();
}

void Tour::insert(int position, const Service& service, bool own_trip) {
    if (own_trip) stops_.insert(stops_.begin() + position, stop_for(kind_->home));
    stops_.insert(stops_.begin() + position, stop_for(service));
    link(position);
    link(position + 1);
    add_up();
}

void Tour::remove(int first, int last) {
    const bool whole_trip = stops_[first - 1].client() == depot && stops_[last].client() == depot;
    stops_.erase(stops_.begin() + first, stops_.begin() + last + (whole_trip ? 1 : 0));
    if (!whole_trip) link(first);
    add_up();
}

void Tour::link(int position) {
    const int from = stops_[position - 1].exit;
    Stop& stop = stops_[position];
    stop.arc = {problem_->arcs->length(from, stop.entry), problem_->arcs->effort(from, stop.entry)};
}

void Tour::add_up() {
    const Kind& kind = *kind_;
    rounds_.clear();
    price_ = {};
    end_ = ready_ = kind.home.opens;
    for (int position = 1; position < std::ssize(stops_); ++position) {
        Round round{.first = position};
        Arc way;
        double time = 0;
        double cost = rounds_.empty() ? kind.fixed_cost : kind.turnaround_cost;
        for (;; ++position) {
            const Stop& stop = stops_[position];
            const Service& service = *stop.service;
            way = {way.length + stop.arc.length, way.effort + stop.arc.effort};
            if (service.client == depot) break;
            cost += service.cost;
            time += service.time + service.depot_time;
            round.use = sum(round.use, service.use);
        }
        round.home = position;
        round.use[charge] += kind.drain.of(way);
        round.excess = excess_of(kind, round.use, round.home - round.first);
        rounds_.push_back(round);
        price_.cost += cost + kind.cost.of(way);
        price_.excess += round.excess;
        end_ = ready_ + time + kind.pace * way.length;
        ready_ = end_ + kind.turnaround + kind.recharge_pace * round.use[charge];
    }
    if (problem_->has_windows) schedule();
    price_.span = idle() ? 0 : end_;
}

void Tour::schedule() {
    const Kind& kind = *kind_;
    double now = stops_.front().leaves = kind.home.opens;
    double depot_time = 0;
    auto round = rounds_.begin();
    for (auto stop = stops_.begin() + 1; stop != stops_.end(); ++stop) {
        const Service& service = *stop->service;
        now = stop->arrives = now + kind.pace * stop->arc.length;
        if (service.client == depot) {
            end_ = now + std::exchange(depot_time, 0);
            stop->slack = 0;
            now = stop->leaves = end_ + kind.turnaround + kind.recharge_pace * (round++)->use[charge];
            stop->latest = now - stop->arrives;
            continue;
        }
        stop->slack = std::max(service.opens - now, 0.0);
        now = std::max(now, service.opens);
        price_.excess += std::max(now - service.closes, 0.0);
        now = std::min(now, service.closes);
        if (problem_->has_lateness) price_.cost += service.late_cost(now);
        now = stop->leaves = now + service.time;
        stop->latest = service.time;
        depot_time += service.depot_time;
    }
    ready_ = now;
    if (idle()) return;
    price_.excess += std::max(end_ - kind.home.closes, 0.0);

    // The forward pass left each stop's own wait in `slack` and its duration in `latest`.
    stops_.back().latest = kind.home.closes - (end_ - stops_.back().arrives);
    for (std::size_t position = stops_.size() - 2; position > 0; --position) {
        Stop& stop = stops_[position];
        const Stop& next = stops_[position + 1];
        const double in_time_for_next = next.latest - kind.pace * next.arc.length - stop.latest;
        stop.latest = std::max(std::min(in_time_for_next, stop.service->closes), stop.service->opens);
        stop.slack += next.slack;
    }
    price_.cost += kind.wait_cost * stops_[1].slack;
}

double Tour::group_clashes() const {
    thread_local std::vector<int> groups;
    groups.clear();
    for (const Stop& stop : stops_) {
        if (stop.client() != depot) groups.push_back(problem_->groups[stop.client()]);
    }
    std::ranges::sort(groups);
    return static_cast<double>(groups.end() - std::unique(groups.begin(), groups.end()));
}

void Tour::settle() {
    if (problem_->true_price) {
        thread_local Route route;
        write_route(route);
        price_ = problem_->true_price(vehicle_, route);
    }
    if (!problem_->groups.empty()) price_.excess += group_excess * group_clashes();
}

int Tour::position_of(int client) const {
    return static_cast<int>(std::ranges::find(stops_, client, &Stop::client) - stops_.begin());
}

const Round& Tour::round_at(int position) const {
    return *std::ranges::lower_bound(rounds_, position, {}, &Round::home);
}

void Tour::list_services(std::vector<const Service*>& services) const {
    services.resize(stops_.size() - 1);
    std::transform(stops_.begin() + 1, stops_.end(), services.begin(), [](const Stop& stop) { return stop.service; });
}

void Tour::write_route(Route& route) const {
    route.resize(stops_.size() - 1);
    std::transform(stops_.begin() + 1, stops_.end(), route.begin(), [](const Stop& stop) {
        return Call{stop.client(), stop.service->way};
    });
}

}  // namespace furrow::routing
