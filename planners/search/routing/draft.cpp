#include "planners/search/routing/draft.hpp"

#include <algorithm>

namespace furrow::routing {

Draft::Draft(const Problem& problem, const std::vector<Route>& routes)
    : problem_(problem), vehicle_of_(problem.clients(), unserved) {
    for (int vehicle = 0; vehicle < std::ssize(problem.vehicles); ++vehicle) tours_.emplace_back(problem, vehicle);
    saved_ = tours_;
    for (int vehicle = 0; vehicle < std::ssize(routes); ++vehicle) {
        const Kind& kind = tours_[vehicle].kind();
        std::vector<const Service*> services;
        for (const Call call : routes[vehicle]) {
            services.push_back(call.client == depot ? &kind.home : &kind.services[call.client][call.way]);
        }
        assign(vehicle, services);
    }
    for (int client = 0; client < problem.clients(); ++client) {
        if (vehicle_of_[client] == unserved) waiting_.push_back(client);
    }
}

Tour& Draft::edit(int vehicle) {
    if (std::ranges::find(edited_, vehicle) == edited_.end()) {
        edited_.push_back(vehicle);
        saved_[vehicle] = tours_[vehicle];
    }
    return tours_[vehicle];
}

void Draft::claim_clients(int vehicle) {
    for (const Stop& stop : tours_[vehicle].stops()) {
        if (stop.client() != depot) vehicle_of_[stop.client()] = vehicle;
    }
}

void Draft::assign(int vehicle, const std::vector<const Service*>& services) {
    edit(vehicle).assign(services);
    claim_clients(vehicle);
}

void Draft::insert(int vehicle, int position, const Service& service, bool own_trip) {
    edit(vehicle).insert(position, service, own_trip);
    vehicle_of_[service.client] = vehicle;
}

void Draft::remove(int vehicle, int first, int last) {
    Tour& tour = edit(vehicle);
    for (int position = first; position < last; ++position) {
        waiting_.push_back(tour.stops()[position].client());
        vehicle_of_[waiting_.back()] = unserved;
    }
    tour.remove(first, last);
}

Price Draft::settle() {
    for (const int vehicle : edited_) tours_[vehicle].settle();
    Price total;
    for (const Tour& tour : tours_) {
        const Price& price = tour.price();
        total = {total.cost + price.cost, std::max(total.span, price.span), total.excess + price.excess};
    }
    return total;
}

void Draft::keep() { edited_.clear(); }

void Draft::undo() {
    for (const int vehicle : edited_) {
        std::swap(tours_[vehicle], saved_[vehicle]);
        claim_clients(vehicle);
    }
    edited_.clear();
}

}  // namespace furrow::routing
