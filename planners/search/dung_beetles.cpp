#include "planners/search/dung_beetles.hpp"

#include <cmath>
#include <numbers>

namespace furrow::optimise {
namespace {

/// Bailey's polar method.
double student_t(int freedom, Stream& random) {
    const double radius = std::sqrt(freedom * std::expm1(-2 * std::log(random.uniform()) / freedom));
    return radius * std::cos(2 * std::numbers::pi * random.uniform());
}

class Swarm {
public:
    Swarm(const BeetleProblem& problem, const BeetleSettings& settings, Run& run)
        : problem_(problem), box_(problem.box), settings_(settings), run_(run), random_(run.random) {}

    Beetle search() && {
        do {
            kept_.push_back(priced(settings_.improved ? tent_start() : box_.anywhere(random_)));
        } while (std::ssize(kept_) < settings_.population && !run_.out_of_time());
        latest_ = earlier_ = kept_;
        best_ = std::ranges::min(kept_, {}, &Beetle::cost);
        while (run_.next(best_.cost)) iterate();
        return std::move(best_);
    }

private:
    [[nodiscard]] Beetle priced(Position position) const {
        const double cost = problem_.cost(position);
        return {std::move(position), cost};
    }

    /// Equation 20
    Position tent_start() {
        double x = random_.uniform();
        return box_.make([&](int) {
            x = std::fmod(2 * std::min(x, 1 - x) + random_.uniform() / settings_.population, 1);
            return box_.at(x);
        });
    }

    /// Of every 30 beetles, 6 roll, 6 breed, 7 forage and 11 steal.
    void iterate() {
        int next = 0;
        const auto move_up_to = [&](int thirtieths, Position (Swarm::*step)(int)) {
            for (; 30 * next < thirtieths * std::ssize(kept_) && !run_.out_of_time(); ++next) {
                latest_[next] = priced((this->*step)(next));
            }
        };
        worst_ = std::ranges::max(latest_, {}, &Beetle::cost).position;
        move_up_to(6, &Swarm::roll);
        leader_ = std::ranges::min(latest_, {}, &Beetle::cost).position;
        move_up_to(12, &Swarm::breed);
        move_up_to(19, &Swarm::forage);
        move_up_to(30, &Swarm::steal);

        earlier_ = kept_;
        for (std::size_t i = 0; i < kept_.size(); ++i) {
            if (latest_[i].cost < kept_[i].cost) kept_[i] = latest_[i];
            if (kept_[i].cost < best_.cost) best_ = kept_[i];
        }
    }

    /// Equation 21, or on meeting an obstacle a dance that picks a new heading.
    Position roll(int i) {
        const Position& x = kept_[i].position;
        const Position& before = earlier_[i].position;
        if (run_.chance(settings_.rolling)) {
            const double deflection = run_.chance(0.9) ? settings_.deflection : -settings_.deflection;
            return box_.make(
                [&](int j) { return x[j] + deflection * before[j] + settings_.light * std::abs(x[j] - worst_[j]); });
        }
        if (settings_.improved) return osprey_step(kept_[i]);
        const double slope = std::tan(std::numbers::pi * random_.uniform());
        return box_.make([&](int j) { return x[j] + slope * std::abs(x[j] - before[j]); });
    }

    /// Equation 22: toward the best position, or that of any better beetle.
    Position osprey_step(const Beetle& beetle) {
        std::vector<const Position*> fish{&best_.position};
        for (const Beetle& other : kept_) {
            if (other.cost < beetle.cost) fish.push_back(&other.position);
        }
        const Position& target = *fish[random_.below(static_cast<int>(fish.size()))];
        return box_.make([&](int j) {
            const int pull = 1 + random_.below(2);
            return beetle.position[j] + random_.uniform() * (target[j] - pull * beetle.position[j]);
        });
    }

    /// The ends of the range about a good coordinate, which shrinks to it as the run goes on. The inner end is the one
    /// nearer to the origin; steps from it are what free a swarm that has gathered at the edge of the box.
    [[nodiscard]] std::pair<double, double> range_about(double centre) const {
        const double reach = centre * (1 - run_.progress());
        return {std::clamp(centre - reach, box_.low, box_.high), std::clamp(centre + reach, box_.low, box_.high)};
    }

    Position breed(int i) {
        const Position& x = kept_[i].position;
        return box_.make([&](int j) {
            const auto [inner, outer] = range_about(leader_[j]);
            const double from_inner = random_.uniform() * (x[j] - inner);
            return std::clamp(leader_[j] + from_inner + random_.uniform() * (x[j] - outer), std::min(inner, outer),
                              std::max(inner, outer));
        });
    }

    /// Equation 23, or the t-perturbation of equation 24.
    Position forage(int i) {
        const Position& best = best_.position;
        if (settings_.improved) {
            return box_.make([&](int j) { return best[j] + student_t(run_.iteration(), random_) * best[j]; });
        }
        const Position& x = kept_[i].position;
        const double stride = random_.normal();
        return box_.make([&](int j) {
            const auto [inner, outer] = range_about(best[j]);
            return x[j] + stride * (x[j] - inner) + random_.uniform() * (x[j] - outer);
        });
    }

    Position steal(int i) {
        const Position& x = kept_[i].position;
        const Position& best = best_.position;
        return box_.make([&](int j) {
            return best[j] + random_.normal() * (std::abs(x[j] - leader_[j]) + std::abs(x[j] - best[j])) / 2;
        });
    }

    const BeetleProblem& problem_;
    const Box& box_;
    const BeetleSettings& settings_;
    Run& run_;
    Stream& random_;
    std::vector<Beetle> kept_;     ///< Each beetle's best position.
    std::vector<Beetle> earlier_;  ///< The same, one iteration before.
    std::vector<Beetle> latest_;   ///< Where each one last went.
    Beetle best_;
    Position leader_;  ///< The best and the worst of `latest_`.
    Position worst_;
};

}  // namespace

Beetle dung_beetles(const BeetleProblem& problem, const BeetleSettings& settings, Run& run) {
    return Swarm(problem, settings, run).search();
}

}  // namespace furrow::optimise
