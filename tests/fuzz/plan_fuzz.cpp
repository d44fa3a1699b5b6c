#include "scenarios/plan_file.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

namespace {

Scenario two_fields() {
    return {.site = {.depots = {{.id = "yard"}},
                     .fields = {{.id = "a", .gates = {1}}, {.id = "b", .gates = {2, 3}}},
                     .network = Network::straight({{0, 0}, {100, 0}, {0, 100}, {50, 100}})},
            .types = {{.id = "mower", .kind = MachineKind::mower, .count = 2}}};
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const Scenario scenario = two_fields();
    return fuzz::survive(bytes, size, [](const std::string& text) { parse_plan(text, "plan.json", scenario); });
}
