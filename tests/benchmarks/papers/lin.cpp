#include <fmt/core.h>

#include "sim/study/statistics.hpp"
#include "tests/benchmarks/papers/bench.hpp"

namespace furrow::bench {

std::string lin_section() {
    std::string text =
        "\n## Lin et al. (2025): the order of hill fields\n" +
        paragraph(
            "doi:10.3390/app15169157. The paper's fields and soil are not published, so a tractor of 5 t tours "
            "the first fields of the Bayreuth data, on its real roads and terrain. The figures are megajoules "
            "on the road, the only energy that the order changes, as means of 30 seeds. The paper has OTDBO "
            "9.2% below DBO on twelve fields, although the two orders that it prints are the same cycle.") +
        table_head("Fields | `dbo` | `otdbo` | Saving | Kruskal–Wallis p | OTDBO is better | by 9.2% | `search`");
    for (const int fields : {12, 30, 60}) {
        const Scenario scenario = hill_fields(fields);
        const std::vector groups{figures_of(plans_by(Slot::allocate, scenario, {"dbo", 30}), Goal::energy),
                                 figures_of(plans_by(Slot::allocate, scenario, {"otdbo", 30}), Goal::energy)};
        const double plain = study::moments_of(groups[0]).mean;
        const double improved = study::moments_of(groups[1]).mean;
        const double saved = saving(plain, improved);
        const double p = study::kruskal_wallis(groups).p_value;
        text += fmt::format("| {} | {:.2f} | {:.2f} | {:.1f}% | {:.2g} | {} | {} | {:.2f} |\n", fields, plain / 1e6,
                            improved / 1e6, saved, p, holds(saved > 0 && p < 0.05), holds(saved >= 9.2),
                            mean_of(plans_by(Slot::allocate, scenario, {"search", 1}), Goal::energy) / 1e6);
    }
    return text +
           paragraph("The paper's other claim, on the direction of work, is measured under [coverage](coverage.md).");
}

}  // namespace furrow::bench
