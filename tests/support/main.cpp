#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#include <filesystem>
#include <iostream>
#include <string_view>

#include "tests/support/files.hpp"

int main(int argc, char** argv) {
    constexpr int skipped = 77;
    if (argc > 1 && std::string_view(argv[1]) == "[data]" && !std::filesystem::exists(furrow::test::shared_file(""))) {
        std::cout << "Skipped: no public data at " << furrow::test::shared_file("") << '\n';
        return skipped;
    }
    return Catch::Session().run(argc, argv) == 0 ? 0 : 1;
}
