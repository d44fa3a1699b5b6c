#include "scenarios/ways/journey_table.hpp"

#include <algorithm>

namespace furrow::input {

double Ground::effort(Point a, Point b, double length) const {
    if (!terrain) return resistance * length;
    constexpr double most_steps = 64;
    const int steps = static_cast<int>(std::clamp(std::ceil(distance(a, b) / terrain->cell_size), 1.0, most_steps));
    double sum = 0;
    std::optional<double> height = terrain->at(a);
    for (int step = 1; step <= steps; ++step) {
        const std::optional<double> next = terrain->at(between(a, b, static_cast<double>(step) / steps));
        sum += std::max(resistance * length / steps + (height && next ? *next - *height : 0), 0.0);
        height = next;
    }
    return sum;
}

Journey JourneyTable::journey(PlaceIndex from, PlaceIndex to) const {
    Row& row = rows_[from];
    if (!row.ready.load(std::memory_order_acquire)) {
        std::call_once(row.once, [&] { row.to = journeys_from(from); });
        row.ready.store(true, std::memory_order_release);
    }
    const auto& [cells, slowed_empty, slowed_loaded] = row.to;
    Journey journey{.length = {cells[to].length}, .effort = {cells[to].effort}};
    if (slowed_empty.empty()) return journey;
    journey.slowed_empty = {slowed_empty[to]};
    journey.slowed_loaded = {(slowed_loaded.empty() ? slowed_empty : slowed_loaded)[to]};
    return journey;
}

}  // namespace furrow::input
