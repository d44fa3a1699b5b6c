#include "cli/commands.hpp"
#include "cli/text_output.hpp"
#include "scenarios/starter.hpp"
#include "sim/model/errors.hpp"

namespace furrow::cli {

int init_command(const Options& options) {
    if (options.fields.empty())
        throw InputError({}, "`furrow init` needs your fields.", "Name their file with --fields FILE.");
    const Starter starter = starter_scenario({.fields = options.fields,
                                              .roads = options.roads,
                                              .terrain = options.terrain,
                                              .layer = options.layer,
                                              .id_column = options.id_column,
                                              .yield_column = options.yield_column,
                                              .filter = options.where,
                                              .crs = options.crs,
                                              .save_as = options.output});
    tell_warnings(starter.warnings);
    print_or_save(starter.yaml, options);
    return 0;
}

}  // namespace furrow::cli
