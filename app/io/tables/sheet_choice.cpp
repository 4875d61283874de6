#include "io/tables/sheet_choice.h"

#include "io/text/unicode.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io::tables {

std::size_t fitOfSheet(const Worksheet& sheet, const plant::Scenario& scenario, const schema::Table& table,
                       const ImportOptions& options) {
    const std::vector<Field> fields = readableFields(scenario, table);
    return HeaderFinder(table, fields, options).fit(sheet);
}

/// The sheet asked for, or the one named after the table, or the one whose headers fit best.
std::string chooseSheet(WorkbookReader& book, const plant::Scenario& scenario, const schema::Table& table,
                        const ImportOptions& options, Findings& findings) {
    const std::vector<std::string> names = book.sheetNames();
    const auto named = std::ranges::find_if(names, [&](const std::string& name) {
        return options.sheet.empty() ? tableCalled(name) == &table : nameKey(name) == nameKey(options.sheet);
    });
    if (named != names.end() || !options.sheet.empty() || names.size() == 1) {
        return named != names.end() ? *named : options.sheet.empty() ? names.front() : options.sheet;
    }
    std::vector<std::string> best;
    std::size_t most = 0;
    std::string source;
    for (const std::string& name : names) {
        const Worksheet sheet = book.sheet(name);
        const std::size_t fit = fitOfSheet(sheet, scenario, table, options);
        if (fit > most || best.empty()) {
            best = {name};
            most = fit;
            source = sheet.source;
        } else if (fit == most && fit > 0) {
            best.push_back(name);
        }
    }
    if (best.size() > 1) {
        findings.problems.push_back({fmt::format("{}: the sheets {} all look like {}; say which to read (--sheet)",
                                                 source, plant::listed(best), table.key)});
    } else {
        findings.notes.push_back(fmt::format("{}: read as the {}; the other sheets were left out", source, table.key));
    }
    return best.front();
}

Worksheet sheetOfWorkbook(WorkbookReader& book, const std::string& name, const plant::Scenario&, const schema::Table&,
                          const ImportOptions&) {
    return book.sheet(name);
}

} // namespace blendwright::io::tables
