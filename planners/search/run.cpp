#include "planners/search/run.hpp"

#include <algorithm>

namespace furrow::optimise {

bool Run::next(double best_cost) {
    const bool over = length_.time_limit ? out_of_time() : iteration_ >= length_.iterations;
    if (over || convergence_.costs.empty() || best_cost != convergence_.costs.back()) {
        convergence_.iterations.push_back(iteration_);
        convergence_.costs.push_back(best_cost);
    }
    if (over) return false;
    ++iteration_;
    progress_ = length_.time_limit ? std::min(elapsed() / *length_.time_limit, 1.0)
                                   : static_cast<double>(iteration_) / length_.iterations;
    return true;
}

Seconds Run::elapsed() const {
    return {std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count()};
}

}  // namespace furrow::optimise
