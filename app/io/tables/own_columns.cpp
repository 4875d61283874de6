#include "io/tables/own_columns.h"

#include "io/tables/loader.h"
#include "io/tables/name_lists.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io::tables {
namespace {

bool namesRows(const Worksheet& sheet, const Header& header, std::size_t column, const plant::Scenario& scenario) {
    const auto& refersTo = header.columns[column].field->column->refersTo;
    if (!refersTo) {
        return false;
    }
    const NameFinder finder(scenario, *refersTo);
    for (std::size_t row = header.row + 1; row < sheet.rows.size(); ++row) {
        if (std::ranges::any_of(splitNames(sheet.at(row, column).shown()),
                                [&](const std::string& name) { return finder.find(name).has_value(); })) {
            return true;
        }
    }
    return false;
}

} // namespace

ImportOptions withoutOwnColumns(ImportOptions options, const Worksheet& sheet, const schema::Table& table,
                                const std::vector<Field>& fields, const plant::Scenario& scenario,
                                std::vector<std::string>& notes) {
    const Header header = HeaderFinder(table, fields, options).find(sheet);
    std::vector<const HeaderCell*> doubtful;
    for (std::size_t c = 0; c < header.columns.size(); ++c) {
        const HeaderCell& cell = header.columns[c];
        if (cell.field == nullptr || cell.field->role != Field::Role::Own || !cell.field->column->advanced) {
            continue;
        }
        const bool isPlainWord = cell.match == Match::Synonym || cell.field->key.find('_') == std::string::npos;
        if (cell.match == Match::Chosen || !isPlainWord || namesRows(sheet, header, c, scenario)) {
            return options;
        }
        doubtful.push_back(&cell);
    }
    for (const HeaderCell* cell : doubtful) {
        options.mapping[cell->text] = "";
        notes.push_back(
            fmt::format("{}: the column {} is left out, as the scenario is of format 1. To read it as {}, choose that "
                        "column when you import, or set a whole scenario's version to 2",
                        sheet.source, plant::inQuotes(cell->text), cell->field->key));
    }
    return options;
}

} // namespace blendwright::io::tables
