#pragma once

// A checkpoint's records as values, whichever format they were written in.

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "reports/disk_file.hpp"
#include "sim/study/bench.hpp"
#include "sim/study/sample.hpp"

namespace furrow::api {

/// What a record was an answer to.
struct StoredTask {
    bool simulates = false;  ///< Else it planned the trial's recipe.
    study::Trial trial;
    std::optional<double> deadline_s;
};

/// Decodes the records of one format into today's types.
struct CheckpointFormat {
    StoredTask (*task)(std::string_view bytes) = nullptr;
    /// Empty if the recipe was found to be infeasible.
    std::optional<Plan> (*plan)(std::string_view bytes) = nullptr;
    /// Empty if the format lacks a figure that a sample now has.
    std::optional<study::Sample> (*sample)(std::string_view bytes) = nullptr;
};

/// Written by Furrow 0.1.
extern const CheckpointFormat checkpoint_format_1;

/// The decoders for the format in the file's first line.
const CheckpointFormat& format_of(const DiskFile& checkpoint);

}  // namespace furrow::api
