// The library's calls, as a program makes them. tests/cli covers what the command adds, and so most of their work.

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <catch2/catch.hpp>
#include <chrono>
#include <csignal>
#include <filesystem>

#include "api/furrow.hpp"
#include "reports/disk_file.hpp"
#include "sim/model/coverage_slot.hpp"
#include "tests/support/files.hpp"

namespace furrow::api {
namespace {

using Catch::Contains;

// The mower drives 200 s, cuts 1 ha at 10 square metres a second, and drives 200 s home: 1400 s.
constexpr const char* mowing = R"(furrow: 1
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{id: north, at: [1000, 0], area: 1 ha}]
fleet:
  mower: {kind: mower, count: 1, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s}
)";

constexpr const char* harvest = R"(furrow: 1
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{file: fields.csv}]
fleet:
  combine: {kind: harvester, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s, capacity: 5 t}
  trailer: {kind: transporter, count: 2, road_speed: 8 m/s, capacity: 10 t}
uncertainty: {road_time: {dist: lognormal, mean: 1, sd: 0.2}}
)";

/// The harvest, with one field of 40 t, in a folder of its own.
struct HarvestFiles : test::Scratch {
    void set_area(const std::string& hectares) const {
        write("fields.csv", "id,x,y,area (ha),yield (t/ha)\nnorth,0,3000," + hectares + ",10\n");
    }
    HarvestFiles() { set_area("4"); }

    std::string file = write("farm.yaml", harvest);
};

const Question quick{.replications = 20, .engine = Engine::calendar};

double mean(const Result<RunResult>& result, Metric metric) { return result.figures.value().summary[metric].mean; }

/// Takes the first candidate, unless it is told to fail or to dawdle.
struct FirstInLine : DispatchRule {
    inline static std::function<void()> on_call;
    [[nodiscard]] int choose(const DispatchProblem& /*problem*/) const override {
        on_call();
        return 0;
    }
};

FarmOptions with_own_rule(std::function<void()> on_call) {
    FirstInLine::on_call = std::move(on_call);
    FarmOptions options{.settings = {"planners.dispatch=first-in-line"}};
    options.planners.add<DispatchRule, FirstInLine>({.name = "first-in-line"});
    return options;
}

TEST_CASE("A farm is loaded from text, with settings, and studied without any file") {
    const Farm farm = load_text(mowing);
    CHECK(mean(run(farm, quick), Metric::makespan) == Approx(1400));
    // Twice the speed saves 500 s of cutting.
    CHECK(mean(run(farm.with({.settings = {"fleet.mower.work_speed=4 m/s"}}), quick), Metric::makespan) == Approx(900));
    CHECK(plan(farm).figures.value().predicted.value()[Goal::makespan] == Approx(1400));
    CHECK_THAT(check(farm).text, Contains("1 field"));

    const auto wider = compare(farm, {.vary = {"fleet.mower.width=5m,10m"}, .replications = 2});
    CHECK(wider.figures.value().best == 1);
    CHECK(wider.scenario->types.at(0).width.si == 10);
    CHECK(wider.replications.at(0).sample->values(Metric::makespan).at(1) == Approx(1400));
    CHECK(wider.folder.empty());

    const auto too_late = size(farm, {.vary = {"fleet.mower.count=1"}, .deadline = "1000 s", .replications = 2});
    CHECK(too_late.status == Status::infeasible);
}

TEST_CASE("An error carries its file, line, cause and remedy") {
    try {
        load_text(std::string(mowing) + "opperation: {}\n", {}, "typed.yaml");
        FAIL("The misspelt key was accepted.");
    } catch (const InputError& error) {
        CHECK(error.origin() == Origin{"typed.yaml", 7});
        CHECK_THAT(error.cause(), Contains("opperation"));
        CHECK_THAT(error.remedy(), Contains("operation"));
    }
}

TEST_CASE("A question or an execution that makes no sense is refused") {
    const Farm farm = load_text(mowing);
    CHECK_THROWS_WITH(run(farm, {.vary = {"fleet.mower.count=1,2"}}), Contains("--vary: `run` has no use"));
    CHECK_THROWS_WITH(plan(farm, {.deadline = "1h"}), Contains("--deadline: `plan` has no use"));
    CHECK_THROWS_WITH(run(farm, {.replications = 0}), Contains("from 1 to"));
    CHECK_THROWS_WITH(compare(farm, {.planner_seeds = 0}), Contains("--planner-seeds"));
    CHECK_THROWS_WITH(run(farm, quick, {.jobs = -1}), Contains("--jobs"));
    CHECK_THROWS_WITH(run(farm, quick, {.resume = true}), Contains("no folder"));
    CHECK_THROWS_WITH(compare(std::vector<Farm>{}), Contains("0 farms"));
    CHECK_THROWS_WITH(compare({farm, farm.with({.settings = {"name=b"}})}), Contains("differ in their settings"));
    CHECK_THROWS_WITH(compare({farm, farm.with_text(std::string(mowing) + "name: b")}), Contains("have this name"));
    CHECK_THROWS_AS(save(Findings{}), InputError);
}

TEST_CASE("A result outlives its farm, and saves as the call itself would have written it") {
    const HarvestFiles files;
    const Question question{.vary = {"fleet.trailer.count=1,2"}, .replications = 9};
    const auto kept = compare(load(files.file), question);
    compare(load(files.file), question, {.output = Output{.folder = files.path("written")}});
    std::filesystem::remove(files.file);

    CHECK(save(kept, {.folder = files.path("saved")}) == files.path("saved"));
    for (const char* name : {"/summary.json", "/replications.csv", "/plan.json", "/plan.geojson", "/report.html"}) {
        CHECK(read_whole(files.path("saved") + name) == read_whole(files.path("written") + name));
    }
    CHECK(kept.summary == read_whole(files.path("saved/summary.json")));
    CHECK(report(kept) == read_whole(files.path("saved/report.html")));
    CHECK_THROWS_WITH(save(kept, {.folder = files.path("saved")}), Contains("already holds results"));
}

TEST_CASE("A study of text and of the caller's own rule replays, even after a move") {
    const test::Scratch elsewhere;
    const HarvestFiles files;
    const FarmOptions own = with_own_rule([] {});
    const auto result = run(load_text(harvest, own, files.path("unsaved.yaml")), quick);
    save(result, {.folder = files.path("out"), .report = false});
    std::filesystem::rename(files.path("out"), elsewhere.path("out"));
    std::filesystem::rename(files.path("fields.csv"), elsewhere.path("fields.csv"));

    const auto again = replay(elsewhere.path("out"), {.replication = "7", .planners = own.planners});
    CHECK(again.figures.value().outcome.trace_hash == result.replications.at(0).sample->trace_hashes.at(7));
    CHECK_THROWS_WITH(replay(elsewhere.path("out")), Contains("first-in-line"));
}

TEST_CASE("Paths are planned once for a farm and those made from it") {
    static std::atomic<int> calls;
    struct Counted : CoveragePlanner {
        Coverage cover(const CoverageProblem& problem, PlanningContext& context) const override {
            ++calls;
            return planners_with({}).make<CoveragePlanner>(PlannerChoice{})->cover(problem, context);
        }
    };
    FarmOptions options{.settings = {"planners.coverage=counted",
                                     "site.fields=[{id: a, boundary: 'POLYGON ((0 0, 90 0, 90 60, 0 60, 0 0))'}]"}};
    options.planners.add<CoveragePlanner, Counted>({.name = "counted"});
    const Farm farm = load_text(mowing, options);
    plan(farm);
    const int first = calls;
    CHECK(first > 0);
    run(farm.with({.settings = {"fleet.mower.count=2"}}), quick, {.in_process = true});
    plan(farm.with_text(std::string(mowing) + "name: renamed"));
    CHECK(calls == first);
    plan(farm.with({.settings = {"fleet.mower.width=6 m"}}));
    CHECK(calls > first);
}

TEST_CASE("A file that has changed is never studied in its old state") {
    const HarvestFiles files;
    const Farm farm = load(files.file);
    CHECK(mean(run(farm, quick), Metric::delivered) == Approx(40'000));
    files.set_area("5");
    CHECK_THROWS_WITH(run(farm, quick), Contains("fields.csv: The file has changed"));
    CHECK(mean(run(farm.reloaded(), quick), Metric::delivered) == Approx(50'000));
}

TEST_CASE("A cancelled study gives what it has, and resumes to the same result") {
    const HarvestFiles files;
    const Farm farm = load(files.file);
    const Question question{.replications = 400, .engine = Engine::calendar};
    std::uint64_t played = 0;
    Execution execution{.jobs = 1,
                        .on_progress = [&](const Progress& now) { played = now.stage == "Simulating" ? now.done : 0; },
                        .cancelled = [&] { return played >= 100; },
                        .output = Output{.folder = files.path("out"), .report = false}};
    try {
        run(farm, question, execution);
        FAIL("The study was not stopped.");
    } catch (const Stopped& stopped) {
        REQUIRE(stopped.so_far() != nullptr);
        CHECK(stopped.so_far()->replications.at(0).sample->size() == played);
        CHECK(played < 400);
    }
    execution.cancelled = nullptr;
    execution.resume = true;
    CHECK(run(farm, question, execution).summary == run(farm, question).summary);
    CHECK(run(farm, question, execution).ending == Ending::finished_earlier);
}

TEST_CASE("Cancelling does not wait for a worker to finish its task") {
    const HarvestFiles files;
    const Farm farm = load(files.file, with_own_rule([leader = getpid()] {
                               if (getpid() != leader) sleep(60);
                           }));
    int asked = 0;
    const auto began = std::chrono::steady_clock::now();
    CHECK_THROWS_AS(run(farm, quick, {.jobs = 1, .cancelled = [&] { return ++asked > 6; }}), Stopped);
    CHECK(std::chrono::steady_clock::now() - began < std::chrono::seconds(30));
}

TEST_CASE("In process, the caller's rule sees every call and what it throws arrives whole") {
    struct FlatTyre {};
    const HarvestFiles files;
    bool simulating = false;
    const Farm farm = load(files.file, with_own_rule([&] {
                               if (simulating) throw FlatTyre();
                           }));
    const auto watch = [&](const Progress& now) { simulating = now.stage == "Simulating"; };
    CHECK_THROWS_AS(run(farm, quick, {.in_process = true, .on_progress = watch}), FlatTyre);
}

TEST_CASE("A study leaves the caller's signal handlers alone") {
    const auto handlers = [] {
        std::array<struct sigaction, 2> actions{};
        sigaction(SIGINT, nullptr, &actions[0]);
        sigaction(SIGTERM, nullptr, &actions[1]);
        return std::pair(actions[0].sa_handler, actions[1].sa_handler);
    };
    const HarvestFiles files;
    const auto own = handlers();
    std::vector<bool> unchanged;
    const auto look = [&] { unchanged.push_back(handlers() == own); };
    run(load(files.file, with_own_rule(look)), quick,
        {.on_progress = [&](const Progress&) { look(); }, .output = Output{.folder = files.path("out")}});
    CHECK(!unchanged.empty());
    CHECK(std::ranges::count(unchanged, false) == 0);
}

}  // namespace
}  // namespace furrow::api
