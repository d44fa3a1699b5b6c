#include "cli/session.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>
#include <ctime>
#include <list>

#include "cli/command_line.hpp"
#include "cli/flags.hpp"
#include "cli/progress.hpp"
#include "cli/ranks.hpp"
#include "reports/checkpoint.hpp"
#include "reports/version.hpp"
#include "sim/study/interrupt.hpp"
#include "sim/study/pool.hpp"
#include "sim/study/threads.hpp"

namespace furrow::cli {
namespace {

/// Against the clock, every planner must get the same number of cores.
bool races_planners(const Options& options) { return options.name == "compare" && !options.time_limit.empty(); }

/// The leading process's side of one command.
class Session {
public:
    Session(const Options& options, const Ranks& ranks, Inputs& inputs, study::Bench& bench)
        : options_(options),
          ranks_(ranks),
          inputs_(inputs),
          bench_(bench),
          jobs_(options.jobs > 0    ? options.jobs
                : ranks.count() > 1 ? 1
                                    : study::available_cores()),
          progress_(options.quiet),
          pool_(bench, pool_options()),
          checkpoint_(pool_),
          lab_(bench, checkpoint_,
               {.threads = jobs_, .warm_up = !races_planners(options), .progress = [this](auto... state) {
                    progress_.show(state...);
                }}) {}

    int hold(Prepare prepare) {
        if (!options_.shard.empty()) shard_ = parse_shard(options_.shard);
        time_limit_of(options_);
        const Inquiry inquiry = prepare(options_, lab_);
        manifest_ = start_manifest(options_, inputs_);
        manifest_.shard = shard_ ? shard_text(*shard_) : "";
        for (const std::string& warning : manifest_.warnings) tell("warning: " + warning);

        consult_shards();
        destination_ = choose_folder();
        if (const auto earlier = finished_earlier()) return *earlier;
        ResultsFolder folder(destination_, manifest_, {.force = options_.force, .resume = options_.resume});
        if (options_.resume && !folder.resumable())
            tell("There is no checkpoint to resume, so the study starts from the beginning.");
        try {
            return work(inquiry, folder);
        } catch (const InputError&) {
            folder.discard();
            throw;
        } catch (const Infeasible&) {
            folder.discard();
            throw;
        } catch (const std::exception& error) {
            if (!folder.resumable()) throw;
            throw std::runtime_error(fmt::format(
                "{}\n  The work so far is kept. To go on, repeat the command with --resume.", error.what()));
        }
    }

private:
    study::Pool::Options pool_options() {
        study::Pool::Options pool = study::worker_processes(bench_, jobs_);
        if (ranks_.count() > 1) {
            pool.cores = 1;
            pool.warms_up = false;
            for (auto& lane : ranks_.lanes()) pool.lanes.push_back(std::move(lane));
        }
        pool.warn = [this](const std::string& warning) {
            progress_.clear();
            tell("warning: " + warning);
        };
        return pool;
    }

    void consult_shards() {
        for (const std::string& folder : options_.merging) {
            const std::string change = what_changed(read_manifest(folder).value_or(Manifest{}), manifest_);
            if (!change.empty()) {
                throw InputError({.file = folder},
                                 "This shard does not belong with the others or with the inputs. " + change,
                                 "Run every shard with one command on the same files.");
            }
            checkpoint_.consult(shard_files_.emplace_back(folder + '/' + shard_file, DiskFile::Mode::read));
        }
    }

    [[nodiscard]] std::string choose_folder() const {
        if (!options_.output.empty()) {
            return shard_ ? fmt::format("{}/shard-{}-of-{}", options_.output, shard_->index + 1, shard_->count)
                          : options_.output;
        }
        if (!options_.resume) return new_results_folder(options_.name, options_.inputs.front());
        if (const auto unfinished = unfinished_results_folder(manifest_)) return *unfinished;
        throw InputError({.file = "--resume"}, "No unfinished study under furrow-results/ has this command.",
                         "Repeat the command as it was, with its -o if it had one, or leave out --resume.");
    }

    /// A batch system may start a job again that had in fact finished.
    [[nodiscard]] std::optional<int> finished_earlier() const {
        if (!options_.resume || options_.force) return std::nullopt;
        const std::optional<Manifest> earlier = read_manifest(destination_);
        if (!earlier || !what_changed(*earlier, manifest_).empty() || earlier->shard != manifest_.shard)
            return std::nullopt;
        if (options_.json && !shard_) fmt::print("{}", read_whole(destination_ + "/summary.json"));
        tell(fmt::format("The study is already finished. Results: {}", destination_));
        return earlier->exit_code;
    }

    void conduct(const Inquiry& inquiry) {
        const study::OnInterrupt in_good_order(study::OnInterrupt::Action::unwind);
        try {
            shard_ ? inquiry.conduct_shard(*shard_) : inquiry.conduct();
            progress_.clear();
        } catch (const study::Interrupted&) {
            progress_.clear();
            if (!shard_ && options_.name != "plan") print_so_far(inquiry);
            throw;
        }
    }

    /// With --json, standard output stays empty, so that no script takes this for a result.
    void print_so_far(const Inquiry& inquiry) const {
        const Findings findings = inquiry.findings();
        std::uint64_t done = 0;
        for (const CsvSeries& series : findings.series) done += series.sample->size();
        if (done == 0) return;
        const std::string heading = fmt::format("Unfinished. So far, after {}:\n", counted(done, "replication"));
        if (options_.json) return tell(heading + findings.answer + '\n' + findings.tables);
        print({.answer = heading + findings.answer, .tables = findings.tables}, options_);
    }

    int work(const Inquiry& inquiry, ResultsFolder& folder) {
        const study::OnInterrupt at_once(study::OnInterrupt::Action::quit);
        checkpoint_.keep_in(folder.checkpoint());
        conduct(inquiry);
        if (shard_) {
            folder.add_checkpoint(shard_file);
            publish(folder);
            tell(fmt::format("Shard {}: {}", manifest_.shard, destination_));
            return 0;
        }
        const Findings findings = inquiry.findings();
        store(findings, {.options = options_, .bench = bench_, .threads = jobs_}, folder, manifest_);
        publish(folder);
        print(findings, options_);
        tell(fmt::format("{}Results: {}", options_.json ? "" : "\n", destination_));
        return findings.exit_code;
    }

    void publish(ResultsFolder& folder) {
        manifest_.jobs = jobs_;
        manifest_.ranks = ranks_.count();
        manifest_.planning_s = progress_.planning_s();
        manifest_.elapsed_s = std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
        folder.publish(manifest_);
    }

    const Options& options_;
    const Ranks& ranks_;
    Inputs& inputs_;
    study::Bench& bench_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    int jobs_;
    Progress progress_;
    study::Pool pool_;
    Checkpoint checkpoint_;
    study::Lab lab_;
    std::optional<study::Shard> shard_;
    std::list<DiskFile> shard_files_;
    Manifest manifest_;
    std::string destination_;
};

}  // namespace

Manifest start_manifest(const Options& options, const Inputs& inputs) {
    const std::time_t now = std::time(nullptr);
    std::tm utc{};
    std::array<char, 32> started{};
    std::strftime(started.data(), started.size(), "%FT%TZ", gmtime_r(&now, &utc));
    return {.version = std::string(version()),
            .arguments = essential_arguments(options, Paths::absolute),
            .question = shell_command(essential_arguments(options, Paths::names_only)),
            .seed = options.seed,
            .inputs = inputs.files(),
            .warnings = inputs.warnings(),
            .typed = shell_command(options.words),
            .started = started.data()};
}

Options recorded_options(const Manifest& manifest, const Options& present) {
    Options study = parse_command_line(manifest.arguments).value_or(Options{});
    if (study.name != "run" && study.name != "compare" && study.name != "size") {
        throw InputError({.file = present.inputs.front()}, "The manifest records no study.", "Run the study again.");
    }
    study.words = present.words;
    if (!present.units.empty()) study.units = present.units;
    study.output = present.output;
    study.jobs = present.jobs;
    for (bool Options::*flag :
         {&Options::json, &Options::quiet, &Options::force, &Options::resume, &Options::no_report}) {
        study.*flag = present.*flag;
    }
    return study;
}

int hold_session(const Options& options, Prepare prepare) {
    const Ranks ranks;
    Inputs inputs(options);
    study::Bench bench(inputs, options.seed);
    if (ranks.leads()) return Session(options, ranks, inputs, bench).hold(prepare);
    Ranks::follow(bench);
    return 0;
}

}  // namespace furrow::cli
