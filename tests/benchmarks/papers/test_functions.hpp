#pragma once

#include <functional>
#include <vector>

#include "planners/search/box.hpp"

namespace furrow::bench {

struct TestFunction {
    const char* name;
    optimise::Box box;
    double least = 0;
    std::function<double(const optimise::Position&)> value;
};

/// The 23 functions of Lin's Table 1 in their standard forms, since several are misprinted there.
/// F7 draws its noise from `noise`.
std::vector<TestFunction> test_functions(Stream& noise);

}  // namespace furrow::bench
