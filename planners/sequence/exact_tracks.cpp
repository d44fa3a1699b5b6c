// The `exact` sequence planner: dynamic programming for a few tracks, and an integer program for more.

#include <algorithm>
#include <numeric>

#include "planners/builtin.hpp"
#include "planners/search/milp.hpp"
#include "planners/search/tight_cuts.hpp"
#include "planners/sequence/loop.hpp"
#include "planners/sequence/track_search.hpp"
#include "planners/sequence/turning_table.hpp"

namespace furrow::routing {
namespace {

constexpr int most_tracks_open = 16;
constexpr int most_tracks_closed = 12;
constexpr int most_tracks_in_program = 200;

/// No order with this much turning in all scores less.
double score_at_least(const SequenceProblem& problem, double turning) {
    const double work = std::accumulate(problem.work.begin(), problem.work.end(), 0.0);
    return problem.turning_weight * turning + problem.longest_weight * (turning + work) / problem.machines;
}

/// Every end of a track needs a link, which it shares with another end or with the gate.
double least_link_sum(const Links& links) {
    double sum = 0;
    for (End end = 0; end < links.finish(); ++end) {
        double least = milp::infinity;
        for (End other = 0; other < links.ends(); ++other) {
            if (other != end) least = std::min(least, links.cost(end, other));
        }
        sum += least / 2;
    }
    return sum;
}

/// Chooses links so that each end of a track has one, each end of the gate has one for each machine, and no loop is
/// cut off. That is the whole problem for one machine, and bounds the total turning of several.
class LinkProgram {
public:
    explicit LinkProgram(const Links& links) : links_(links), problem_(links.problem()) {
        const bool several_loops = problem_.closed && problem_.machines > 1;
        for (End end = 0; end < links.ends(); ++end) {
            const double degree = links.is_gate(end) ? problem_.machines : 1;
            model_.rows.push_back({.lower = degree, .upper = degree});
        }
        for (End a = 0; a < links.finish(); ++a) {
            for (End b = a + 1; b < links.ends(); ++b) {
                if (b == other_end(a) && !several_loops) continue;
                const int variable = model_.add({.cost = links.cost(a, b)});
                model_.rows[a].terms.push_back({variable});
                model_.rows[b].terms.push_back({variable});
                pairs_.emplace_back(a, b);
            }
        }
        if (!several_loops)
            model_.broken_rows = [this](std::span<const double> values) { return cut_off_loops(values); };
    }

    /// Improves the order if it can, and returns a bound on the sum of the links.
    double solve(milp::Options options, TrackOrder& order) const {
        options.cutoff = -problem_.machines * links_.gate_floor();
        for (const std::vector<Pass>& passes : order) options.cutoff += problem_.turning(passes);
        const milp::Result result = milp::solve(model_, options);
        if (!result.values.empty()) {
            const TrackOrder found = read_order(result.values);
            if (std::ssize(found) == problem_.machines && problem_.score(found) < problem_.score(order)) order = found;
        }
        return result.proven ? std::min(result.cost, options.cutoff) : result.bound;
    }

private:
    [[nodiscard]] std::vector<milp::Row> cut_off_loops(std::span<const double> values) const {
        // Node 0 is the last track, which is the gate if there is one.
        const int nodes = links_.ends() / 2;
        const auto node_of = [nodes](End end) { return nodes - 1 - end / 2; };
        std::vector weights(nodes, std::vector<double>(nodes));
        for (std::size_t i = 0; i < pairs_.size(); ++i) {
            const auto [a, b] = pairs_[i];
            weights[node_of(a)][node_of(b)] = weights[node_of(b)][node_of(a)] += values[i];
        }
        std::vector<milp::Row> rows;
        for (const std::vector<int>& cut : tight_cuts(weights)) {
            milp::Row row{.upper = static_cast<double>(cut.size()) - 1};
            if (weight_within(cut, weights) < row.upper + 1e-4) continue;
            std::vector<bool> inside(nodes);
            for (const int node : cut) inside[node] = true;
            for (int i = 0; i < std::ssize(pairs_); ++i) {
                if (inside[node_of(pairs_[i].first)] && inside[node_of(pairs_[i].second)]) row.terms.push_back({i});
            }
            rows.push_back(std::move(row));
        }
        return rows;
    }

    [[nodiscard]] TrackOrder read_order(const std::vector<double>& values) const {
        std::vector<End> mate(links_.ends());
        for (std::size_t i = 0; i < pairs_.size(); ++i) {
            if (values[i] < 0.5) continue;
            mate[pairs_[i].first] = pairs_[i].second;
            mate[pairs_[i].second] = pairs_[i].first;
        }
        TrackOrder order;
        std::vector<bool> driven(problem_.tracks());
        for (End first = 0; first < links_.finish(); ++first) {
            if (driven[first / 2] || !(problem_.closed || links_.is_gate(mate[first]))) continue;
            std::vector<End> ends;
            if (!problem_.closed) ends.push_back(other_end(mate[first]));
            for (End end = first; !links_.is_gate(end) && !driven[end / 2]; end = mate[other_end(end)]) {
                driven[end / 2] = true;
                ends.push_back(end);
            }
            Loop loop(links_);
            loop.assign(ends);
            order.push_back(loop.passes());
        }
        return order;
    }

    const Links& links_;
    const SequenceProblem& problem_;
    milp::Model model_;
    std::vector<std::pair<End, End>> pairs_;  ///< By variable.
};

class ExactSequence : public SequencePlanner {
public:
    explicit ExactSequence(const Parameters& parameters) : steps_(parameters.whole("steps")) {}

    [[nodiscard]] TrackOrder order(const SequenceProblem& problem, PlanningContext& context) const override {
        if (problem.tracks() == 0) return TrackOrder(problem.machines);
        const Deadline deadline(context.time_limit);
        const Links links(problem);
        const bool short_of_time = deadline.set() && *context.time_limit < Seconds{2};
        Curve& curve = context.notes.curves.emplace_back(Curve{.planner = "exact", .field = problem.field});
        TrackOrder order =
            search_tracks(links, {usual_kicks(problem), short_of_time ? Deadline(deadline.left(0.2)) : Deadline()},
                          context.seed, curve);

        const double gates = problem.machines * links.gate_floor();
        double bound = score_at_least(problem, least_link_sum(links) + gates);
        if (problem.tracks() <= (problem.closed ? most_tracks_closed : most_tracks_open)) {
            bound = std::max(bound, solve_by_table(links, deadline, order));
        } else if (problem.tracks() <= most_tracks_in_program) {
            milp::Options options{.time_limit = deadline.left()};
            if (!deadline.set()) options.iterations = steps_;
            bound = std::max(bound, score_at_least(problem, LinkProgram(links).solve(options, order) + gates));
        }
        const double cost = problem.score(order);
        context.notes.proofs.push_back(
            {.planner = "exact", .field = problem.field, .cost = cost, .bound = bound > cost - 1e-6 ? cost : bound});
        return order;
    }

private:
    int steps_;
};

}  // namespace
}  // namespace furrow::routing

namespace furrow {

void add_exact_sequence(Registry& registry) {
    registry.add<SequencePlanner, routing::ExactSequence>(
        {.name = "exact",
         .summary = "A proven best order of tracks, or the best found and a bound.",
         .parameters = {{.name = "steps",
                         .fallback = 500000,
                         .whole = true,
                         .help = "Simplex steps for each field, unless there is a time limit."}}});
}

}  // namespace furrow
