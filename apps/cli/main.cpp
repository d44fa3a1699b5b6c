#include <fmt/core.h>

#include <csignal>
#include <cstdio>

#include "apps/cli/command_line.hpp"
#include "apps/cli/terminal.hpp"
#include "sim/model/errors.hpp"

namespace {

int fail(const std::exception& error, int exit_code) {
    furrow::cli::tell(fmt::format("furrow: {}", error.what()));
    return exit_code;
}

}  // namespace

int main(int argc, char** argv) {
    std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size is then an error like a full disk.
    try {
        const auto options = furrow::cli::parse_command_line({argv + 1, argv + argc});
        const int exit_code = options ? options->action(*options) : 0;
        if (std::fflush(stdout) != 0) throw std::runtime_error("Cannot write to standard output.");
        return exit_code;
    } catch (const furrow::InputError& error) {
        return fail(error, 2);
    } catch (const furrow::Infeasible& error) {
        return fail(error, 3);
    } catch (const std::bad_alloc&) {
        return fail(std::runtime_error("Out of memory."), 1);
    } catch (const std::exception& error) {
        return fail(error, 1);
    }
}
