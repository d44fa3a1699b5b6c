#include "cli/choices.hpp"
#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/session.hpp"
#include "reports/answer.hpp"
#include "reports/summary_json.hpp"
#include "reports/terminal.hpp"

namespace furrow::cli {
namespace {

Inquiry prepare_plan(const Options& options, study::Lab& lab) {
    const study::Recipe recipe = only_choice(options).recipe;
    const Scenario& scenario = lab[recipe].scenario();
    const Readable readable = readable_of(options, scenario);
    const auto findings = [&, recipe, readable] {
        const Plan& plan = lab[recipe].planned();
        const Heading heading{.name = scenario.name, .seed = options.seed, .answer = answer(scenario, plan, readable)};
        return Findings{.answer = heading.answer,
                        .tables = tables(scenario, plan, readable),
                        .summary = summary_json(heading, scenario, plan),
                        .shown = recipe,
                        .plays_nominal = true};
    };
    return {.conduct = [&lab, recipe] { lab.plan({recipe}); }, .findings = findings};
}

}  // namespace

int plan_command(const Options& options) { return hold_session(options, prepare_plan); }

}  // namespace furrow::cli
