// Regenerates docs/papers.md. From the repository root:
//   cmake --build build --target bench_papers && build/tests/bench_papers
// Naming sections, as in `bench_papers xie han`, prints them and leaves the page alone.

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "tests/benchmarks/papers/bench.hpp"

namespace {

constexpr const char* introduction = R"(# Our figures beside the papers'

Each table sets what a paper prints beside what Furrow measures with that paper's planner and parameters.
[Planners](planners.md) describes them. Every figure of ours comes from simulating the plan with no uncertainty, and
all but those at equal time are repeatable to the digit.

This command writes the page. It takes under three minutes on one of two cores of an AMD EPYC under Debian 12, and reads
the public data in `../shared/data`, beside the checkout.

```console
$ cmake --build build --target bench_papers && build/tests/bench_papers
```
)";

}  // namespace

int main(int argc, char** argv) try {
    using namespace furrow::bench;
    const std::vector<std::string> wanted(argv + 1, argv + argc);
    if (!std::filesystem::exists(bayreuth_file) || !std::filesystem::exists("docs")) {
        fmt::print(stderr, "Run this from the repository root, with {} in place.\n", bayreuth_file);
        return 2;
    }
    std::string page;
    for (const auto& [name, section] : {std::pair{"xie", &xie_section},
                                        {"han", &han_section},
                                        {"liu", &liu_section},
                                        {"lin", &lin_section},
                                        {"functions", &functions_section},
                                        {"equal-time", &equal_time_section}}) {
        if (!wanted.empty() && std::ranges::count(wanted, name) == 0) continue;
        fmt::print(stderr, "{}\n", name);
        page += section();
    }
    if (!wanted.empty()) {
        fmt::print("{}", page);
        return 0;
    }
    return std::ofstream("docs/papers.md") << introduction << page << std::flush ? 0 : 1;
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
