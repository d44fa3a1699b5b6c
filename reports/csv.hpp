#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/model/scenario.hpp"
#include "sim/study/sample.hpp"

namespace furrow {

/// One cell of text on one line, quoted if need be. An apostrophe keeps a spreadsheet from taking it for a formula.
std::string csv_text(std::string_view text);

/// The replications of `run`, or of one alternative.
struct CsvSeries {
    const study::Sample* sample = nullptr;
    std::optional<int> alternative;
    std::vector<Setting> set;  ///< Every series has the same keys.
};

/// Writes replications.csv. The bytes do not depend on `threads`.
void write_replications_csv(const std::string& file, const std::vector<CsvSeries>& series, int threads);

/// What replications.csv says of one alternative.
struct Recorded {
    std::optional<std::uint64_t> trace_hash;  ///< Of the replication that was asked for, if it is there.
    std::uint64_t first = 0;                  ///< If it is not, the replications that are.
    std::uint64_t count = 0;
    std::map<std::string, double> figures;  ///< Of that replication, by the key of the metric. None if it failed.
};

/// Goes by the file's heading, since other versions have other metrics.
Recorded find_in_replications_csv(const std::string& file, std::optional<int> alternative, std::uint64_t replication);

/// The text of activities.csv.
std::string activities_csv(const Scenario& scenario, const Trace& trace);

}  // namespace furrow
