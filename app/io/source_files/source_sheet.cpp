#include "io/source_files/source_sheet.h"

#include "io/schema/cells.h"
#include "io/spreadsheet/csv_reader.h"
#include "io/spreadsheet/xlsx_writer.h"
#include "io/tables/name_lists.h"
#include "io/text/encoding.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io {
namespace {

const schema::Table& sourceTable() {
    return schema::table(schema::TableId::SourceFiles);
}

/// The table's own, and last the one that has all of a file's columns, as `Menge=quantity; Notes=`.
std::vector<std::string> sourceHeaders() {
    std::vector<std::string> headers;
    for (const schema::Column& column : sourceTable().columns) {
        headers.emplace_back(column.title);
    }
    headers.emplace_back(schema::table(schema::TableId::SourceColumns).title);
    return headers;
}

/// For each of those headers, the sheet's column that has it.
std::vector<std::optional<std::size_t>> findSourceHeaders(const Worksheet& sheet) {
    std::vector<std::optional<std::size_t>> places;
    for (const std::string& header : sourceHeaders()) {
        std::optional<std::size_t>& place = places.emplace_back();
        for (std::size_t c = 0; !sheet.rows.empty() && c < sheet.rows[0].size() && !place; ++c) {
            place = wordKey(sheet.at(0, c).text) == wordKey(header) ? std::optional(c) : std::nullopt;
        }
    }
    return places;
}

schema::Value sourceValue(const std::string& text, const schema::Column& column, const std::string& place) {
    const auto refuse = [&](const std::string& wanted) {
        return InputError(fmt::format("{}: must be {}, not {}", place, wanted, plant::inQuotes(text)));
    };
    if (column.type == schema::Type::Number) {
        if (const std::optional<double> number = parseWrittenNumber(text).withPoint) {
            return *number;
        }
        throw refuse("a number");
    }
    if (column.type == schema::Type::Boolean) {
        if (const std::optional<bool> flag = schema::parseYesOrNo(text)) {
            return *flag;
        }
        throw refuse("yes or no");
    }
    if (column.type != schema::Type::Choice) {
        return unprotect(text);
    }
    const std::vector<std::string> choices(column.choices.begin(), column.choices.end());
    if (std::ranges::find(choices, wordKey(text)) == choices.end()) {
        throw refuse(plant::listed(choices, "or"));
    }
    return wordKey(text);
}

std::vector<plant::SourceColumn> sourceColumnsIn(const std::string& text, const std::string& place) {
    std::vector<plant::SourceColumn> columns;
    for (const std::string& pair : tables::splitNames(text)) {
        const std::size_t sign = pair.rfind('=');
        if (sign == std::string::npos) {
            throw InputError(fmt::format("{}: HEADER=FIELD is needed, not {}", place, plant::inQuotes(pair)));
        }
        columns.push_back(
            {pair.substr(0, sign), sign + 1 < pair.size() ? std::optional(pair.substr(sign + 1)) : std::nullopt});
    }
    return columns;
}

std::vector<OutRow> sourceRows(const plant::Scenario& scenario) {
    std::vector<OutRow> rows;
    for (const schema::Row& row : schema::rows(scenario, schema::TableId::SourceFiles)) {
        OutRow& cells = rows.emplace_back(sourceTable().columns.size());
        for (std::size_t c = 0; c < cells.size(); ++c) {
            const schema::Value value = schema::get(scenario, {row, c});
            if (const auto* text = std::get_if<std::string>(&value)) {
                cells[c] = protect(*text);
            } else if (const auto* number = std::get_if<double>(&value)) {
                cells[c] = *number;
            } else if (const auto* flag = std::get_if<bool>(&value)) {
                cells[c] = schema::yesOrNo(*flag);
            }
        }
        schema::Names pairs;
        for (const plant::SourceColumn& column : scenario.sourceFiles[row.index()].columns) {
            pairs.push_back(column.header + "=" + column.field.value_or(""));
        }
        cells.push_back(pairs.empty() ? OutCell() : OutCell(tables::joinNames(pairs)));
    }
    return rows;
}

Worksheet sourceSheetOfCsv(const Path& file) {
    return parseCsv(decodeText(readFile(file), file.string(), {}).text, file.string(), std::nullopt,
                    [](const Worksheet& sheet) { return sheet.rows.empty() ? 0 : sheet.filledIn(0); });
}

bool isSourceSheet(const Worksheet& sheet) {
    const auto places = findSourceHeaders(sheet);
    const auto has = [&](std::string_view key) { return places[sourceTable().find(key).value()].has_value(); };
    return has("file") && has("table") && has("mode");
}

bool holdsSourceList(const Path& file) {
    try {
        std::error_code ignored;
        return std::filesystem::is_regular_file(file, ignored) && isSourceSheet(sourceSheetOfCsv(file));
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

bool namesSourceSheet(std::string_view name) {
    return wordKey(name) == wordKey(sourceTable().key);
}

bool readSourceSheet(const Worksheet& sheet, plant::Scenario& scenario) {
    if (!isSourceSheet(sheet)) {
        return false;
    }
    const auto places = findSourceHeaders(sheet);
    for (std::size_t line = 1; line < sheet.rows.size(); ++line) {
        if (sheet.filledIn(line) == 0) {
            continue;
        }
        const schema::Row row = schema::append(scenario, schema::TableId::SourceFiles);
        for (std::size_t c = 0; c < places.size(); ++c) {
            const std::optional<std::size_t> column = places[c];
            if (!column || sheet.at(line, *column).empty()) {
                continue;
            }
            const std::string text = sheet.at(line, *column).shown();
            const std::string place = sheet.describe(line, *column);
            if (c < sourceTable().columns.size()) {
                schema::set(scenario, {row, c}, sourceValue(text, sourceTable().columns[c], place));
            } else {
                scenario.sourceFiles.back().columns = sourceColumnsIn(text, place);
            }
        }
    }
    return true;
}

bool readSourceCsv(const Path& file, plant::Scenario& scenario) {
    return holdsSourceList(file) && readSourceSheet(sourceSheetOfCsv(file), scenario);
}

void writeSourceSheet(WorkbookWriter& writer, const plant::Scenario& scenario) {
    if (!scenario.sourceFiles.empty()) {
        const std::vector<std::string> headers = sourceHeaders();
        writer.writeTable(writer.addSheet(sourceTable().title), headers,
                          std::vector(headers.size(), CellStyle{.numberFormat = "@", .left = true}),
                          sourceRows(scenario));
    }
}

void addSourceCsv(std::vector<FileContent>& files, const Path& folder, const plant::Scenario& scenario,
                  CsvStyle style) {
    const std::string name = std::string(sourceTable().key) + ".csv";
    if (!scenario.sourceFiles.empty() || holdsSourceList(folder / name)) {
        const std::vector<std::string> headers = sourceHeaders();
        std::vector<OutRow> rows = sourceRows(scenario);
        rows.emplace(rows.begin(), headers.begin(), headers.end());
        files.push_back({name, toCsv(rows, style)});
    }
}

} // namespace blendwright::io
