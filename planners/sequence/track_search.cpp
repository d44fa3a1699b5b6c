#include "planners/sequence/track_search.hpp"

#include <algorithm>
#include <cmath>

#include "planners/builtin.hpp"
#include "planners/sequence/loop.hpp"
#include "planners/sequence/turning_table.hpp"

namespace furrow::routing {
namespace {

using Loops = std::vector<Loop>;

/// The best of the usual patterns, each after local search: straight across the field, or across it on every other
/// track and back on the rest, which ends beside the first.
Loop first_loop(const Links& links) {
    const int tracks = links.problem().tracks();
    std::optional<Loop> best;
    for (const int stride : {1, 2}) {
        for (int side : {0, 1}) {
            std::vector<End> order;
            if (!links.problem().closed) order.push_back(links.finish());
            for (int track = 0; track < tracks; track += stride) order.push_back(2 * track + side++ % 2);
            for (int track = tracks - 1 - tracks % 2; track > 0 && stride == 2; track -= 2) {
                order.push_back(2 * track + side++ % 2);
            }
            Loop loop(links);
            loop.assign(order);
            loop.improve();
            if (!best || loop.turning() < best->turning()) best = loop;
        }
    }
    return *best;
}

/// Cuts one machine's order into pieces of about equal time.
Loops share_out(const Links& links, const std::vector<Pass>& passes) {
    const SequenceProblem& problem = links.problem();
    double left = 0;
    for (const double work : problem.work) left += work;
    Loops loops;
    std::size_t next = 0;
    for (int machines = problem.machines; machines > 0; --machines) {
        std::vector<End> order;
        const double left_to_others = left - left / machines;
        do {
            left -= problem.work[passes[next].track];
            order.push_back(start_of(passes[next++]));
        } while (next + machines <= passes.size() &&
                 (machines == 1 || left - problem.work[passes[next].track] / 2 > left_to_others));
        if (!problem.closed) order.push_back(links.finish());
        loops.emplace_back(links).assign(order);
        loops.back().improve();
    }
    return loops;
}

class TrackAnnealer {
public:
    TrackAnnealer(const Links& links, std::uint64_t seed, Curve& curve)
        : links_(links),
          problem_(links.problem()),
          random_({.seed = seed, .source = Source::planner, .entity = entity_of(problem_.field)}),
          curve_(curve) {}

    Loops anneal(Loops loops, const Allowance& allowance) {
        Loops kept = loops;
        Loops best = loops;
        Standing now = standing(kept);
        Standing record = now;
        note(loops, record);
        const double hottest = heat(loops);
        for (std::int64_t step = 0;; ++step, ++kicks_) {
            const double left = 1 - allowance.spent(step);
            if (left <= 0) break;
            const auto [first, second] = shake(loops, now.busiest);
            const Standing tried = standing(loops);
            const double worse_by = tried.score - now.score + left * (tried.strain - now.strain);
            const bool keep = worse_by <= 1e-9 - hottest * left * left * std::log(random_.uniform());
            if (tried.beats(record)) {
                best = loops;
                record = tried;
                note(loops, record);
            }
            (keep ? kept : loops)[first] = (keep ? loops : kept)[first];
            if (second != first) (keep ? kept : loops)[second] = (keep ? loops : kept)[second];
            if (keep) now = tried;
        }
        note(loops, record);
        return best;
    }

private:
    struct Standing {
        double score = 0;
        double strain = 0;  ///< Falls as any machine's day shortens, which the busiest one's alone does not show.
        int busiest = 0;

        [[nodiscard]] bool beats(const Standing& other) const {
            return score < other.score - 1e-9 || (score <= other.score + 1e-9 && strain < other.strain - 1e-9);
        }
    };

    [[nodiscard]] Standing standing(const Loops& loops) const {
        Standing result;
        double longest = 0;
        double squares = 0;
        for (int machine = 0; machine < std::ssize(loops); ++machine) {
            const double turning = loops[machine].turning();
            const double busy = turning + loops[machine].work();
            result.score += problem_.turning_weight * turning;
            squares += busy * busy;
            if (busy > longest) result.busiest = machine;
            longest = std::max(longest, busy);
        }
        result.score += problem_.longest_weight * longest;
        if (loops.size() > 1) result.strain = problem_.longest_weight * std::sqrt(squares / std::ssize(loops));
        return result;
    }

    /// A share of what a cheap turn adds to the score; smaller in a large field, which gets few kicks for each track.
    [[nodiscard]] double heat(const Loops& loops) const {
        double sum = 0;
        for (End end = 0; end < links_.finish(); ++end) {
            const std::span<const Links::Neighbour> near = links_.neighbours(end);
            if (!near.empty()) sum += near[near.size() / 2].cost;
        }
        const double weight = problem_.turning_weight + problem_.longest_weight / std::ssize(loops);
        return 0.3 * weight * sum / links_.finish() * std::min(1.0, 100.0 / problem_.tracks());
    }

    void note(const Loops& loops, const Standing& record) {
        if (std::ssize(loops) != problem_.machines) return;
        curve_.x.push_back(static_cast<double>(kicks_));
        curve_.y.push_back(record.score);
    }

    /// Returns the machines whose loops it changed.
    std::pair<int, int> shake(Loops& loops, int busiest) {
        const int count = static_cast<int>(loops.size());
        const int first = count == 1 || random_.below(3) == 0 ? busiest : random_.below(count);
        int second = first;
        if (count > 1 && random_.below(4) > 0) {
            second = trade(loops, first);
            loops[second].improve();
        } else {
            loops[first].kick(random_);
        }
        loops[first].improve();
        return {first, second};
    }

    End any_end(const Loop& loop) {
        return loop.order()[random_.below(static_cast<int>(loop.order().size()))] ^ random_.below(2);
    }

    /// Swaps a run of this machine's tracks for a run of a nearby machine's; either may be empty. Returns the other.
    int trade(Loops& loops, int mine) {
        const End from = any_end(loops[mine]);
        const std::span<const Links::Neighbour> near = links_.neighbours(from);
        End to = near[random_.below(static_cast<int>(near.size()))].end;
        int theirs = static_cast<int>(std::ranges::find_if(loops, [&](const Loop& loop) { return loop.holds(to); }) -
                                      loops.begin());
        if (theirs == mine || links_.is_gate(to)) {
            const int count = static_cast<int>(loops.size());
            theirs = (mine + 1 + random_.below(count - 1)) % count;
            to = any_end(loops[theirs]);
        }
        std::vector<End> a = loops[mine].order_from(loops[mine].mate(from));
        std::vector<End> b = loops[theirs].order_from(to);
        const int style = random_.below(4);
        const int span = style == 0   ? problem_.tracks()
                         : style == 1 ? 1 + random_.below(static_cast<int>(a.size()))
                                      : 0;
        const std::vector<End> given = take_run(a, span > 0 ? span : random_.below(3));
        const std::vector<End> taken = take_run(b, span > 0 ? span : random_.below(3));
        a.insert(a.end(), taken.begin(), taken.end());
        b.insert(b.end(), given.begin(), given.end());
        if (std::min(a.size(), b.size()) < (problem_.closed ? 1U : 2U)) return theirs;
        loops[mine].assign(a);
        loops[theirs].assign(b);
        return theirs;
    }

    /// Takes up to `most` tracks from the front, stopping at the gate.
    std::vector<End> take_run(std::vector<End>& order, int most) const {
        const auto limit = order.begin() + std::min<std::ptrdiff_t>(most, std::ssize(order));
        const auto stop = std::find_if(order.begin(), limit, [&](End end) { return links_.is_gate(end); });
        std::vector<End> run(order.begin(), stop);
        order.erase(order.begin(), stop);
        return run;
    }

    const Links& links_;
    const SequenceProblem& problem_;
    Stream random_;
    Curve& curve_;
    std::int64_t kicks_ = 0;
};

class SequenceSearch : public SequencePlanner {
public:
    explicit SequenceSearch(const Parameters& parameters) : effort_(parameters.number("effort")) {}

    [[nodiscard]] TrackOrder order(const SequenceProblem& problem, PlanningContext& context) const override {
        if (problem.tracks() == 0) return TrackOrder(problem.machines);
        const Allowance allowance{std::llround(effort_ * static_cast<double>(usual_kicks(problem))),
                                  Deadline(context.time_limit)};
        Curve& curve = context.notes.curves.emplace_back(Curve{.planner = "search", .field = problem.field});
        const Links links(problem);
        // So few tracks take only a millisecond or so to solve outright.
        const bool solvable = problem.tracks() <= 7 + std::min(std::log2(problem.effort), 3.0);
        TrackOrder order = search_tracks(links, solvable ? Allowance{allowance.steps} : allowance, context.seed, curve);
        if (solvable) solve_by_table(links, {}, order);
        return order;
    }

private:
    double effort_;
};

}  // namespace

std::int64_t usual_kicks(const SequenceProblem& problem) {
    const double tracks = problem.tracks();
    const double small_field = std::min(2 * tracks * tracks, 2500.0);
    // Kicks cost more in a large field, so extra effort does not multiply its number.
    return std::llround(std::max(small_field * (1 + (problem.effort - 1) * std::min(1.0, 100 / tracks)), 8 * tracks) *
                        (problem.machines > 1 ? 1.5 : 1));
}

TrackOrder search_tracks(const Links& links, const Allowance& allowance, std::uint64_t seed, Curve& curve) {
    const SequenceProblem& problem = links.problem();
    TrackAnnealer annealer(links, seed, curve);
    Loops loops{first_loop(links)};
    if (problem.machines > 1) {
        loops = share_out(links, annealer.anneal(loops, allowance.part(0.1)).front().passes());
    }
    if (problem.tracks() > 1) loops = annealer.anneal(loops, allowance.part(1));
    TrackOrder order;
    for (const Loop& loop : loops) order.push_back(loop.passes());
    return order;
}

}  // namespace furrow::routing

namespace furrow {

void add_sequence_search(Registry& registry) {
    registry.add<SequencePlanner, routing::SequenceSearch>(
        {.name = "search",
         .summary = "Iterated Lin-Kernighan search over the order and direction of tracks, for one or more machines.",
         .parameters = {{.name = "effort", .fallback = 1, .max = 1e6, .help = "A factor on the number of steps."}}});
}

}  // namespace furrow
