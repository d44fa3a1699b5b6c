#include "sim/fleet/simulation.hpp"

#include <optional>

#include "sim/fleet/decisions/offers.hpp"
#include "sim/fleet/decisions/review.hpp"
#include "sim/fleet/loop/finish.hpp"
#include "sim/fleet/loop/rollout.hpp"
#include "sim/fleet/loop/start.hpp"
#include "sim/fleet/loop/stepping.hpp"

namespace furrow {

struct Simulation::Parts {
    /// What copies have in common.
    struct Shared {
        /// Enough for journeys to be tabled, as they should be for a simulation that is restarted and copied.
        static constexpr std::uint64_t likely_replications = 1000;

        explicit Shared(const Experiment& experiment)
            : setup(experiment.scenario, experiment.plan, experiment.dispatch, experiment.seed, likely_replications),
              initial(fleet::initial_state(setup)) {}

        fleet::Setup setup;
        fleet::State initial;
    };

    explicit Parts(std::shared_ptr<const Shared> common) : shared(std::move(common)), run(shared->setup) {}

    /// Ends the replication if the step gets a machine stuck.
    void attempt(const auto& step) {
        try {
            step();
        } catch (const fleet::Stuck& stuck) {
            end(stuck.what());
        }
    }

    void end(const std::string& failure) { fleet::finish(run, outcome.emplace(Outcome{.failure = failure})); }

    std::shared_ptr<const Shared> shared;
    fleet::Run run;
    fleet::Rollout foresight{run};
    std::optional<DispatchProblem> problem;
    std::optional<Decision> decision;
    std::optional<Outcome> outcome;
};

Simulation::Simulation(const Experiment& experiment, std::uint64_t replication) {
    require_engine_fits(experiment.scenario, Engine::calendar);
    parts_ = std::make_unique<Parts>(std::make_shared<const Parts::Shared>(experiment));
    restart(replication);
}

Simulation::Simulation(const Simulation& other) { *this = other; }

Simulation& Simulation::operator=(const Simulation& other) {
    if (this == &other) return *this;
    if (!parts_ || parts_->shared != other.parts_->shared) parts_ = std::make_unique<Parts>(other.parts_->shared);
    fleet::Run& run = parts_->run;
    static_cast<fleet::State&>(run) = other.parts_->run;
    run.heard.clear();
    if (run.round.on_offer != none) fleet::list_candidates(run, run.round.on_offer);
    parts_->outcome = other.parts_->outcome;
    return *this;
}

Simulation::Simulation(Simulation&& other) noexcept = default;
Simulation& Simulation::operator=(Simulation&& other) noexcept = default;
Simulation::~Simulation() = default;

void Simulation::restart(std::uint64_t replication) {
    parts_->outcome.reset();
    fleet::start(parts_->run, parts_->shared->initial, replication);
}

const Decision* Simulation::next_decision() {
    Parts& parts = *parts_;
    if (!parts.outcome) parts.attempt([&] { fleet::run_to_decision(parts.run, Time::never()); });
    if (!parts.outcome && !fleet::awaits_decision(parts.run)) parts.end("");
    if (parts.outcome) return nullptr;
    const DispatchProblem* offer = nullptr;
    if (!parts.run.round.in_review) offer = &parts.problem.emplace(fleet::problem_of(parts.run, parts.foresight));
    return &parts.decision.emplace(Decision{offer, fleet::view_of(parts.run), parts.foresight});
}

void Simulation::apply(int choice) {
    if (parts_->outcome || parts_->run.round.on_offer == none) throw std::logic_error("no offer is open");
    parts_->attempt([&] { fleet::apply_choice(parts_->run, choice); });
}

void Simulation::apply(const fleet::Orders& orders) {
    if (parts_->outcome || !parts_->run.round.in_review) throw std::logic_error("no review is open");
    parts_->attempt([&] { fleet::apply_orders(parts_->run, orders); });
}

const fleet::Facts& Simulation::facts() const { return parts_->shared->setup.facts; }

Time Simulation::now() const { return parts_->run.now; }

const Outcome& Simulation::outcome() const {
    if (!parts_->outcome) throw std::logic_error("the replication is not over");
    return *parts_->outcome;
}

}  // namespace furrow
