#include "scenarios/values.hpp"

#include "scenarios/keys/measures.hpp"
#include "scenarios/keys/times.hpp"

namespace furrow {
namespace {

input::Node flag_node(const std::string& text, const Origin& origin) {
    input::Node node = input::scalar_node(text, origin);
    node.key = origin.file;
    return node;
}

}  // namespace

Seconds parse_duration(const std::string& text, const Origin& origin) {
    input::Reading in;
    return {input::measured(in, flag_node(text, origin), {.s = 1}, input::any_span)};
}

Seconds parse_deadline(const std::string& text, const Scenario& scenario, const Origin& origin) {
    input::Reading in{.start_date = scenario.start_date, .start_time = scenario.start_time};
    Seconds deadline;
    input::instant(in, deadline, input::Edge::closing).read(flag_node(text, origin));
    return deadline;
}

double parse_share(const std::string& text, const Origin& origin) {
    input::Reading in;
    double value = 0;
    input::share(in, value).read(flag_node(text, origin));
    return value;
}

}  // namespace furrow
