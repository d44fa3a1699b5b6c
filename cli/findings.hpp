#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/options.hpp"
#include "reports/answer.hpp"
#include "reports/csv.hpp"
#include "reports/html_report.hpp"
#include "reports/results_folder.hpp"
#include "reports/summary_json.hpp"
#include "reports/terminal.hpp"
#include "sim/study/bench.hpp"

namespace furrow::cli {

/// A replication to play in the report.
struct Highlight {
    std::string label;
    std::uint64_t replication = 0;
};

/// What a command found, ready to print and to store.
struct Findings {
    std::string answer;
    std::string tables;
    std::string summary;  ///< The text of summary.json.
    int exit_code = 0;
    std::vector<std::string> warnings;

    study::Recipe shown;             ///< Whose scenario and plan are stored and drawn.
    std::optional<int> alternative;  ///< The position of `shown`, if there are several.
    bool plays_nominal = false;      ///< The report plays the plan with no uncertainty, in place of highlights.
    std::vector<Highlight> highlights;
    std::vector<CsvSeries> series;
    /// Plans that `replay` could not make again, with the names of their files.
    std::vector<std::pair<std::string, study::Recipe>> unrepeatable_plans;
};

/// Findings with a study's answer, tables and summary.
Findings describe(const auto& result, Heading heading, const Readable& readable) {
    heading.answer = answer(result, readable);
    return {.answer = heading.answer, .tables = tables(result, readable), .summary = summary_json(heading, result)};
}

/// The median and the worst replication, or else the first that failed.
std::vector<Highlight> highlights_of(const Summary& summary);

/// "plan-3.json", or "plan-3-seed-7.json" if that alternative has several.
std::string plan_file_name(const Options& options, int alternative, const study::Recipe& recipe);

/// What writing results needs besides the findings.
struct Desk {
    const Options& options;
    study::Bench& bench;
    int threads = 1;
};

/// Writes every file of the results, and completes the manifest.
void store(const Findings& findings, const Desk& desk, ResultsFolder& folder, Manifest& manifest);

/// The answer and its tables on standard output, or the summary with --json.
void print(const Findings& findings, const Options& options);

}  // namespace furrow::cli
