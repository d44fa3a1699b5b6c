#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/model/outcome.hpp"
#include "sim/model/plan.hpp"
#include "sim/model/scenario.hpp"

namespace furrow::bench {

inline constexpr const char* bayreuth_file = "../shared/cases/bayreuth.yaml";

// Each returns Markdown.
std::string xie_section();
std::string han_section();
std::string liu_section();
std::string lin_section();
std::string functions_section();
std::string equal_time_section();

/// A bundled example, without its uncertainty.
Scenario example(const std::string& name, const std::vector<std::string>& settings = {});

/// Han's objective, z * turning + (1 - z) * longest / M, with z = 0.5.
Scenario han_orchard(const std::string& shape, int tractors);

/// One tractor of 5 t in the first fields of Bayreuth, for least energy.
Scenario hill_fields(int fields);

struct Trial {
    std::string planner;
    int seeds = 10;
    std::optional<Seconds> time_limit;
    std::map<std::string, std::string> parameters;
};

/// One plan for each seed from 1, with the planner in this slot.
std::vector<Plan> plans_by(Slot slot, Scenario scenario, const Trial& trial);

/// The figure of each plan.
std::vector<double> figures_of(const std::vector<Plan>& plans, Goal goal);
double mean_of(const std::vector<Plan>& plans, Goal goal);

/// A plan file's text, completed and played.
Trace play(const Scenario& scenario, const std::string& json);

/// By how many per cent `value` is below `baseline`.
inline double saving(double baseline, double value) { return 100 * (baseline - value) / baseline; }

/// The first two lines of a table, from "a | b | c".
std::string table_head(const std::string& columns);

/// A paragraph, broken into lines of at most 120 characters.
std::string paragraph(const std::string& text);

inline std::string holds(bool claim) { return claim ? "holds" : "**does not hold**"; }

}  // namespace furrow::bench
