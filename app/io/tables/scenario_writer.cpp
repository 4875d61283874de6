// A whole scenario as a workbook or a folder of CSV files.
#include "io/json/checker.h"
#include "io/source_files/source_sheet.h"
#include "io/spreadsheet/xlsx_writer.h"
#include "io/tables/name_lists.h"
#include "io/tables/sources.h"

#include <fmt/core.h>

#include "plant/features.h"
#include <algorithm>

namespace blendwright::io::tables {
namespace {

/// One table, ready for either kind of file.
struct WrittenTable {
    std::vector<Field> fields;
    std::vector<OutRow> rows;
};

/// Which of the advanced columns and tables are written. A scenario of format 1 uses none.
enum class Extras { Used, All };

bool isWritten(const plant::Scenario& scenario, const schema::Table& table, Extras extras) {
    if (!table.advanced || extras == Extras::All || !schema::rows(scenario, table.id).empty()) {
        return true;
    }
    // An empty sheet is there to be filled in, where the scenario could use it.
    if (needsCertifiedTanks(table)) {
        return scenario.certifiesTanks() && table.id != schema::TableId::TankParts;
    }
    if (table.id == schema::TableId::Terms) {
        return std::ranges::count(scenario.properties, plant::Rule::Linear, &plant::Property::rule) > 0;
    }
    return table.owner && !schema::rows(scenario, *table.owner).empty();
}

OutCell outCellOf(const schema::Value& value) {
    if (const auto* number = std::get_if<double>(&value)) {
        return *number;
    }
    if (const auto* names = std::get_if<schema::Names>(&value)) {
        return joinNames(*names);
    }
    if (const auto* flag = std::get_if<bool>(&value)) {
        return schema::yesOrNo(*flag);
    }
    const auto* text = std::get_if<std::string>(&value);
    return text != nullptr ? OutCell(protect(*text)) : OutCell();
}

OutCell matrixCell(const plant::Scenario& scenario, const schema::Row& holder, const Field& field) {
    const auto entry = schema::findRow(scenario, field.table, field.entry, holder);
    if (!entry) {
        return {};
    }
    const bool limits = schema::table(field.table).shape == schema::Shape::Keyed;
    if (limits && schema::isEmpty(schema::get(scenario, {*entry, 1})) &&
        schema::isEmpty(schema::get(scenario, {*entry, 2}))) {
        return std::string("no limit");
    }
    return outCellOf(schema::get(scenario, {*entry, field.index}));
}

OutCell writtenCell(const plant::Scenario& scenario, const schema::Row& row, const Field& field) {
    switch (field.role) {
    case Field::Role::Owner:
        return outCellOf(schema::get(scenario, {row.table == field.table ? row : row.owner(), 0}));
    case Field::Role::Own:
        return outCellOf(schema::get(scenario, {row, field.index}));
    case Field::Role::Matrix:
        return matrixCell(scenario, row, field);
    default:
        break;
    }
    return field.key == "format" ? OutCell(std::string(json::scenarioFormat))
                                 : OutCell(static_cast<double>(plant::formatVersion(scenario)));
}

/// A matrix has columns only for the names that exist, so any other would be lost without a word.
void checkNothingIsLost(const plant::Scenario& scenario) {
    for (const schema::TableId sheet : sheetTables()) {
        const schema::Table* matrix = matrixOf(schema::table(sheet));
        if (matrix == nullptr) {
            continue;
        }
        const schema::TableId id = matrix->id;
        const schema::Table& named = schema::table(schema::table(id).columns[0].refersTo.value());
        for (const schema::Row& row : schema::rows(scenario, id)) {
            if (const std::string name = schema::nameOf(scenario, row); !schema::findRow(scenario, named.id, name)) {
                throw OutputError(fmt::format(
                    "cannot write tables: a {} is for the unknown {} \"{}\"; mend that first, or save as JSON",
                    schema::table(id).noun, named.noun, name));
            }
        }
    }
}

/// Puts the columns of a matrix in the order in which its rows have their entries, so that they come back in it.
void keepAuthorsOrder(std::vector<Field>& fields, const plant::Scenario& scenario) {
    const auto matrix = std::ranges::find(fields, Field::Role::Matrix, &Field::role);
    if (matrix == fields.end()) {
        return;
    }
    schema::Names order;
    std::ptrdiff_t next = 0;
    for (const schema::Row& entry : schema::rows(scenario, matrix->table)) {
        const std::string name = schema::nameOf(scenario, entry);
        auto place = std::ranges::find(order, name);
        if (place == order.end()) {
            place = order.insert(entry.index() == 0 ? order.begin() : order.begin() + next, name);
        }
        next = place - order.begin() + 1;
    }
    std::ranges::stable_sort(matrix, fields.end(), {},
                             [&](const Field& field) { return std::ranges::find(order, field.entry) - order.begin(); });
}

/// Whether the column is for a value that is never measured, or for a spec that cannot be set.
bool isPointless(const Field& field, const plant::Scenario& scenario) {
    const schema::Table& table = schema::table(field.table);
    if (field.role != Field::Role::Matrix || table.columns[0].refersTo != schema::TableId::Properties) {
        return false;
    }
    const plant::Property& property = *plant::findNamed(scenario.properties, field.entry);
    return table.shape == schema::Shape::KeyedValues ? property.isDerived() : property.endsCurve();
}

WrittenTable writtenTable(const plant::Scenario& scenario, const schema::Table& table, Extras extras) {
    WrittenTable written{writtenFields(scenario, table)};
    std::erase_if(written.fields, [&](const Field& field) {
        return field.column->advanced && extras == Extras::Used &&
               !schema::isFilledIn(scenario, field.table, field.index);
    });
    keepAuthorsOrder(written.fields, scenario);
    const std::vector<schema::Row> rows = schema::rows(scenario, isMatrix(table) ? *table.owner : table.id);
    std::erase_if(written.fields, [&](const Field& field) {
        return isPointless(field, scenario) && std::ranges::all_of(rows, [&](const schema::Row& row) {
                   return matrixCell(scenario, row, field) == OutCell();
               });
    });
    for (const schema::Row& row : rows) {
        OutRow& cells = written.rows.emplace_back();
        for (const Field& field : written.fields) {
            cells.push_back(writtenCell(scenario, row, field));
        }
    }
    return written;
}

std::vector<std::string> headersOf(const WrittenTable& written) {
    std::vector<std::string> headers;
    for (const Field& field : written.fields) {
        headers.push_back(protect(field.header()));
    }
    return headers;
}

/// Setting, value and what it means, one a row.
std::vector<OutRow> verticalRows(const WrittenTable& written) {
    std::vector<OutRow> rows;
    for (std::size_t f = 0; f < written.fields.size(); ++f) {
        const Field& field = written.fields[f];
        rows.push_back(
            {field.header(), written.rows.empty() ? OutCell() : written.rows[0][f], std::string(field.column->help)});
    }
    return rows;
}

/// Orders, outages, trades and spec steps are shown as dates, if the dates give back exactly the same hours.
void preferDates(WrittenTable& written, const plant::Scenario& scenario) {
    const auto calendar = plant::Calendar::of(scenario);
    for (std::size_t f = 0; calendar && f < written.fields.size(); ++f) {
        const auto isExact = [&](const OutRow& row) {
            const auto* hour = std::get_if<double>(&row[f]);
            return hour == nullptr ||
                   (calendar->hourOf(calendar->dateAt(*hour)) == *hour && calendar->dateAt(*hour).year > 1950);
        };
        if (written.fields[f].column->unit != schema::Unit::Time || !std::ranges::all_of(written.rows, isExact)) {
            continue;
        }
        written.fields[f].unit.clear();
        for (OutRow& row : written.rows) {
            if (const auto* hour = std::get_if<double>(&row[f])) {
                row[f] = calendar->dateAt(*hour);
            }
        }
    }
}

CellStyle styleOf(const Field& field) {
    if (!field.isNumber()) {
        return {.numberFormat = "@", .left = true};
    }
    const bool date = field.column->unit == schema::Unit::Time && field.unit.empty();
    return {.numberFormat = date                                           ? dateFormat
                            : field.column->unit == schema::Unit::Fraction ? "0.0#%"
                                                                           : "",
            .right = true};
}

void addDropDown(lxw_worksheet* sheet, const plant::Scenario& scenario, const Field& field, lxw_row_t firstRow,
                 lxw_row_t lastRow, lxw_col_t column) {
    std::string list = field.column->type == schema::Type::Boolean ? "\"yes,no\"" : "";
    if (field.role == Field::Role::Owner || field.column->type == schema::Type::Reference) {
        const schema::Table& named =
            schema::table(field.role == Field::Role::Owner ? field.table : *field.column->refersTo);
        if (isWritten(scenario, named, Extras::Used)) {
            list = fmt::format("=OFFSET('{0}'!$A$2,0,0,MAX(1,COUNTA('{0}'!$A:$A)-1),1)", named.title);
        }
    }
    for (const std::string_view choice : field.column->choices) {
        list = list.empty() ? fmt::format("\"{}\"", choice)
                            : fmt::format("{},{}\"", list.substr(0, list.size() - 1), choice);
    }
    if (!list.empty()) {
        lxw_data_validation rule{};
        rule.validate = LXW_VALIDATION_TYPE_LIST_FORMULA;
        rule.value_formula = list.data();
        rule.error_type = LXW_VALIDATION_ERROR_TYPE_WARNING;
        worksheet_data_validation_range(sheet, firstRow, column, lastRow, column, &rule);
    }
}

void writeSheet(WorkbookWriter& writer, const plant::Scenario& scenario, const schema::Table& table) {
    lxw_worksheet* sheet = writer.addSheet(table.title);
    WrittenTable written = writtenTable(scenario, table, Extras::Used);
    if (isVertical(table)) {
        writer.writeTable(sheet, {"Setting", "Value", "Notes"},
                          {{.look = CellStyle::Look::Label, .left = true},
                           {.left = true},
                           {.look = CellStyle::Look::Note, .left = true}},
                          verticalRows(written));
        worksheet_set_column(sheet, 1, 1, 40, writer.format({.left = true}));
        for (lxw_row_t row = 1; row <= written.fields.size(); ++row) {
            addDropDown(sheet, scenario, written.fields[row - 1], row, row, 1);
        }
        return;
    }
    if (table.owner != schema::TableId::Components) {
        preferDates(written, scenario);
    }
    std::vector<CellStyle> styles;
    for (const Field& field : written.fields) {
        constexpr std::size_t spareRows = 1000;
        addDropDown(sheet, scenario, field, 1, static_cast<lxw_row_t>(written.rows.size() + spareRows),
                    static_cast<lxw_col_t>(styles.size()));
        styles.push_back(styleOf(field));
    }
    writer.writeTable(sheet, headersOf(written), styles, written.rows);
}

/// Rows that an earlier scenario has left in the folder would be read as this one's, so such a file must be emptied.
bool holdsEarlierTable(const Path& file, const plant::Scenario& scenario, const schema::Table& table) {
    try {
        std::error_code ignored;
        std::string encoding;
        Findings unused;
        return std::filesystem::is_regular_file(file, ignored) &&
               looksLike(sheetOfText(ImportSource::file(file), scenario, table, {}, encoding, unused), scenario, table);
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

void writeCsvFolder(const Path& folder, const plant::Scenario& scenario, CsvStyle style) {
    checkNothingIsLost(scenario);
    // Programs read these files by position, so their columns depend only on the version.
    const Extras extras = plant::formatVersion(scenario) > 1 ? Extras::All : Extras::Used;
    std::vector<FileContent> files;
    for (const schema::TableId id : sheetTables()) {
        const schema::Table& table = schema::table(id);
        const std::string name = std::string(table.key) + ".csv";
        // Such a table is not read beside settings of format 1, so a file of that name can stay as it is.
        const bool isRead = !needsCertifiedTanks(table);
        if (!isWritten(scenario, table, extras) && !(isRead && holdsEarlierTable(folder / name, scenario, table))) {
            continue;
        }
        WrittenTable written = writtenTable(scenario, table, extras);
        const std::vector<std::string> headers =
            isVertical(table) ? std::vector<std::string>{"Setting", "Value", "Notes"} : headersOf(written);
        std::vector<OutRow> rows = isVertical(table) ? verticalRows(written) : std::move(written.rows);
        rows.emplace(rows.begin(), headers.begin(), headers.end());
        files.push_back({name, toCsv(rows, style)});
    }
    addSourceCsv(files, folder, scenario, style);
    writeFolder(folder, std::move(files));
}

std::string scenarioToWorkbook(const plant::Scenario& scenario) {
    checkNothingIsLost(scenario);
    WorkbookWriter writer;
    for (const schema::TableId id : sheetTables()) {
        if (isWritten(scenario, schema::table(id), Extras::Used)) {
            writeSheet(writer, scenario, schema::table(id));
        }
    }
    writeSourceSheet(writer, scenario);
    writer.keepExactFigures();
    return writer.finish();
}

} // namespace blendwright::io::tables
