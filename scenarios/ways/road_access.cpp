#include "scenarios/ways/road_access.hpp"

#include <algorithm>
#include <utility>

#include "scenarios/ways/gates.hpp"

namespace furrow::input {
namespace {

/// The spur, led on along the field's edge to another point of it.
Spur led_round(const Spur& spur, Point gate, const Field& field) {
    return {along_boundary(field.land, gate, spur.path.back()), spur.node};
}

/// Joins places to the roads that one machine may use.
class Rejoiner {
public:
    Rejoiner(RoadMap map, std::vector<Spur> spurs, const std::vector<bool>& stopped)
        : map_(std::move(map)), spurs_(std::move(spurs)), cut_off_(spurs_.size()) {
        map_.keep_if([&](const RoadMap::Piece& piece) { return !stopped[piece.kind.limits]; });
        find_nodes_in_use();
        if (!is_joined(0) && join_nearby(0, spurs_[0].path.front())) make_new_nodes();
        const std::vector<int> components = components_of(map_);
        const int home = components[spurs_[0].node];
        map_.keep_if([&](const RoadMap::Piece& piece) {
            return components[piece.from] == home && components[piece.to] == home;
        });
        find_nodes_in_use();
        for (PlaceIndex place = 1; place < std::ssize(spurs_); ++place)
            cut_off_[place] = !is_joined(place) && !join_nearby(place, spurs_[place].path.front());
    }

    /// A gate that is cut off is reached along the field's edge: from another gate, or from where a road touches it.
    void go_round(const std::vector<Field>& fields) {
        const auto is_open = [&](PlaceIndex gate) { return !cut_off_[gate]; };
        for (const Field& field : fields) {
            if (std::ranges::none_of(field.gates, is_open)) open_another_side(field);
        }
        make_new_nodes();
        for (const Field& field : fields) {
            const auto open = std::ranges::find_if(field.gates, is_open);
            for (const PlaceIndex gate : field.gates) {
                if (open == field.gates.end() || is_open(gate)) continue;
                spurs_[gate] = led_round(spurs_[*open], spurs_[gate].path.front(), field);
                cut_off_[gate] = false;
            }
        }
    }

    RoadAccess::Ways ways(const Ground& ground, const Pace& pace) {
        for (std::size_t place = 0; place < spurs_.size(); ++place) {
            if (cut_off_[place]) spurs_[place] = {{spurs_[place].path.front()}, spurs_[0].node};
        }
        return {road_network(map_, spurs_, ground, pace), cut_off_};
    }

private:
    void find_nodes_in_use() {
        in_use_.assign(map_.nodes().size(), false);
        for (const RoadMap::Piece& piece : map_.pieces()) in_use_[piece.from] = in_use_[piece.to] = true;
    }

    [[nodiscard]] bool is_joined(PlaceIndex place) const {
        return in_use_[spurs_[place].node] || (place > 0 && spurs_[place].node == spurs_[0].node);
    }

    /// To a road that is about as near as the place's own. A longer link would be a way round the limit.
    bool join_nearby(PlaceIndex place, Point from) {
        const double own = distance(spurs_[place].path.back(), map_.nodes()[spurs_[place].node]);
        const auto foot = map_.link_within(from, std::max(roadside, own + 5));
        if (!foot) return false;
        spurs_[place].path = {from};
        moved_.push_back(place);
        new_feet_.push_back(*foot);
        return true;
    }

    void make_new_nodes() {
        const std::vector<int> nodes = map_.nodes_at(std::exchange(new_feet_, {}));
        for (std::size_t i = 0; i < nodes.size(); ++i) spurs_[moved_[i]].node = nodes[i];
        moved_.clear();
    }

    void open_another_side(const Field& field) {
        if (field.land.empty() || map_.pieces().empty()) return;
        const PlaceIndex gate = field.gates.front();
        const Point at = spurs_[gate].path.front();
        const auto entrances = entrances_from_roads(field.land, map_, at, 1);
        if (!entrances || !join_nearby(gate, entrances->gates.front())) return;
        spurs_[gate] = led_round(spurs_[gate], at, field);
        cut_off_[gate] = false;
    }

    RoadMap map_;
    std::vector<Spur> spurs_;
    std::vector<bool> cut_off_;
    std::vector<bool> in_use_;
    std::vector<PlaceIndex> moved_;        ///< Whose nodes are yet to be made,
    std::vector<RoadMap::Foot> new_feet_;  ///< and where.
};

}  // namespace

RoadAccess::RoadAccess(RoadMap map, std::vector<Spur> spurs, std::vector<RoadLimits> limits, Ground ground)
    : map_(std::move(map)), spurs_(std::move(spurs)), limits_(limits.size()), ground_(std::move(ground)) {
    // Limits on roads that lead nowhere would only keep machines from sharing their ways.
    std::vector<bool> in_use(limits.size());
    for (const RoadMap::Piece& piece : map_.pieces()) in_use[piece.kind.limits] = true;
    for (std::size_t i = 0; i < limits.size(); ++i) {
        if (in_use[i]) limits_[i] = std::move(limits[i]);
    }
}

RoadAccess::Treatment RoadAccess::treatment_of(const Vehicle& vehicle) const {
    Treatment treatment;
    for (const RoadLimits& limits : limits_) {
        treatment.stopped.push_back(limits.stops(vehicle));
        const bool slows = std::min(limits.along, limits.against) < std::max(vehicle.empty_speed, vehicle.loaded_speed);
        if (!slows || treatment.stopped.back()) continue;
        treatment.empty_speed = vehicle.empty_speed;
        treatment.loaded_speed = vehicle.loaded_speed;
    }
    return treatment;
}

RoadAccess::Ways RoadAccess::find_ways(const Treatment& treatment, const std::vector<Field>& fields) const {
    Rejoiner rejoiner(map_, spurs_, treatment.stopped);
    rejoiner.go_round(fields);
    return rejoiner.ways(ground_, {treatment.empty_speed, treatment.loaded_speed, limits_});
}

std::shared_ptr<const RoadAccess::Ways> RoadAccess::ways_for(const Vehicle& vehicle,
                                                             const std::vector<Field>& fields) const {
    Treatment treatment = treatment_of(vehicle);
    const std::lock_guard lock(mutex_);
    const auto found = std::ranges::find_if(found_, [&](const auto& one) { return one.first == treatment; });
    if (found != found_.end()) return found->second;
    // A study that varies a speed asks for new ways each time, and each holds a table of journeys.
    constexpr std::size_t most_kept = 12;
    if (found_.size() == most_kept) found_.pop_front();
    auto ways = std::make_shared<const Ways>(find_ways(treatment, fields));
    return found_.emplace_back(std::move(treatment), std::move(ways)).second;
}

const RoadLimits& RoadAccess::obstacle_before(PlaceIndex place, const Vehicle& vehicle) const {
    const Network unlimited = road_network(map_, {spurs_[0], spurs_[place]}, ground_, {});
    for (const Polyline& route : {unlimited.route(0, 1), unlimited.route(1, 0)}) {
        for (std::size_t i = 1; i < route.size(); ++i) {
            for (const RoadMap::Foot& foot : map_.feet_within(between(route[i - 1], route[i], 0.5), 1e-3)) {
                const RoadLimits& limits = limits_[map_.pieces()[foot.piece].kind.limits];
                if (limits.stops(vehicle)) return limits;
            }
        }
    }
    return *std::ranges::find_if(limits_, [&](const RoadLimits& limits) { return limits.stops(vehicle); });
}

bool RoadAccess::limits_weight() const {
    return std::ranges::any_of(limits_, [](const RoadLimits& limits) { return limits.weight.limited(); });
}

}  // namespace furrow::input
