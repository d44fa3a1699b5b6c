#include "planners/search/harris_hawks.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

namespace furrow::optimise {
namespace {

/// Equation 38, with β = 1.5 and normal draws as in Mantegna's method.
double levy_step(Stream& random) {
    constexpr double sigma = 0.6965745025576967;
    const double numerator = 0.01 * sigma * random.normal();
    return numerator / std::pow(std::abs(random.normal()) + 1e-300, 1 / 1.5);
}

/// The slime mould needs one number for each hawk.
double smell_of(const Hawk& hawk) {
    return std::accumulate(hawk.costs.each.begin(), hawk.costs.each.end(), hawk.costs.excess);
}

std::vector<Hawk> best_first(std::vector<Hawk> hawks, int count) {
    std::vector<Costs> costs;
    costs.reserve(hawks.size());
    for (const Hawk& hawk : hawks) costs.push_back(hawk.costs);
    std::vector<Hawk> sorted;
    for (const std::vector<int>& front : sort_into_fronts(costs)) {
        for (const int member : front) {
            if (std::ssize(sorted) < count) sorted.push_back(std::move(hawks[member]));
        }
    }
    return sorted;
}

class Hunt {
public:
    Hunt(const HawkProblem& problem, const HawkSettings& settings, Run& run)
        : problem_(problem), box_(problem.box), settings_(settings), run_(run), random_(run.random) {}

    std::vector<Hawk> search() && {
        for (Position& start : settings_.improved ? spread_start() : random_start()) {
            if (hawks_.empty() || !run_.out_of_time()) hawks_.push_back(land(std::move(start)));
        }
        while (run_.next(least_first_cost())) {
            hawks_ = best_first(std::move(hawks_), settings_.population);
            front_ = best_first(std::move(front_), settings_.population);
            look_around();
            for (int i = 0; i < std::ssize(hawks_) && !run_.out_of_time(); ++i) fly(i);
            for (int i = 0; settings_.improved && i < std::ssize(hawks_) && !run_.out_of_time(); ++i) mutate(hawks_[i]);
        }
        return std::move(front_);
    }

private:
    std::vector<Position> random_start() {
        std::vector<Position> starts(settings_.population);
        for (Position& start : starts) start = box_.anywhere(random_);
        return starts;
    }

    /// Each good point, and a twin whose leading binary digits are measured from qubits behind Hadamard gates
    /// (equations 20 to 23), which makes each digit 0 or 1 with equal chance.
    std::vector<Position> spread_start() {
        const int levels = 1 << settings_.qubits;
        std::vector<Position> starts;
        for (const Position& point : good_points(settings_.population, box_.dimensions)) {
            starts.push_back(box_.make([&](int j) { return box_.at(point[j]); }));
            starts.push_back(box_.make([&](int j) { return box_.at((random_.below(levels) + point[j]) / levels); }));
        }
        return starts;
    }

    /// Prices a position, and adds it to the front if it belongs there.
    Hawk land(Position position) {
        Hawk hawk{.position = std::move(position)};
        hawk.costs = problem_.costs(hawk.position);
        const auto as_good = [&](const Hawk& other) {
            return other.costs == hawk.costs || dominates(other.costs, hawk.costs);
        };
        if (std::ranges::none_of(front_, as_good)) {
            std::erase_if(front_, [&](const Hawk& other) { return dominates(hawk.costs, other.costs); });
            front_.push_back(hawk);
        }
        return hawk;
    }

    /// The hawk moves only to a better position.
    bool try_move(Hawk& hawk, Position position) {
        Hawk moved = land(std::move(position));
        if (!dominates(moved.costs, hawk.costs)) return false;
        hawk = std::move(moved);
        return true;
    }

    [[nodiscard]] double least_first_cost() const {
        return std::ranges::min_element(front_, {}, [](const Hawk& hawk) { return hawk.costs.each[0]; })->costs.each[0];
    }

    /// The prey is the less crowded of two members of the front.
    void look_around() {
        const int one = random_.below(static_cast<int>(front_.size()));
        prey_ = front_[std::min(one, random_.below(static_cast<int>(front_.size())))];
        centre_ = box_.make([&](int j) {
            double sum = 0;
            for (const Hawk& hawk : hawks_) sum += hawk.position[j];
            return sum / static_cast<double>(hawks_.size());
        });
        const auto [least, most] = std::ranges::minmax_element(hawks_, {}, smell_of);
        best_smell_ = smell_of(*least);
        worst_smell_ = smell_of(*most);
    }

    const Position& any_hawk() { return hawks_[random_.below(static_cast<int>(hawks_.size()))].position; }

    void fly(int rank) {
        // Equations 31 to 33
        const double spent =
            settings_.improved ? std::pow(run_.progress(), settings_.energy_exponent) : run_.progress();
        const double energy = 2 * (1 - spent) * random_.uniform(-1, 1);
        Hawk& hawk = hawks_[rank];
        if (std::abs(energy) >= 1) {
            hawk = land(explore(hawk.position));
            if (settings_.improved) try_move(hawk, ooze(hawk, rank));
        } else if (run_.chance(0.5)) {
            hawk = land(besiege(hawk.position, energy));
        } else {
            dive(hawk, energy);
        }
    }

    /// Equation 25
    Position explore(const Position& x) {
        const double pull = random_.uniform();
        const double reach = random_.uniform();
        if (run_.chance(0.5)) {
            return box_.make([&](int j) { return prey_.position[j] - centre_[j] - pull * box_.at(reach); });
        }
        const Position& other = any_hawk();
        return box_.make([&](int j) { return other[j] - pull * std::abs(other[j] - 2 * reach * x[j]); });
    }

    /// The slime mould's step, equations 27 to 30.
    Position ooze(const Hawk& hawk, int rank) {
        if (run_.chance(settings_.scatter)) return box_.anywhere(random_);
        const double left = std::min(1 - run_.progress(), 1 - 1e-9);
        const double swing = std::atanh(left);
        const double approach = std::tanh(std::abs(smell_of(hawk) - smell_of(prey_)));
        const double range = worst_smell_ - best_smell_;
        const double lag = range > 0 ? std::clamp((smell_of(hawk) - best_smell_) / range, 0.0, 1.0) : 0;
        const double contraction = (2 * rank < std::ssize(hawks_) ? 1 : -1) * std::log10(lag + 1);
        return box_.make([&](int j) {
            if (!run_.chance(approach)) return random_.uniform(-left, left) * hawk.position[j];
            const double weight = 1 + random_.uniform() * contraction;
            const double one = any_hawk()[j];
            const double other = any_hawk()[j];
            return prey_.position[j] + random_.uniform(-swing, swing) * weight * (one - other);
        });
    }

    /// Soft (equation 34) while the prey has energy, else hard (36).
    Position besiege(const Position& x, double energy) {
        const Position& prey = prey_.position;
        const double jump = 2 * random_.uniform();
        return box_.make([&](int j) {
            return std::abs(energy) >= 0.5 ? prey[j] - x[j] - energy * std::abs(jump * prey[j] - x[j])
                                           : prey[j] - energy * std::abs(prey[j] - x[j]);
        });
    }

    /// Equations 37 and 39
    void dive(Hawk& hawk, double energy) {
        const Position& prey = prey_.position;
        const Position& from = std::abs(energy) >= 0.5 ? hawk.position : centre_;
        const double jump = 2 * random_.uniform();
        const Position swoop = box_.make([&](int j) { return prey[j] - energy * std::abs(jump * prey[j] - from[j]); });
        if (try_move(hawk, swoop)) return;
        try_move(hawk, box_.make([&](int j) {
            const double share = random_.uniform();
            return swoop[j] + share * levy_step(random_);
        }));
    }

    /// Mean differential mutation, equations 40 and 41.
    void mutate(Hawk& hawk) {
        const Position& one = any_hawk();
        const Position& other = any_hawk();
        const bool about_mean = run_.progress() <= 0.6 || run_.chance(settings_.late_mutation);
        const double scale = about_mean ? random_.uniform(0.2, 0.25) : random_.uniform(-0.5, 0.5);
        try_move(hawk, box_.make([&](int j) {
            const double mean = (one[j] + other[j]) / 2;
            const double toward_prey = (one[j] + prey_.position[j]) / 2;
            return (about_mean ? mean : prey_.position[j]) + scale * (mean + toward_prey - 2 * hawk.position[j]);
        }));
    }

    const HawkProblem& problem_;
    const Box& box_;
    const HawkSettings& settings_;
    Run& run_;
    Stream& random_;
    std::vector<Hawk> hawks_;  ///< Best first, as they stood when the iteration began.
    std::vector<Hawk> front_;
    Hawk prey_;
    Position centre_;
    double best_smell_ = 0;
    double worst_smell_ = 0;
};

int least_prime_from(int number) {
    for (int divisor = 2; divisor * divisor <= number; ++divisor) {
        if (number % divisor == 0) return least_prime_from(number + 1);
    }
    return number;
}

}  // namespace

std::vector<Position> good_points(int count, int dimensions) {
    const int prime = least_prime_from(2 * dimensions + 3);
    std::vector<Position> points(count, Position(dimensions));
    for (int k = 0; k < count; ++k) {
        for (int j = 0; j < dimensions; ++j) {
            const double turns = (k + 1) * 2 * std::cos(2 * std::numbers::pi * (j + 1) / prime);
            points[k][j] = turns - std::floor(turns);
        }
    }
    return points;
}

std::vector<Hawk> harris_hawks(const HawkProblem& problem, const HawkSettings& settings, Run& run) {
    return Hunt(problem, settings, run).search();
}

}  // namespace furrow::optimise
