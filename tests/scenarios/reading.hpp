#pragma once

#include <cpl_vsi.h>

#include <catch2/catch.hpp>

#include "scenarios/load.hpp"
#include "tests/support/files.hpp"

namespace furrow::test {

using Settings = std::vector<std::string>;

inline constexpr const char* small_farm = R"(furrow: 1
site:
  depots:
    - {id: yard, at: [0, 0]}
  fields:
    - {id: north, at: [300, 400], area: 2 ha, yield: 10 t/ha}
fleet:
  combine:
    kind: harvester
    width: 5 m
    work_speed: 2 m/s
    road_speed: 5 m/s
    capacity: 5 t
  trailer: {kind: transporter, road_speed: 8 m/s, capacity: 10 t}
)";

/// The small farm with settings, as if saved in a folder that the test can put other files in.
class Farm : public Scratch {
public:
    [[nodiscard]] LoadedScenario load(Settings settings = {}) const {
        return parse_scenario(small_farm, path("farm.yaml"), {.settings = std::move(settings)});
    }
    [[nodiscard]] Scenario scenario(Settings settings = {}) const { return load(std::move(settings)).scenario; }
    [[nodiscard]] std::vector<Field> fields(Settings settings) const {
        return scenario(std::move(settings)).site.fields;
    }

    [[nodiscard]] std::string warnings(Settings settings) const {
        std::string all;
        for (const std::string& warning : load(std::move(settings)).warnings) all += warning + "\n";
        return all;
    }

    void refuses(const Settings& settings, const std::string& words) const {
        INFO(settings.back().substr(0, 200));
        try {
            static_cast<void>(load(settings));
            FAIL_CHECK("It was accepted.");
        } catch (const InputError& error) {
            CHECK_THAT(error.what(), Catch::Contains(words));
        }
    }
};

inline void add_to_zip(const std::string& archive, const std::string& name, const std::string& bytes) {
    VSILFILE* member = VSIFOpenL(("/vsizip/" + archive + "/" + name).c_str(), "wb");
    VSIFWriteL(bytes.data(), 1, bytes.size(), member);
    VSIFCloseL(member);
}

inline std::string repeated(const std::string& text, std::size_t times) {
    std::string all;
    while (times-- > 0) all += text;
    return all;
}

}  // namespace furrow::test
