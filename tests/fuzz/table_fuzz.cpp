#include "scenarios/text/cells.hpp"
#include "scenarios/text/files.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    return fuzz::survive(bytes, size, [](const std::string& text) {
        const input::Headings headings{{"id", "id"}, {"name", "id"}, {"area", "area"}, {"due", "due"}};
        input::Table table = input::parse_table(input::decode_text(text, "t.csv").text, "t.csv", {headings});
        const std::size_t last = table.columns.size() - 1;
        table.learn_decimal_mark({0, last});
        const input::DateOrder order = table.date_order(last);
        for (const input::Row& row : table.rows) {
            fuzz::promise(row.cells.size() == table.columns.size());
            input::leading_number(row.cells[0], {}, table.mark);
            input::agreed_column(table, row, 0);
            input::parse_moment(row.cells[last], {}, order);
        }
    });
}
