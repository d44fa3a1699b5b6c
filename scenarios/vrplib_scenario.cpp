// A routing instance as a harvest: each customer is a field whose crop is its demand.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenarios/limits.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/vrplib.hpp"

namespace furrow::input {
namespace {

class InstanceWays : public Network::Ways {
public:
    explicit InstanceWays(RoutingInstance instance) : instance_(std::move(instance)) {}

    [[nodiscard]] Journey journey(PlaceIndex from, PlaceIndex to) const override {
        const Length length{metres(from, to)};
        return {.length = length, .effort = length * Network::default_road_resistance};
    }

    [[nodiscard]] Polyline route(PlaceIndex from, PlaceIndex to) const override {
        return {instance_.nodes[from].at, instance_.nodes[to].at};
    }

private:
    [[nodiscard]] double metres(PlaceIndex from, PlaceIndex to) const {
        using enum RoutingInstance::Rule;
        const Point step = instance_.nodes[to].at - instance_.nodes[from].at;
        switch (instance_.rule) {
            case rounded: return std::floor(norm(step) + 0.5);
            case raised: return std::ceil(norm(step));
            case truncated: return std::floor(norm(step) * 10) / 10;
            case exact: return norm(step);
            case manhattan: return std::floor(std::abs(step.x) + std::abs(step.y) + 0.5);
            case listed: break;
        }
        return instance_.matrix[from * instance_.nodes.size() + to];
    }

    RoutingInstance instance_;
};

/// With no limit on vehicles, enough that each route can have its own.
int vehicles_for(const RoutingInstance& instance, bool timed) {
    if (instance.vehicles > 0) return instance.vehicles;
    double loads = 0;
    for (const RoutingInstance::Node& node : instance.nodes) loads += node.demand / instance.capacity;
    const auto customers = static_cast<double>(instance.nodes.size() - 1);
    return static_cast<int>(std::min<double>({timed ? customers : 1.15 * loads + 3, customers, limits::machines}));
}

}  // namespace

Site site_of(const RoutingInstance& instance) {
    Site site{.depots = {{.id = "depot"}}};
    std::vector<Point> places{instance.nodes.front().at};
    for (PlaceIndex place = 1; place < std::ssize(instance.nodes); ++place) {
        const RoutingInstance::Node& node = instance.nodes[place];
        places.push_back(node.at);
        site.fields.push_back({.id = std::to_string(place),
                               .origin = {instance.file, node.line},
                               .form = Field::Form::work_time,
                               .at = node.at,
                               .gates = {place},
                               .area{1},
                               .yield{node.demand},
                               .work_time{node.service},
                               .window = node.window,
                               .key_nodes = {node.at}});
    }
    site.network = Network(std::move(places), std::make_shared<InstanceWays>(instance));
    return site;
}

Site read_instance_site(Reading& in, const Node& node) {
    const std::string bytes = read_bytes(node.text, limits::scenario_bytes, node.origin);
    in.notes.used(node.text);
    return site_of(parse_routing_instance(decode_text(bytes, node.text).text, node.text));
}

std::string scenario_yaml(const RoutingInstance& instance, const std::string& path) {
    const Window& hours = instance.nodes.front().window;
    const double home_by = std::min(hours.closes.si, hours.opens.si + instance.longest_route);
    const bool timed = std::isfinite(home_by);
    const bool carries = std::isfinite(instance.capacity);
    std::string machine = fmt::format("kind: {}, count: {}, road_speed: 1 m/s", carries ? "harvester" : "tractor",
                                      vehicles_for(instance, timed));
    if (carries) machine += fmt::format(", capacity: {} kg", instance.capacity);
    if (timed || instance.vehicles > 0) {
        // A vehicle drives one route: it could not be back from a second before it stops being available.
        const double end = timed ? home_by : 1e9;
        machine += fmt::format(", available: [{} s, {} s], turnaround: {} s", hours.opens.si, end, end + 1);
    }
    Node root = parse_yaml(fmt::format("{{furrow: 1, name: x, site: x, fleet: {{vehicle: {{{}}}}}, "
                                       "operation: {{unloading: self-haul, whole_loads: true}}, objective: distance}}",
                                       machine),
                           path);
    root.put("name", scalar_node(instance.name.empty() ? file_name(path) : instance.name, {path}));
    root.put("site", scalar_node(path, {path}));
    return to_yaml(root);
}

}  // namespace furrow::input
