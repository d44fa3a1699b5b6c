// Planners that go wrong in each way that Furrow must report. The parameter `fault` picks the way.

#include <csignal>
#include <cstdlib>

#include "sim/model/plugin.hpp"

namespace furrow {
namespace {

enum class Fault { no_fault, exception, odd_throw, infeasible, crash, malformed, against_the_rules };

class Faulty {
public:
    explicit Faulty(const Parameters& parameters) : fault_(static_cast<Fault>(parameters.whole("fault"))) {}

protected:
    void misbehave() const {
        if (fault_ == Fault::exception) throw std::logic_error("the gearbox fell out");
        if (fault_ == Fault::odd_throw) throw 42;
        if (fault_ == Fault::infeasible) throw Infeasible("the day is too short");
        if (fault_ == Fault::crash) std::raise(SIGSEGV);
    }

    Fault fault_;
};

/// Out to the field's middle and back, which is too little of it.
struct FaultyCoverage : CoveragePlanner, Faulty {
    using Faulty::Faulty;
    Coverage cover(const CoverageProblem& problem, PlanningContext&) const override {
        misbehave();
        if (fault_ == Fault::malformed) return {{Leg{}}};
        const Point gate = problem.scenario.site.network.at(problem.gate);
        return {{Leg{.points = {gate, problem.field.at, gate}}}};
    }
};

struct FaultySequence : SequencePlanner, Faulty {
    using Faulty::Faulty;
    TrackOrder order(const SequenceProblem& problem, PlanningContext&) const override {
        misbehave();
        TrackOrder order(1);
        for (int track = fault_ == Fault::malformed ? 1 : 0; track < problem.tracks(); ++track) {
            order[0].push_back({track, track % 2 == 1});
        }
        return order;
    }
};

/// The first machine does every task: each on a trip of its own, or against its endurance all on one.
struct FaultyAllocate : AllocatePlanner, Faulty {
    using Faulty::Faulty;
    Allocation allocate(const AllocateProblem& problem, PlanningContext&) const override {
        misbehave();
        Allocation allocation(problem.machines.size());
        for (int task = 0; task < std::ssize(problem.tasks); ++task) {
            if (task == 0 || fault_ != Fault::against_the_rules) allocation[0].emplace_back();
            allocation[0].back().push_back({.task = fault_ == Fault::malformed ? task + 1 : task});
        }
        return allocation;
    }
};

struct FaultyDispatch : DispatchRule, Faulty {
    using Faulty::Faulty;
    [[nodiscard]] int choose(const DispatchProblem& problem) const override {
        // Going wrong only for a call that no certain run makes leaves the failure to the replications.
        if (problem.call.amount == Mass{1000}) return 0;
        misbehave();
        return fault_ == Fault::malformed ? 99 : 0;
    }
};

void add_faulty(Registry& registry) {
    if (std::getenv("FAULTY_AT_LOAD") != nullptr) throw std::logic_error("no licence");
    const PlannerInfo info{"faulty", "Goes wrong.", {{.name = "fault", .max = 6, .whole = true, .help = "How."}}};
    registry.add<CoveragePlanner, FaultyCoverage>(info);
    registry.add<SequencePlanner, FaultySequence>(info);
    registry.add<AllocatePlanner, FaultyAllocate>(info);
    registry.add<DispatchRule, FaultyDispatch>(info);
}

}  // namespace
}  // namespace furrow

const furrow::Plugin furrow_plugin{.add_planners = furrow::add_faulty};
