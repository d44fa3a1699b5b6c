#include "planners/coverage/grid/itinerary.hpp"

#include <algorithm>
#include <queue>

#include "planners/coverage/grid/ways.hpp"

namespace furrow::grid {
namespace {

/// A driver would go this much further to spare a cell of crop.
constexpr Cost crop_toll = 5 * step_cost;

int cells_cut_by(const Tour& tour) { return static_cast<int>(std::ranges::count(tour, true, &Visit::cuts)); }

class Arranger {
public:
    Arranger(const Task& task, std::vector<Tour> tours)
        : task_(task), waiting_(std::move(tours)), cutter_(task.size()) {
        for (int i = 0; i < std::ssize(waiting_); ++i) {
            for (const Visit& visit : waiting_[i]) {
                if (visit.cuts) cutter_[visit.cell] = i;
            }
        }
    }

    Itinerary arrange(int entry, int machines) {
        int tours_left = static_cast<int>(waiting_.size());
        int cells_left = task_.size();
        for (machines = std::min(machines, tours_left); machines > 0; --machines) {
            std::vector<Outing>& outings = result_.machines.emplace_back();
            const int to_leave = cells_left - cells_left / machines;
            do {
                outings.push_back(next_outing(outings.empty() ? entry : outings.back().tour.back().cell));
                cells_left -= cells_cut_by(outings.back().tour);
                --tours_left;
            } while (tours_left >= machines && cells_left - cells_left / tours_left / 2 > to_leave);
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] bool stands(int cell) const { return !waiting_[cutter_[cell]].empty(); }

    /// By cell: of the tours that can start there, the one that crosses least of the others' crop.
    struct Offer {
        int tour = none;
        Cost toll = unreached / 2;
    };

    [[nodiscard]] std::vector<Offer> offers() const {
        std::vector<Offer> offers(task_.size());
        for (int i = 0; i < std::ssize(waiting_); ++i) {
            const Tour& tour = waiting_[i];
            if (tour.empty()) continue;
            const auto tramples = [&](const Visit& visit) { return cutter_[visit.cell] != i && stands(visit.cell); };
            const Offer offer{.tour = i, .toll = crop_toll * std::ranges::count_if(tour, tramples)};
            const int first = tour.front().cell;
            const int last = tour.back().cell;
            const bool reversible = task_.cells[last].start && task_.cells[first].end;
            for (const int start : {first, reversible ? last : first}) {
                if (offer.toll < offers[start].toll) offers[start] = offer;
            }
        }
        return offers;
    }

    /// Dijkstra's algorithm, to the start whose way and offer together cost least.
    [[nodiscard]] Tour approach_from(int cell, const std::vector<Offer>& offers) const {
        std::vector<Cost> reached(task_.cells.size() * headings, unreached);
        std::vector<State> before(reached.size(), none);
        std::priority_queue<std::pair<Cost, State>> open;
        const auto reach = [&](State state, Cost cost, State from) {
            if (cost >= reached[state]) return;
            reached[state] = cost;
            before[state] = from;
            open.emplace(-cost, state);
        };
        for (Heading heading = 0; heading < headings; ++heading) reach(state_of(cell, heading), 0, none);

        const Cost least_toll = std::ranges::min(offers, {}, &Offer::toll).toll;
        std::pair<Cost, State> best{unreached, none};
        while (!open.empty() && least_toll - open.top().first < best.first) {
            const State state = open.top().second;
            open.pop();
            best = std::min(best, {reached[state] + offers[cell_of(state)].toll, state});
            for (Heading heading = 0; heading < headings; ++heading) {
                const int next = task_.cells[cell_of(state)].next[heading];
                if (next == none) continue;
                const Cost turning = task_.turn_cost * quarter_turns(heading_of(state), heading);
                reach(state_of(next, heading), reached[state] + step_cost + turning + (stands(next) ? crop_toll : 0),
                      state);
            }
        }
        Tour way;
        for (State state = best.second; state != none; state = before[state]) way.push_back({.cell = cell_of(state)});
        std::ranges::reverse(way);
        return way;
    }

    Outing next_outing(int cell) {
        const std::vector<Offer> offered = offers();
        Outing outing{.approach = approach_from(cell, offered)};
        const Offer& offer = offered[outing.approach.back().cell];
        result_.approach_steps += static_cast<int>(outing.approach.size()) - 1;
        result_.steps_in_crop += static_cast<int>(offer.toll / crop_toll);
        for (std::size_t i = 0; i + 1 < outing.approach.size(); ++i) {
            result_.steps_in_crop += stands(outing.approach[i].cell) ? 1 : 0;
        }
        std::swap(outing.tour, waiting_[offer.tour]);
        if (outing.tour.front().cell != outing.approach.back().cell) std::ranges::reverse(outing.tour);
        cut_on_first_visit(outing.tour);
        return outing;
    }

    const Task& task_;
    std::vector<Tour> waiting_;  ///< Emptied as they are dealt out.
    std::vector<int> cutter_;    ///< By cell: its tour.
    Itinerary result_;
};

}  // namespace

Itinerary arrange(const Task& task, std::vector<Tour> tours, int entry, int machines) {
    return Arranger(task, std::move(tours)).arrange(entry, machines);
}

}  // namespace furrow::grid
