#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "scenarios/text/words.hpp"

namespace furrow::input {

/// What one warning is about. It has room for only a few, so it names the worst.
class Cases {
public:
    void add(double badness, std::string name) { cases_.emplace_back(badness, std::move(name)); }
    [[nodiscard]] bool empty() const { return cases_.empty(); }

    /// "a, b, c, d, e and 3 more"
    [[nodiscard]] std::string worst_first() const {
        std::vector<Case> sorted = cases_;
        std::ranges::stable_sort(sorted, std::greater{}, &Case::first);
        std::vector<std::string> names;
        names.reserve(sorted.size());
        for (Case& one : sorted) names.push_back(std::move(one.second));
        return listed(names, 5);
    }

private:
    using Case = std::pair<double, std::string>;
    std::vector<Case> cases_;
};

}  // namespace furrow::input
