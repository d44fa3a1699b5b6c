#include "cli/choices.hpp"
#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/session.hpp"
#include "reports/cautions.hpp"
#include "sim/study/robustness.hpp"

namespace furrow::cli {
namespace {

Inquiry prepare_run(const Options& options, study::Lab& lab) {
    const study::Choice choice = only_choice(options);
    const Scenario& scenario = lab[choice.recipe].scenario();
    const Readable readable = readable_of(options, scenario);
    require_same_plan_in_every_shard(options);
    const auto study = std::make_shared<study::RobustnessStudy>(
        lab, study::RobustnessStudy::Question{.recipe = choice.recipe,
                                              .engine = engine_of(options),
                                              .replications = replications_of(options),
                                              .deadline_s = deadline_of(options, lab, {choice}),
                                              .precision = share_of(options.precision, "--precision"),
                                              .rank_sources = !options.no_sources});
    return inquiry_into(study, [&, study, choice, readable] {
        const RunResult result = study->result();
        Findings findings = describe(result, {.name = scenario.name, .seed = options.seed}, readable);
        findings.exit_code = result.summary.finished() > 0 ? 0 : 1;
        findings.warnings = cautions(result, scenario);
        findings.shown = choice.recipe;
        findings.highlights = highlights_of(result.summary);
        findings.series = {{.sample = &study->sample()}};
        return findings;
    });
}

}  // namespace

int run_command(const Options& options) { return hold_session(options, prepare_run); }

}  // namespace furrow::cli
