#include "planners/search/routing/perturb.hpp"

#include <algorithm>

namespace furrow::routing {
namespace {

using Services = std::vector<const Service*>;

/// Stops `first` up to but not including `last` of a vehicle's tour.
struct Stretch {
    int vehicle = 0;
    int first = 0;
    int last = 0;
};

Services services_of(const Draft& draft, int vehicle) {
    Services services;
    draft.tours()[vehicle].list_services(services);
    services.insert(services.begin(), &draft.tours()[vehicle].kind().home);
    return services;
}

/// Gives each client of a stretch the way of its vehicle's kind that best joins the stops on either side.
/// False if that kind cannot serve one of them.
bool refit(const Draft& draft, Services& services, const Stretch& stretch) {
    const Kind& kind = draft.tours()[stretch.vehicle].kind();
    const Arcs& arcs = *draft.problem().arcs;
    for (int at = stretch.first; at < stretch.last; ++at) {
        if (services[at]->client == depot) {
            services[at] = &kind.home;
            continue;
        }
        const std::vector<Service>& ways = kind.services[services[at]->client];
        if (ways.empty()) return false;
        const int next = at + 1 < std::ssize(services) ? services[at + 1]->entry : kind.home.entry;
        services[at] = &*std::ranges::min_element(ways, {}, [&](const Service& way) {
            return way.time +
                   kind.pace * (arcs.length(services[at - 1]->exit, way.entry) + arcs.length(way.exit, next));
        });
    }
    return true;
}

void reverse_stretch(Draft& draft, const Stretch& stretch) {
    Services services = services_of(draft, stretch.vehicle);
    std::reverse(services.begin() + stretch.first, services.begin() + stretch.last);
    refit(draft, services, stretch);
    draft.assign(stretch.vehicle, services);
}

void swap_stretches(Draft& draft, Stretch a, Stretch b) {
    if (a.vehicle == b.vehicle) {
        if (a.first > b.first) std::swap(a, b);
        if (a.last > b.first) return;
        Services services = services_of(draft, a.vehicle);
        const auto at = [&](int position) { return services.begin() + position; };
        std::rotate(at(a.first), at(b.first), at(b.last));
        std::rotate(at(a.first + b.last - b.first), at(a.last + b.last - b.first), at(b.last));
        return draft.assign(a.vehicle, services);
    }
    const auto graft = [&](const Stretch& into, const Stretch& from) {
        Services services = services_of(draft, into.vehicle);
        const Services donor = services_of(draft, from.vehicle);
        const auto gap = services.erase(services.begin() + into.first, services.begin() + into.last);
        services.insert(gap, donor.begin() + from.first, donor.begin() + from.last);
        const bool same_kind = &draft.tours()[into.vehicle].kind() == &draft.tours()[from.vehicle].kind();
        const Stretch grafted{into.vehicle, into.first, into.first + from.last - from.first};
        return same_kind || refit(draft, services, grafted) ? services : Services{};
    };
    const Services new_a = graft(a, b);
    const Services new_b = graft(b, a);
    if (new_a.empty() || new_b.empty()) return;
    draft.assign(a.vehicle, new_a);
    draft.assign(b.vehicle, new_b);
}

Stretch tail_of(const Draft& draft, int vehicle, int first) {
    return {vehicle, first, static_cast<int>(draft.tours()[vehicle].stops().size())};
}

/// Puts a neighbour straight after the stop.
void join_neighbour(Draft& draft, int vehicle, int position, Stream& random) {
    const std::vector<int>& near = (*draft.problem().neighbours)[draft.tours()[vehicle].stops()[position].client()];
    const int neighbour = near[random.below(std::min(static_cast<int>(near.size()), 10))];
    const int other = draft.vehicle_of(neighbour);
    const int there = draft.tours()[other].position_of(neighbour);
    if (other != vehicle)
        return swap_stretches(draft, tail_of(draft, vehicle, position + 1), tail_of(draft, other, there));
    const Round& round = draft.tours()[vehicle].round_at(position);
    if (there == position) {
        return reverse_stretch(draft, random.below(2) == 0 ? Stretch{vehicle, round.first, position + 1}
                                                           : Stretch{vehicle, position, round.home});
    }
    const int side = random.below(2);
    reverse_stretch(draft, {vehicle, std::min(position, there) + side, std::max(position, there) + side});
}

/// Swaps the stop's trip with any other, or moves it to before one or to the end of a tour.
void move_trip(Draft& draft, int vehicle, int position, Stream& random) {
    const Round& round = draft.tours()[vehicle].round_at(position);
    const int other = random.below(draft.vehicles());
    const Tour& tour = draft.tours()[other];
    const int choice = random.below(static_cast<int>(tour.rounds().size()) + 1);
    Stretch target = tail_of(draft, other, static_cast<int>(tour.stops().size()));
    if (choice < std::ssize(tour.rounds())) {
        const Round& theirs = tour.rounds()[choice];
        target = {other, theirs.first, random.below(2) == 0 ? theirs.first : theirs.home + 1};
    }
    swap_stretches(draft, {vehicle, round.first, round.home + 1}, target);
}

void toggle_depot(Draft& draft, int vehicle, int position) {
    Services services = services_of(draft, vehicle);
    const auto next = services.begin() + position + 1;
    if ((*next)->client == depot) {
        services.erase(next);
    } else {
        services.insert(next, &draft.tours()[vehicle].kind().home);
    }
    draft.assign(vehicle, services);
}

}  // namespace

void move_anywhere(Draft& draft, int client, Stream& random) {
    const int vehicle = draft.vehicle_of(client);
    const int position = draft.tours()[vehicle].position_of(client);
    const int other = random.below(draft.vehicles());
    const int size = static_cast<int>(draft.tours()[other].stops().size());
    const int first = 1 + random.below(std::max(size - 1, 1));
    swap_stretches(draft, {vehicle, position, position + 1}, {other, first, std::min(first + random.below(2), size)});
}

void split_or_join(Draft& draft, int client, Stream& random) {
    const int vehicle = draft.vehicle_of(client);
    const int position = draft.tours()[vehicle].position_of(client);
    toggle_depot(draft, vehicle, std::max(position - random.below(2), 1));
}

void perturb(Draft& draft, int client, Stream& random) {
    const int vehicle = draft.vehicle_of(client);
    const int position = draft.tours()[vehicle].position_of(client);
    const Round& round = draft.tours()[vehicle].round_at(position);
    switch (random.below(12)) {
        case 0: return reverse_stretch(draft, {vehicle, round.first, round.home});
        case 1: return toggle_depot(draft, vehicle, position);
        case 2:
            return swap_stretches(draft, tail_of(draft, vehicle, 1), tail_of(draft, random.below(draft.vehicles()), 1));
        case 3:
        case 4: return move_trip(draft, vehicle, position, random);
        default: return join_neighbour(draft, vehicle, position, random);
    }
}

}  // namespace furrow::routing
