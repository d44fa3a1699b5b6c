#include <algorithm>

#include "cli/choices.hpp"
#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/session.hpp"
#include "reports/cautions.hpp"
#include "sim/study/sizing.hpp"

namespace furrow::cli {
namespace {

Findings findings_of(const study::SizingStudy& study, const std::vector<study::Choice>& fleets, const Options& options,
                     const Scenario& first) {
    const Sizing result = study.result();
    Findings findings = describe(result, {.name = first.name, .seed = options.seed}, readable_of(options, first));
    findings.exit_code = result.best == none ? 3 : 0;
    findings.warnings = cautions(result, first);
    const int shown = std::max({result.best, result.nearest_miss, 0});
    findings.alternative = shown;
    findings.shown = fleets[shown].recipe;
    findings.highlights = highlights_of(result.candidates[shown].summary);
    for (int i = 0; i < std::ssize(fleets); ++i) {
        findings.series.push_back({.sample = &study.sample(i), .alternative = i, .set = fleets[i].set});
        if (options.time_limit.empty()) continue;
        findings.unrepeatable_plans.emplace_back(plan_file_name(options, i, fleets[i].recipe), fleets[i].recipe);
    }
    return findings;
}

Inquiry prepare_size(const Options& options, study::Lab& lab) {
    if (options.vary.empty())
        throw InputError({}, "There are no fleets to choose from.",
                         "Add --vary, as in --vary fleet.trailer.count=1..8.");
    if (options.deadline.empty())
        throw InputError({}, "There is no deadline to meet.", "Add --deadline, as in --deadline 48h.");
    const std::vector<study::Choice> fleets = choices_of(options);
    require_room_for(replications_of(options) * (options.exhaustive ? fleets.size() : 1));
    const Scenario& first = first_scenario(lab, fleets);
    readable_of(options, first);
    const auto study = std::make_shared<study::SizingStudy>(
        lab, study::SizingStudy::Question{.fleets = fleets,
                                          .deadline_s = deadline_of(options, lab, fleets).value_or(0),
                                          .confidence = share_of(options.confidence, "--confidence").value_or(0.95),
                                          .engine = engine_of(options),
                                          .replications = replications_of(options),
                                          .exhaustive = options.exhaustive});
    return inquiry_into(study, [&, study, fleets] { return findings_of(*study, fleets, options, first); });
}

}  // namespace

int size_command(const Options& options) { return hold_session(options, prepare_size); }

}  // namespace furrow::cli
