#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "tests/benchmarks/papers/bench.hpp"

namespace furrow::bench {
namespace {

/// Seconds: the turning of all tractors, and the time until the last one is done.
struct Times {
    double turning = 0;
    double operating = 0;
};

/// For one to six tractors.
using Column = std::array<Times, 6>;

Column measure(const std::string& shape, const Trial& trial) {
    Column column;
    for (int tractors = 1; tractors <= 6; ++tractors) {
        const std::vector<Plan> plans = plans_by(Slot::sequence, han_orchard(shape, tractors), trial);
        column[tractors - 1] = {mean_of(plans, Goal::turning), mean_of(plans, Goal::makespan)};
    }
    return column;
}

std::string rows_of(const std::vector<Column>& columns) {
    std::string text;
    for (std::size_t row = 0; row < 6; ++row) {
        text += fmt::format("| {} |", row + 1);
        for (const Column& column : columns)
            text += fmt::format(" {:.1f} / {:.1f} |", column[row].turning, column[row].operating);
        text += "\n";
    }
    return text;
}

double mean_saving(const Column& baseline, const Column& column, double Times::*figure) {
    double sum = 0;
    for (std::size_t row = 0; row < 6; ++row) sum += saving(baseline[row].*figure, column[row].*figure);
    return sum / 6;
}

std::string savings(const Column& baseline, const Column& column) {
    return fmt::format("{:.1f}% of turning and {:.1f}% of operating time",
                       mean_saving(baseline, column, &Times::turning),
                       mean_saving(baseline, column, &Times::operating));
}

std::string against(const Column& paper, const Column& ours) {
    std::array<double, 6> gaps{};
    for (std::size_t row = 0; row < 6; ++row) gaps[row] = -saving(paper[row].turning, ours[row].turning);
    return fmt::format("The turning time of `aede` differs from the paper's by {:+.1f}% to {:+.1f}%.",
                       std::ranges::min(gaps), std::ranges::max(gaps));
}

std::string table_1(const Column& aede) {
    const Column paper_de{
        {{558.29, 2838.29}, {507.00, 1417.89}, {541.10, 954.71}, {509.67, 703.96}, {458.38, 556.68}, {467.13, 487.44}}};
    const Column paper_aede{
        {{545.95, 2825.95}, {490.80, 1388.25}, {495.97, 945.11}, {490.97, 696.70}, {468.63, 547.68}, {465.03, 486.24}}};
    const Column de = measure("rectangular", {"de"});
    return "\n### Table 1: DE against AEDE on the rectangle\n" +
           table_head("Tractors | `de`: paper | ours | `aede`: paper | ours") +
           rows_of({paper_de, de, paper_aede, aede}) +
           paragraph(fmt::format(
               "{} Against `de` it saves {}, where the paper has 3.34% and 0.87%. The claim that AEDE "
               "beats DE {}.",
               against(paper_aede, aede), savings(de, aede), holds(mean_saving(de, aede, &Times::turning) > 0)));
}

struct Orchard {
    std::string shape;
    Column block;
    Column aede;
};

std::string table_2(const Orchard& paper, const Column& aede) {
    const Column block = measure(paper.shape, {"adjacent", 1});
    return fmt::format("\n### Table 2: block working against AEDE, {} orchard\n", paper.shape) +
           table_head("Tractors | `adjacent`: paper | ours | `aede`: paper | ours | `search`") +
           rows_of({paper.block, block, paper.aede, aede, measure(paper.shape, {"search", 1})}) +
           paragraph(fmt::format("{} Against blocks it saves {}; the paper's figures give {}.",
                                 against(paper.aede, aede), savings(block, aede), savings(paper.block, paper.aede)));
}

}  // namespace

std::string han_section() {
    const std::vector<Orchard> orchards{
        {"rectangular",
         {{{839.3, 3119.3}, {816.9, 1548.4}, {794.5, 1077.2}, {772.0, 763.0}, {749.6, 605.9}, {732.5, 528.3}}},
         {{{536.8, 2816.8}, {523.6, 1414.5}, {492.5, 956.9}, {489.7, 698.4}, {495.5, 563.9}, {468.4, 488.3}}}},
        {"trapezoidal",
         {{{839.3, 2799.3}, {816.9, 1484.4}, {794.5, 1053.2}, {772.0, 755.0}, {749.6, 605.9}, {732.1, 528.3}}},
         {{{560.5, 2520.5}, {524.4, 1257.1}, {527.7, 838.5}, {530.9, 633.5}, {490.8, 507.8}, {506.0, 434.2}}}},
        {"irregular",
         {{{837.8, 2477.8}, {815.4, 1227.7}, {793.1, 852.8}, {770.5, 602.6}, {748.8, 477.9}, {731.2, 416.1}}},
         {{{572.0, 2212.0}, {522.2, 1087.4}, {520.8, 751.5}, {510.9, 546.7}, {501.7, 433.4}, {463.9, 368.7}}}}};
    std::string text =
        "\n## Han et al. (2022): tractors in a peach orchard\n" +
        paragraph(
            "doi:10.3390/agronomy12040856. Each cell is total turning time / total operating time, in seconds; "
            "`de` and `aede` are means of 10 seeds. The scenarios are `han-rectangular.yaml`, "
            "`han-trapezoidal.yaml` and `han-irregular.yaml`. The paper prints neither its weight z, taken here "
            "as 0.5, nor the rows of the last two orchards, so only the rectangle compares like with like.");
    for (const Orchard& orchard : orchards) {
        const Column aede = measure(orchard.shape, {"aede"});
        if (orchard.shape == "rectangular") text += table_1(aede);
        text += table_2(orchard, aede);
    }
    return text;
}

}  // namespace furrow::bench
