#include "cli/commands.hpp"
#include "cli/text_output.hpp"
#include "scenarios/manual.hpp"

namespace furrow::cli {

int schema_command(const Options& options) {
    print_or_save(options.presets    ? preset_reference()
                  : options.markdown ? scenario_reference()
                                     : scenario_schema(),
                  options);
    return 0;
}

}  // namespace furrow::cli
