#include "sim/model/errors.hpp"

namespace furrow {
namespace {

std::string prefix(const Origin& origin) {
    if (origin.file.empty()) return "";
    return origin.file + (origin.line > 0 ? ":" + std::to_string(origin.line) : "") + ": ";
}

}  // namespace

InputError::InputError(const Origin& origin, const std::string& cause, const std::string& remedy)
    : std::runtime_error(prefix(origin) + cause + "\n  " + remedy), origin_(origin), cause_(cause), remedy_(remedy) {}

}  // namespace furrow
