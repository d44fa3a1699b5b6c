#include "api/result.hpp"

#include "api/session/findings.hpp"

namespace furrow::api {
namespace {

const Provenance& provenance_of(const Findings& findings) {
    if (findings.provenance) return *findings.provenance;
    throw InputError({}, "These findings are not those of a whole study.",
                     "Use the result of a call that has concluded.");
}

}  // namespace

std::string save(const Findings& findings, const Output& output) {
    provenance_of(findings);
    Findings saved = findings;
    write_results(saved, output, {});
    return saved.folder;
}

std::string report(const Findings& findings) {
    if (provenance_of(findings).shown.subject) return report_page(findings);
    throw Infeasible(findings.provenance->shown.infeasible);
}

}  // namespace furrow::api
