#include "api/stored/carry_over.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "api/stored/stored_work.hpp"
#include "reports/readable.hpp"
#include "reports/version.hpp"

namespace furrow::api {
namespace {

/// All that a sample holds of one replication. A failed one has no figures.
struct Played {
    std::uint64_t trace_hash = 0;
    std::optional<Metrics> metrics;

    bool operator==(const Played&) const = default;
};

Played played_in(const study::Sample& sample, std::size_t row) {
    Played played{.trace_hash = sample.trace_hashes.at(row)};
    if (std::ranges::count(sample.failures, sample.first + row, &Failure::replication) > 0) return played;
    Metrics& metrics = played.metrics.emplace();
    for (std::size_t i = 0; i < metric_info.size(); ++i) metrics.values[i] = sample.columns[i][row];
    return played;
}

/// The slowest is where rare events, such as breakdowns, are most likely to show.
std::set<std::size_t> rows_to_check(const study::Sample& sample) {
    std::size_t slowest = 0;
    for (std::size_t row = 1; row < sample.size(); ++row) {
        if (sample[Metric::makespan][row] > sample[Metric::makespan][slowest]) slowest = row;
    }
    return {0, slowest};
}

class CarryOver {
public:
    CarryOver(const std::vector<OlderWork>& work, const PresentStudy& study, Checkpoint& checkpoint)
        : work_(work), study_(study), checkpoint_(checkpoint) {}

    Notice run() {
        each_task(false, [&](const Stored& stored) { keep_plan(stored); });
        const std::string then = "Furrow " + work_.front().version;
        if (refused_plans_ > 0) {
            return {
                fmt::format("{} began this study, and {} no longer accepts {} of its plans. Those are made again, "
                            "and every replication is played again.",
                            then, version(), refused_plans_)};
        }
        const std::string again = "Its plans are kept, and every replication is played again.";
        if (!choose_checks()) {
            return {fmt::format("{} began this study, and did not record every figure that {} does. {}", then,
                                version(), again)};
        }
        if (!checks_agree()) {
            return {fmt::format("{} began this study, and a correction since then has changed its results. {}", then,
                                again)};
        }
        each_task(true, [&](const Stored& stored) { keep_batch(stored); });
        return {.text = fmt::format("{} began this study. Its work is kept: {} of its {} were played again, and gave "
                                    "the same.",
                                    then, readable_number(static_cast<double>(expected_.size())),
                                    counted(replications_, "replication")),
                .warning = false};
    }

private:
    struct Stored {
        StoredTask task;
        std::string_view result;
        const CheckpointFormat& format;
        const DiskFile& file;
    };

    /// Reads the files each time, since they may hold more than there is memory for.
    void each_task(bool simulates, const std::function<void(const Stored&)>& take) const {
        for (const OlderWork& older : work_) {
            const CheckpointFormat& format = format_of(*older.file);
            Checkpoint::each_record(*older.file, [&](std::string_view bytes, std::string_view result) {
                const StoredTask task = format.task(bytes);
                if (task.simulates == simulates) take({task, result, format, *older.file});
            });
        }
    }

    /// With the figures that are predicted for it today. Empty if it no longer fits the scenario.
    [[nodiscard]] std::optional<Plan> checked(const study::Recipe& recipe, Plan plan) const {
        try {
            const Scenario& scenario = study_.bench.specimen(recipe).scenario();
            plan.predicted = study_.inputs.complete(recipe, scenario, {.plan = plan}).predicted;
            return plan;
        } catch (const InputError&) {
        } catch (const Infeasible&) {
        } catch (const std::out_of_range&) {  // It names a field or a machine that the scenario now lacks.
        }
        return std::nullopt;
    }

    /// A recipe that was infeasible is left for today's planners to try.
    void keep_plan(const Stored& stored) {
        std::optional<Plan> plan = stored.format.plan(stored.result);
        if (!plan) return;
        const study::Recipe& recipe = stored.task.trial.recipe;
        plan = checked(recipe, std::move(*plan));
        if (!plan) {
            ++refused_plans_;
            return;
        }
        study::Packer packer;
        packer(recipe, std::string());  // As `Bench::learn` reads it: the recipe, no reason against it, and the plan.
        study::pack_plan(packer, *plan);
        const study::Bytes news = packer.take();
        checkpoint_.adopt(study_.bench.planning_task(recipe), news, stored.file);
        study_.bench.learn(news);
        study_.workers.announce(news);
    }

    /// False if some batch cannot be decoded in full.
    bool choose_checks() {
        bool complete = true;
        each_task(true, [&](const Stored& stored) {
            const std::optional<study::Sample> sample = complete ? stored.format.sample(stored.result) : std::nullopt;
            complete = sample && study_.bench.specimen(stored.task.trial.recipe).plan;
            if (!complete) return;
            replications_ += sample->size();
            study::Trial one = stored.task.trial;
            for (const std::size_t row : rows_to_check(*sample)) {
                one.replications = {.first = sample->first + row, .count = 1};
                checks_.tasks.push_back(study_.bench.simulation_task(one, stored.task.deadline_s));
                expected_.push_back(played_in(*sample, row));
            }
        });
        return complete;
    }

    bool checks_agree() {
        constexpr const char* stage = "Checking earlier work";
        if (expected_.empty()) return true;
        bool agree = true;
        std::uint64_t done = 0;
        study_.workers.report(stage, done, expected_.size());
        study_.workers.run(checks_, [&](std::size_t check, std::string_view result) {
            agree = agree && played_in(study::Unpacker(result).next<study::Sample>(), 0) == expected_[check];
            study_.workers.report(stage, ++done, expected_.size());
        });
        return agree;
    }

    void keep_batch(const Stored& stored) {
        if (const std::optional<study::Sample> sample = stored.format.sample(stored.result)) {
            checkpoint_.adopt(study_.bench.simulation_task(stored.task.trial, stored.task.deadline_s),
                              study::pack(*sample), stored.file);
        }
    }

    const std::vector<OlderWork>& work_;
    const PresentStudy& study_;
    Checkpoint& checkpoint_;
    int refused_plans_ = 0;
    std::uint64_t replications_ = 0;
    study::Round checks_;
    std::vector<Played> expected_;  ///< By check.
};

}  // namespace

bool from_another_version(const Manifest& manifest, const DiskFile& work) {
    const int format = Checkpoint::format_of(work);
    return format != 0 && (format != Checkpoint::present_format || manifest.version != version());
}

Notice carry_over(const std::vector<OlderWork>& work, const PresentStudy& study, Checkpoint& checkpoint) {
    return CarryOver(work, study, checkpoint).run();
}

}  // namespace furrow::api
