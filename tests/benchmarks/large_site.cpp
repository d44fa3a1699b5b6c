// How long a scenario takes to load, and then to find the way between every two of its places, on one core.
// With no file, the site is 2,000 generated fields among 12,100 road junctions. KEY=VALUE is a setting.

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cmath>
#include <ctime>
#include <filesystem>
#include <fstream>

#include "scenarios/load.hpp"

namespace {

constexpr int blocks = 110;
constexpr double block = 250;

/// Each road wanders a little, so that few ways tie.
furrow::Point junction(int column, int row) {
    return {column * block + 4 * std::sin(row * 1.7 + column), row * block + 4 * std::sin(column * 2.3 + row)};
}

std::string write_site(const std::filesystem::path& folder) {
    std::ofstream roads(folder / "roads.geojson");
    roads << R"({"type": "FeatureCollection", "features": [)";
    for (int line = 0; line < 2 * blocks; ++line) {
        roads << (line > 0 ? "," : "")
              << R"({"type": "Feature", "properties": {"highway": "track", "tracktype": "grade)" << line % 5 + 1
              << R"("}, "geometry": {"type": "LineString", "coordinates": [)";
        for (int step = 0; step < blocks; ++step) {
            const furrow::Point at = line < blocks ? junction(line, step) : junction(step, line - blocks);
            roads << (step > 0 ? ", " : "") << fmt::format("[{:.2f}, {:.2f}]", at.x, at.y);
        }
        roads << "]}}";
    }
    roads << "]}";

    std::ofstream fields(folder / "fields.csv");
    fields << "id,boundary\n";
    for (int i = 0; i < 2000; ++i) {
        const int column = i * 5 % (blocks - 1);
        const int row = i * 5 / (blocks - 1);
        fields << fmt::format("{0},\"POLYGON (({1} {2}, {3} {2}, {3} {4}, {1} {4}, {1} {2}))\"\n", i,
                              column * block + 8, row * block + 8, (column + 1) * block - 8, (row + 1) * block - 8);
    }
    std::ofstream(folder / "site.yaml")
        << "furrow: 1\nfleet: {tractor: {preset: tractor}}\n"
           "site: {roads: roads.geojson, depots: [{id: yard, at: [0, 0]}], fields: [{file: fields.csv}]}\n";
    return folder / "site.yaml";
}

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

void measure(const std::string& file, const furrow::LoadOptions& options) {
    const double began = processor_seconds();
    const furrow::Scenario scenario = furrow::load_scenario(file, options).scenario;
    const furrow::Network& network = scenario.network_of(scenario.types.back());
    const double loaded = processor_seconds();
    const int places = network.size();
    furrow::Length total;
    for (int from = 0; from < places; ++from) {
        for (int to = 0; to < places; ++to) total += network.journey(from, to).length;
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("{} fields, {} places: load {:.2f} s, all journeys {:.2f} s (mean {:.0f} m), peak {} MB\n",
               scenario.site.fields.size(), places, loaded - began, processor_seconds() - loaded,
               total.si / places / places, usage.ru_maxrss / 1024);
}

}  // namespace

int main(int argc, char** argv) try {
    const auto folder = std::filesystem::temp_directory_path() / fmt::format("furrow-site-{}", getpid());
    std::filesystem::create_directory(folder);
    const bool has_file = argc > 1 && std::filesystem::exists(argv[1]);
    measure(has_file ? argv[1] : write_site(folder), {.settings = {argv + (has_file ? 2 : 1), argv + argc}});
    std::filesystem::remove_all(folder);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
