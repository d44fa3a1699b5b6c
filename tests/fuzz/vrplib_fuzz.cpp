#include "scenarios/vrplib.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    return fuzz::survive(bytes, size, [](const std::string& text) {
        const input::RoutingInstance instance = input::parse_routing_instance(text, "t.vrp");
        const Site site = input::site_of(instance);
        fuzz::promise(std::isfinite(site.network.journey(0, site.network.size() - 1).length.si));
        input::scenario_yaml(instance, "t.vrp");
    });
}
