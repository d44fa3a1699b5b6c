#include <fmt/core.h>

#include "scenarios/limits.hpp"
#include "scenarios/sections/machine.hpp"
#include "scenarios/tables/table_file.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {

Keys table_file_keys(TableFile& source) {
    return {
        {"file", path(source.file), "A table with a row for each type: its `id`, and any of the keys above as columns.",
         required},
        {"layer", text(source.sheet), "The sheet to read."},
        {"encoding", text(source.encoding), "The code page of a file that is not Unicode."},
    };
}

void write_out_fleet(Node& root, const std::string& folder, Notes& notes) {
    const Node* fleet = root.find("fleet");
    if (fleet == nullptr || !(fleet->is_scalar() || (fleet->has("file") && fleet->near("file").is_scalar()))) return;
    TableFile source{.origin = fleet->origin};
    const Format format = either({path(source.file), section(table_file_keys(source))});
    anchor_paths(format, root.entry("fleet"), folder);
    format.read(*fleet);

    Reading unused;
    MachineEntry sample;
    const Headings names{{"id", "id"}, {"name", "id"}, {"machine", "id"}, {"type", "id"}};
    const KeyedTable machines(source, machine_keys(unused, sample), names, notes);
    const std::size_t ids = require_column(machines.table(), "id", "id", "Add one that names each type of machine.");
    Node types{.kind = Node::Kind::map, .origin = source.origin};
    for (const Row& row : machines.table().rows) {
        Node type = machines.node_of(row);
        std::erase_if(type.items, [](const Node& item) { return item.key == "id"; });
        type.key = row.cells[ids];
        if (type.key.empty()) type.refuse("This machine has no id.", "Give it one.");
        if (types.has(type.key))
            type.refuse(fmt::format("There is already a machine {}.", in_quotes(type.key)),
                        "Give each type one row, with a `count`.");
        if (types.items.size() == limits::machines)
            type.refuse(fmt::format("The fleet passes the limit of {} machines.", limits::machines), "Use fewer.");
        types.items.push_back(std::move(type));
    }
    root.put("fleet", std::move(types));
}

}  // namespace furrow::input
