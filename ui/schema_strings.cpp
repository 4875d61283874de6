// The tables' titles and help live in a layer without Qt, where lupdate finds nothing. This writes them to a source
// file that it can read. The target `translations` runs both.
#include "io/report/schedule_tables.h"
#include "io/schema/schema.h"

#include <fstream>
#include <iomanip>

int main(int argc, char** argv) {
    std::ofstream source(argc == 2 ? argv[1] : "");
    const auto mark = [&](std::initializer_list<std::string_view> texts) {
        for (const std::string_view text : texts) {
            if (!text.empty()) {
                source << "QT_TRANSLATE_NOOP(\"schema\", " << std::quoted(text) << ");\n";
            }
        }
    };
    for (const auto& table : blendwright::io::schema::tables()) {
        mark({table.title, table.noun, table.help});
        for (const auto& column : table.columns) {
            mark({column.title, column.whenEmpty, column.help});
        }
    }
    namespace report = blendwright::io::report;
    for (const auto make : {report::blendsTable, report::deliveriesTable}) {
        for (const auto& column : make({}, {}, report::Audience::Window).columns) {
            mark({column.title});
        }
    }
    return source.flush() ? 0 : 1;
}
