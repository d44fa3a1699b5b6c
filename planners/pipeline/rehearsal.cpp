#include "planners/pipeline/rehearsal.hpp"

#include "planners/pipeline/lay_out.hpp"
#include "sim/random/stream.hpp"

namespace furrow::pipeline {

Rehearsal::Rehearsal(const Scenario& scenario, const Registry& registry, std::uint64_t planning_seed)
    : certain_(without_uncertainty(scenario)),
      uncertain_(scenario),
      dispatch_(registry.make<DispatchRule>(scenario)),
      // A study with the same seed must not meet the futures that its plan was fitted to.
      seed_(Stream({.seed = planning_seed, .source = Source::planner, .entity = entity_of("futures")})()) {
    uncertain_.radio.reset();
}

std::vector<Outcome> Rehearsal::play(const Plan& plan, int futures) const {
    std::vector<Outcome> outcomes;
    const bool sampled = futures > 0;
    simulate({.scenario = sampled ? uncertain_ : certain_,
              .plan = plan,
              .dispatch = *dispatch_,
              .seed = sampled ? seed_ : 0,
              .engine = Engine::calendar},
             {.count = sampled ? static_cast<std::uint64_t>(futures) : 1},
             [&](const Outcome& outcome) { outcomes.push_back(outcome); });
    return outcomes;
}

void Rehearsal::predict(Plan& plan) const {
    const Outcome outcome = play(plan, 0).at(0);
    if (outcome.failed()) {
        plan.predicted.reset();
        merge_notes(plan.notes,
                    {.warnings = {"The plan does not finish even with no uncertainty: " + outcome.failure}});
    } else {
        plan.predicted = goals_of(outcome.metrics);
    }
}

}  // namespace furrow::pipeline
