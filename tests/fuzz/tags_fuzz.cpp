#include "scenarios/ways/road_tags.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    return fuzz::survive(bytes, size, [](const std::string& text) {
        const input::RoadTags tags({"other_tags"}, {text});
        std::set<std::string> unreadable;
        const input::RoadLimits limits = tags.limits({}, false, unreadable);
        fuzz::promise(limits.weight.si > 0 && limits.width.si > 0 && limits.height.si > 0);
        fuzz::promise(limits.along.si > 0 && limits.against.si > 0);
    });
}
