#include "planners/search/routing/ruin.hpp"

#include <algorithm>
#include <cmath>

namespace furrow::routing {
namespace {

constexpr double mean_removed = 10;
constexpr double string_limit = 10;
constexpr double split_chance = 0.5;
constexpr double split_growth = 0.95;
/// Further along a long trip than this, another string may be taken.
constexpr int string_spacing = 20;
constexpr int longest_tour_emptied = 30;

}  // namespace

Ruin::Ruin(Draft& draft, Stream& random) : draft_(draft), random_(random), spared_in_(draft.problem().clients()) {}

int Ruin::begin() {
    if (removal_++ % 256 == 0) {
        std::size_t trips = 0;
        for (const Tour& tour : draft_.tours()) trips += tour.rounds().size();
        longest_string_ = std::min(string_limit, draft_.problem().clients() / std::max<double>(trips, 1));
    }
    const double removed = std::min(mean_removed, 1 + draft_.problem().clients() / 2.0);
    return static_cast<int>(random_.uniform(1, std::max(4 * removed / (1 + longest_string_), 3.0)));
}

void Ruin::remove_around(int client) {
    int strings = begin();
    for (const int neighbour : (*draft_.problem().neighbours)[client]) {
        if (remove_string(neighbour) && --strings == 0) return;
    }
}

void Ruin::remove_scattered(int client) {
    const double usual = longest_string_;
    int strings = 1 + std::min(begin(), 3);
    longest_string_ = std::min(longest_string_, 2.0);
    for (; strings > 0; --strings, client = random_.below(draft_.problem().clients())) {
        ++removal_;
        remove_string(client);
    }
    longest_string_ = usual;
}

void Ruin::empty_tour(int client) {
    const int vehicle = draft_.vehicle_of(client);
    const Tour& tour = draft_.tours()[vehicle];
    if (std::ssize(tour.stops()) > longest_tour_emptied) return remove_around(client);
    while (!tour.idle()) draft_.remove(vehicle, tour.rounds().back().first, tour.rounds().back().home);
}

bool Ruin::remove_string(int client) {
    const int vehicle = draft_.vehicle_of(client);
    if (vehicle == Draft::unserved || spared_in_[client] == removal_) return false;
    const Tour& tour = draft_.tours()[vehicle];
    const int position = tour.position_of(client);
    const Round& round = tour.round_at(position);
    const int size = round.home - round.first;

    const int taken = static_cast<int>(random_.uniform(1, std::min<double>(size, longest_string_) + 1));
    // A split string leaves some clients in its middle.
    int left = 0;
    if (taken > 1 && taken < size && random_.uniform() < split_chance) {
        left = std::min(1 + static_cast<int>(std::log(random_.uniform()) / std::log(split_growth)), size - taken);
    }
    const int earliest = std::max(round.first, position - taken - left + 1);
    const int first = earliest + random_.below(std::min(position, round.home - taken - left) - earliest + 1);
    const int gap = left > 0 ? first + 1 + random_.below(taken - 1) : first;

    for (int at = std::max(round.first, position - string_spacing);
         at < std::min(round.home, position + string_spacing); ++at) {
        spared_in_[tour.stops()[at].client()] = removal_;
    }
    draft_.remove(vehicle, gap + left, first + taken + left);
    if (left > 0) draft_.remove(vehicle, first, gap);
    return true;
}

}  // namespace furrow::routing
