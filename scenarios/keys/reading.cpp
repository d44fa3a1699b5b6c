#include "scenarios/keys/reading.hpp"

#include <algorithm>

namespace furrow::input {

void Notes::warn(const Origin& origin, const std::string& text) {
    const std::string line = origin.line > 0 ? ":" + std::to_string(origin.line) : "";
    const std::string warning = origin.file.empty() ? text : origin.file + line + ": " + text;
    if (std::ranges::count(warnings, warning) == 0) warnings.push_back(warning);
}

void Notes::warn_of_code_page(const std::string& file) {
    warn({file}, "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, give its `encoding`.");
}

void Notes::used(const std::string& path) {
    if (std::ranges::count(inputs, path) == 0) inputs.push_back(path);
}

void Notes::add(const Notes& other) {
    for (const std::string& warning : other.warnings) warn({}, warning);
    for (const std::string& path : other.inputs) used(path);
}

}  // namespace furrow::input
