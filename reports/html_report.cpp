#include "reports/html_report.hpp"

namespace furrow {

std::string html_report(const ReportContent& /*content*/) { return "<!doctype html>\n<title>Furrow</title>\n"; }

}  // namespace furrow
