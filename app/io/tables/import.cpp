#include "io/import.h"

#include "io/tables/sheet_choice.h"
#include "io/tables/sources.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io {
namespace {

using schema::TableId;

std::string describeValue(const schema::Value& value, const tables::Field& field, const plant::Scenario& scenario) {
    if (const auto* number = std::get_if<double>(&value)) {
        const auto calendar = field.column->unit == schema::Unit::Time ? plant::Calendar::of(scenario) : std::nullopt;
        return calendar ? plant::describeHour(scenario, *number) : fmt::format("{:.12g}", *number);
    }
    if (const auto* flag = std::get_if<bool>(&value)) {
        return schema::yesOrNo(*flag);
    }
    const auto* text = std::get_if<std::string>(&value);
    return text != nullptr ? *text : "";
}

bool isConverted(const SheetCell& cell, const schema::Value& value, const tables::Field& field) {
    const auto* number = std::get_if<double>(&value);
    if (number == nullptr || field.column->unit == schema::Unit::Time || cell.empty()) {
        return false;
    }
    if (cell.kind == SheetCell::Kind::Number) {
        return cell.number != *number;
    }
    const WrittenNumber written = parseWrittenNumber(cell.shown());
    return written.withPoint != *number && written.withComma != *number;
}

void describeLoaded(ImportPreview& preview, const tables::Loader::Loaded& loaded, const plant::Scenario& scenario) {
    const tables::TableLayout& layout = loaded.layout;
    preview.read.decimalMark = loaded.settled.decimalMark;
    preview.read.dateOrder = loaded.settled.dateOrder;
    preview.transposed = layout.sheet.transposed;
    preview.headerRow = layout.header.row + 1;
    for (const tables::HeaderCell& cell : layout.header.columns) {
        preview.columns.push_back({cell.text, cell.field != nullptr ? cell.field->key : "", cell.joined});
    }
    for (std::size_t i = 0; i < layout.rows.size(); ++i) {
        ImportRow row{layout.rows[i] + 1};
        for (std::size_t c = 0; c < preview.columns.size(); ++c) {
            const tables::Field* field = layout.header.columns[c].field;
            const SheetCell& cell = layout.sheet.at(layout.rows[i], c);
            const bool isRead = field != nullptr && i < loaded.values.size();
            row.cells.push_back(cell.shown());
            row.converted.push_back(isRead && isConverted(cell, loaded.values[i][c], *field));
            row.readings.push_back(row.converted.back() ? plant::figure(std::get<double>(loaded.values[i][c]))
                                   : isRead             ? describeValue(loaded.values[i][c], *field, scenario)
                                                        : "");
        }
        preview.rows.push_back(std::move(row));
    }
    preview.added = loaded.added;
    preview.updated = loaded.updated;
    preview.removed = loaded.removed;
}

/// What the imported cells get wrong stops the import. What they leave undone elsewhere, such as the qualities of
/// a new component, does not.
void checkImported(tables::Loader& loader, const plant::Scenario& before, const std::string& source) {
    constexpr std::size_t mostNotes = 20;
    const std::vector<plant::Problem> earlier = plant::validate(before);
    tables::Findings& findings = loader.findings();
    for (const plant::Problem& problem : plant::validate(loader.scenario())) {
        if (loader.isEcho(problem)) {
            continue;
        }
        if (const auto located = loader.atCell(problem)) {
            findings.problems.push_back(*located);
        } else if (findings.notes.size() < mostNotes && std::ranges::find(earlier, problem) == earlier.end()) {
            findings.notes.push_back(
                fmt::format("{}: this leaves something to mend: {}", source, plant::describe(problem)));
        }
    }
}

/// A sheet that only repeats a tank's analysis leaves its parts. One that has a whole new analysis ends the estimate.
void settleAnalyses(plant::Scenario& scenario, const plant::Scenario& before, const tables::Loader::Loaded& loaded) {
    std::map<std::string, std::ptrdiff_t> given = loaded.tankResults;
    const auto measured = std::ranges::count(scenario.properties, false, &plant::Property::isDerived);
    const bool statesEstimates = std::ranges::any_of(loaded.layout.header.columns, [](const tables::HeaderCell& cell) {
        return cell.field != nullptr && cell.field->key == "quality_estimated";
    });
    for (plant::Tank& tank : scenario.tanks) {
        const std::ptrdiff_t count = given[nameKey(tank.name)];
        const plant::Tank* old = count > 0 ? plant::findNamed(before.tanks, tank.name) : nullptr;
        if (old != nullptr && std::ranges::is_permutation(old->initialQuality, tank.initialQuality)) {
            tank.initialParts = old->initialParts;
        } else if (old != nullptr && count >= measured && !statesEstimates) {
            tank.qualityEstimated.reset();
        }
    }
}

void tryImport(ImportPreview& preview, tables::Loader& loader, const ImportSource& source,
               const plant::Scenario& scenario, const schema::Table& table, const ImportOptions& options) {
    Worksheet sheet;
    if (isWorkbook(source.bytes, source.name)) {
        WorkbookReader book(source.bytes, source.name);
        preview.sheets = book.sheetNames();
        preview.sheet = tables::chooseSheet(book, scenario, table, options, loader.findings());
        sheet = tables::sheetOfWorkbook(book, preview.sheet, scenario, table, options);
    } else {
        sheet = tables::sheetOfText(source, scenario, table, options, preview.read.encoding, loader.findings());
        preview.read.separator = sheet.separator;
    }
    const tables::Loader::Loaded& loaded = loader.load(std::move(sheet), table, options);
    loader.resolveReferences();
    settleAnalyses(loader.scenario(), scenario, loaded);
    describeLoaded(preview, loaded, scenario);
    checkImported(loader, scenario, source.name);
    if (loaded.layout.usable && loaded.layout.rows.empty()) {
        loader.findings().notes.push_back(loaded.layout.sheet.source + ": there are no rows under the header");
    }
}

} // namespace

ImportPreview previewImport(const ImportSource& source, const plant::Scenario& scenario, TableId id,
                            const ImportOptions& options) {
    const schema::Table& table =
        schema::table(schema::table(id).depth() < 2 ? id : schema::table(id).owner.value_or(id));
    ImportPreview preview{.read = options.read};
    for (const tables::Field& field : tables::readableFields(scenario, table)) {
        preview.fields.push_back({field.key, field.header(), field.required});
    }
    tables::Loader loader(scenario);
    try {
        tryImport(preview, loader, source, scenario, table, options);
    } catch (const InputError& error) {
        loader.findings().problems.push_back({error.what()});
    }
    preview.problems = std::move(loader.findings().problems);
    preview.notes = std::move(loader.findings().notes);
    std::ranges::stable_sort(preview.problems, {}, &ImportProblem::row);
    if (preview.problems.empty()) {
        preview.scenario = std::move(loader.scenario());
    }
    return preview;
}

TableId guessTable(const ImportSource& source, const plant::Scenario& scenario) {
    TableId best = TableId::Orders;
    // Tables that share their columns, as those of outages do, are told apart by the name of the file.
    const schema::Table* named = tables::tableCalled(Path(source.name).stem().string());
    std::tuple<std::size_t, bool, bool> bestScore{1, true, true};
    try {
        std::optional<Worksheet> first;
        if (isWorkbook(source.bytes, source.name)) {
            WorkbookReader book(source.bytes, source.name);
            const std::vector<std::string> names = book.sheetNames();
            if (std::ranges::any_of(names, [](const std::string& name) { return wordKey(name) == "orders"; })) {
                return best;
            }
            first = book.sheet(names.front());
        }
        for (const TableId id : tables::sheetTables()) {
            const schema::Table& table = schema::table(id);
            if (tables::needsCertifiedTanks(table) && !scenario.certifiesTanks() && &table != named) {
                continue;
            }
            std::string encoding;
            tables::Findings unused;
            const Worksheet sheet = first ? *first : tables::sheetOfText(source, scenario, table, {}, encoding, unused);
            const std::size_t fit = tables::fitOfSheet(sheet, scenario, table, {});
            // Outlet, From and To could be columns of orders, but they are the whole of an outlet's outages.
            const bool whole =
                fit >= tables::writtenFields(scenario, table).size() && tables::matrixOf(table) == nullptr;
            const std::tuple score(fit, &table == named, whole);
            // Tanks may bring their analyses, but a sheet with nothing else is of those.
            if (score > bestScore || (score == bestScore && best == TableId::Tanks && id == TableId::TankQuality)) {
                bestScore = score;
                best = id;
            }
        }
    } catch (const InputError&) {
        return best; // the preview says what is wrong
    }
    return best;
}

} // namespace blendwright::io
