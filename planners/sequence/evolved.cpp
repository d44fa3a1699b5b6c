// The sequence planners that evolve a permutation of the tracks: those of Xie et al. (2025) and Han et al. (2022).

#include "planners/builtin.hpp"
#include "planners/pipeline/paper_planner.hpp"
#include "planners/search/differential.hpp"
#include "planners/search/genetic.hpp"
#include "planners/sequence/track_code.hpp"

namespace furrow {
namespace papers {
namespace {

struct Evolution {
    const Parameters& parameters;
    const TrackCode& code;
    optimise::OrderProblem problem;
    optimise::Run run;
};

using Evolve = optimise::Ordered (*)(Evolution&);

optimise::Ordered evolve_ga(Evolution& e) {
    return optimise::genetic(e.problem,
                             {.population = e.parameters.whole("population"),
                              .selection = e.parameters.number("selection"),
                              .crossover = e.parameters.number("crossover"),
                              .mutation = e.parameters.number("mutation")},
                             e.run);
}

optimise::Ordered evolve_mc_ga(Evolution& e) {
    const auto improve = [&](const optimise::Permutation& tracks) { return e.code.untangled(tracks, e.run); };
    return optimise::multi_mutation_genetic(e.problem, e.parameters.whole("population"), improve, e.run);
}

optimise::Ordered evolve_de(Evolution& e) {
    return optimise::differential_evolution(e.problem,
                                            {.population = e.parameters.whole("population"),
                                             .crossover = e.parameters.number("crossover"),
                                             .scale = e.parameters.number("scale")},
                                            e.run);
}

optimise::Ordered evolve_aede(Evolution& e) {
    return optimise::adaptive_elite_evolution(
        e.problem, {.population = e.parameters.whole("population"), .elite = e.parameters.whole("elite")}, e.run);
}

class EvolvedSequence : public SequencePlanner {
public:
    EvolvedSequence(std::string name, Evolve evolve, Parameters parameters)
        : name_(std::move(name)), evolve_(evolve), parameters_(std::move(parameters)) {}

    [[nodiscard]] TrackOrder order(const SequenceProblem& problem, PlanningContext& context) const override {
        optimise::Run run = start_run(parameters_, context, problem.field);
        const TrackCode code(problem);
        if (problem.tracks() == 1) return code.decode({0});
        Evolution evolution{.parameters = parameters_,
                            .code = code,
                            .problem = {problem.tracks(), [&](const auto& tracks) { return code.cost(tracks); }},
                            .run = std::move(run)};
        const optimise::Ordered best = evolve_(evolution);
        context.notes.curves.push_back(convergence_of(evolution.run, name_, problem.field));
        return code.decode(best.order);
    }

private:
    std::string name_;
    Evolve evolve_;
    Parameters parameters_;
};

void add_evolved(Registry& registry, Evolve evolve, const PlannerInfo& info) {
    registry.add(
        {.slot = Slot::sequence,
         .info = info,
         .make = [name = info.name, evolve](const Parameters& given) -> std::shared_ptr<const SequencePlanner> {
             return std::make_shared<EvolvedSequence>(name, evolve, given);
         }});
}

}  // namespace
}  // namespace papers

void add_evolved_sequences(Registry& registry) {
    using namespace papers;
    add_evolved(registry, evolve_ga,
                {"ga",
                 "A plain genetic algorithm, the baseline of Xie et al. (2025).",
                 {population_parameter(40), iterations_parameter(500),
                  chance_parameter("selection", 0.5, "The best share of the population, which lives on and breeds."),
                  chance_parameter("crossover", 0.9, "The chance that a child has two parents."),
                  chance_parameter("mutation", 0.1, "The chance that two of a child's tracks change places.")}});
    add_evolved(registry, evolve_mc_ga,
                {"mc-ga",
                 "A genetic algorithm with three mutations and 2-opt (Xie et al. 2025).",
                 {population_parameter(40), iterations_parameter(500)}});
    add_evolved(registry, evolve_de,
                {"de",
                 "Differential evolution on real keys, the baseline of Han et al. (2022).",
                 {population_parameter(100),
                  iterations_parameter(500),
                  chance_parameter("crossover", 0.1, "CR: the chance that a key comes from the mutant."),
                  {.name = "scale", .fallback = 0.5, .max = 2, .help = "F: the factor on each difference."}}});
    add_evolved(registry, evolve_aede,
                {"aede",
                 "Adaptive elite differential evolution on permutations (Han et al. 2022).",
                 {population_parameter(100),
                  iterations_parameter(500),
                  {.name = "elite",
                   .fallback = 3,
                   .max = 10000,
                   .whole = true,
                   .help = "How many of the last generation's best replace this one's worst."}}});
}

}  // namespace furrow
