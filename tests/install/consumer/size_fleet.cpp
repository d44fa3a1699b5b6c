#include <iostream>

#include "api/furrow.hpp"

int main(int argc, char** argv) try {
    namespace api = furrow::api;
    const api::Farm farm = api::load(argc > 1 ? argv[1] : "farm.yaml");
    const auto result = api::size(farm, {.vary = {"fleet.trailer.count=1..6"}, .deadline = "9h", .replications = 100});
    std::cout << result.answer << '\n';
    for (const furrow::Contender& fleet : result.figures.value().candidates) {
        if (!fleet.has_figures()) continue;
        std::cout << fleet.name << ": " << fleet.summary[furrow::Metric::makespan].mean / 3600 << " h\n";
    }
    api::save(result, {.folder = "sizing"});
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
