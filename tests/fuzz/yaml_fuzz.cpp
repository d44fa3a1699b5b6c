#include "scenarios/keys/node.hpp"
#include "scenarios/text/files.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    return fuzz::survive(bytes, size, [](const std::string& text) {
        const std::size_t first_line = std::min(text.find('\n'), text.size());
        input::Node root = input::parse_yaml(input::decode_text(text.substr(first_line), "t.yaml").text, "t.yaml");
        input::to_yaml(root);
        input::apply_setting(root, text.substr(0, first_line));
    });
}
