#pragma once

// Benchmark instances of vehicle routing, in the VRPLIB format or Solomon's. A unit of distance is a metre, of time a
// second, and of demand a kilogram.

#include <string>
#include <string_view>
#include <vector>

#include "scenarios/keys/node.hpp"
#include "scenarios/keys/reading.hpp"
#include "sim/model/site.hpp"

namespace furrow::input {

struct RoutingInstance {
    struct Node {
        Point at;
        double demand = 0;
        double service = 0;
        Window window;
        int line = 0;
    };

    enum class Rule {
        rounded,    ///< Straight, to the nearest whole number.
        raised,     ///< Straight, up to a whole number.
        truncated,  ///< Straight, down to one decimal.
        exact,
        manhattan,
        listed,
    };

    std::string file;
    std::string name;
    std::vector<Node> nodes;  ///< The depot, then the customers.
    double capacity = Mass::unlimited().si;
    int vehicles = 0;                                ///< 0 is as many as are needed.
    double longest_route = Seconds::unlimited().si;  ///< With its service times.
    Rule rule = Rule::rounded;
    std::vector<double> matrix;  ///< Row by row, for `Rule::listed`.
};

/// By the name of the file, or else by its first lines.
bool is_routing_instance(const std::string& file, std::string_view text);

/// Reads either format. Throws `InputError`.
RoutingInstance parse_routing_instance(std::string_view text, const std::string& file);

/// A field for each customer, with its number as its id.
Site site_of(const RoutingInstance& instance);

/// The site of the instance whose path is `node`.
Site read_instance_site(Reading& in, const Node& node);

/// A scenario whose `site` is the file at `path`, and whose machines haul whole loads over the least distance.
std::string scenario_yaml(const RoutingInstance& instance, const std::string& path);

}  // namespace furrow::input
