#include "scenarios/sections/field.hpp"

namespace furrow::input {

std::vector<FieldEntry> read_field_file(Reading& /*in*/, const Node& node) {
    node.refuse("Files of fields are not read yet.", "List the fields in the scenario.");
}

}  // namespace furrow::input
