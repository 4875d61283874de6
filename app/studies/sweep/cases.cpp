#include "io/json.h"
#include "io/limits.h"
#include "io/spreadsheet/csv_reader.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/tables/loader.h"
#include "io/tables/name_lists.h"
#include "io/text/encoding.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "plant/wording.h"
#include "studies/sweep.h"
#include "studies/sweep/field_path.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace blendwright::studies {

namespace schema = io::schema;

namespace {

using io::tables::Field;

enum CaseColumn : std::size_t { CaseName, CaseTable, CaseItem, CaseField, CaseValue };

/// The table of cases, described as the scenario's own are so that it is read as forgivingly.
const schema::Table& casesTable() {
    static const schema::Table table{
        .key = "cases",
        .noun = "case",
        .columns = {{.key = "case", .title = "Case", .type = schema::Type::Text, .required = true},
                    {.key = "table", .title = "Table", .type = schema::Type::Text},
                    {.key = "item", .title = "Item", .type = schema::Type::Text},
                    {.key = "field", .title = "Field", .type = schema::Type::Text},
                    // As a time, the column gives its clues to both the decimal mark and the order of dates.
                    {.key = "value", .title = "Value", .unit = schema::Unit::Time}}};
    return table;
}

/// "settings, properties, ... or trades", in full.
std::string topTableKeys() {
    const std::vector<schema::TableId> ids = schema::ownedBy(schema::TableId::Settings);
    std::string keys = "settings";
    for (const schema::TableId id : ids) {
        keys += fmt::format("{}{}", id == ids.back() ? " or " : ", ", schema::table(id).key);
    }
    return keys;
}

std::string caseFileName(const std::string& name, std::set<std::string>& taken) {
    constexpr std::size_t longest = 200;
    std::string stem = name.size() > longest ? io::validUtf8(name.substr(0, longest)) : name;
    std::ranges::replace_if(
        stem,
        [](unsigned char c) {
            return c < ' ' || std::string_view("/\\:*?\"<>|").find(static_cast<char>(c)) != std::string_view::npos;
        },
        '_');
    stem[0] = stem[0] == '.' ? '_' : stem[0];
    std::string file = stem;
    // Some file systems take no notice of case.
    for (int copy = 2; !taken.insert(io::nameKey(file) + std::to_string(file.size())).second; ++copy) {
        file = fmt::format("{} ({})", stem, copy);
    }
    return file + ".json";
}

/// The fraction that a workbook's numeric cell shows as a percentage, if it shows one.
std::optional<double> fractionShown(const io::SheetCell& cell) {
    const bool literal = cell.kind == io::SheetCell::Kind::Number && cell.marks.percent;
    if (!literal && cell.kind != io::SheetCell::Kind::Percent) {
        return std::nullopt;
    }
    const double fraction = literal ? io::shiftDecimals(cell.number, -2) : cell.number;
    return cell.marks.sign == '-' ? -std::abs(fraction) : fraction;
}

class CaseReader {
public:
    CaseReader(const io::ImportSource& source, const plant::Scenario& base, const io::ReadOptions& options)
        : base_(base) {
        for (const schema::Column& column : casesTable().columns) {
            fields_.push_back({Field::Role::Own, std::string(column.key), column.title, "", true, &column});
        }
        const io::ImportOptions asked{.read = options};
        layout_ = io::tables::layOut(sheetOf(source, asked), casesTable(), fields_, asked, findings_);
        reader_.emplace(layout_, base, options, std::nullopt, findings_);
        if (findings_.problems.empty() && layout_.rows.empty()) {
            findings_.problems.push_back({source.name + ": there are no cases under the header"});
        }
        if (!findings_.problems.empty()) {
            throw io::InputError(takeProblems());
        }
        for (const Field& field : fields_) {
            columns_.push_back(layout_.header.columnOf(field).value());
        }
    }

    Sweep read() {
        const std::size_t most = std::min(io::mostCases, io::mostSweptBytes / io::scenarioToJson(base_).size());
        Sweep sweep;
        std::map<std::string, std::size_t> places;
        std::vector<std::size_t> firstRows;
        std::set<std::string> files;
        for (const std::size_t row : layout_.rows) {
            const std::string name = text(row, CaseName);
            const auto [place, fresh] = places.emplace(name, sweep.cases.size());
            if (name.empty() || places.size() > most) {
                throw io::InputError(
                    layout_
                        .problem(row, columns_[CaseName],
                                 name.empty() ? "the name of a case is needed here"
                                              : fmt::format("too many cases; the limit for this scenario is {}", most))
                        .text);
            }
            if (fresh) {
                sweep.cases.push_back({name, caseFileName(name, files), base_});
                sweep.cases.back().scenario.sourceFiles.clear(); // a change to them is no reason to solve it again
                firstRows.push_back(row);
            }
            SweepCase& sweepCase = sweep.cases[place->second];
            applyRow(sweepCase.scenario, row);
            std::ranges::move(takeProblems(), std::back_inserter(sweepCase.problems));
        }
        for (std::size_t i = 0; i < sweep.cases.size(); ++i) {
            SweepCase& sweepCase = sweep.cases[i];
            for (const plant::Problem& problem :
                 sweepCase.problems.empty() ? plant::validate(sweepCase.scenario) : std::vector<plant::Problem>()) {
                sweepCase.problems.push_back(fmt::format("{}: in the case {}, {}",
                                                         layout_.sheet.describeRow(firstRows[i]),
                                                         plant::inQuotes(sweepCase.name), plant::describe(problem)));
            }
        }
        sweep.notes = std::move(findings_.notes);
        return sweep;
    }

private:
    io::Worksheet sheetOf(const io::ImportSource& source, const io::ImportOptions& options) {
        if (io::isWorkbook(source.bytes, source.name)) {
            io::WorkbookReader book(source.bytes, source.name);
            const std::vector<std::string> names = book.sheetNames();
            const auto named = std::ranges::find(names, "cases", io::wordKey);
            return book.sheet(named != names.end() ? *named : names.front());
        }
        const io::DecodedText decoded = io::decodeText(source.bytes, source.name, options.read.encoding);
        if (decoded.guessed) {
            findings_.notes.push_back(io::describeGuess(decoded, source.name));
        }
        const io::tables::HeaderFinder finder(casesTable(), fields_, options);
        return io::parseCsv(decoded.text, source.name, options.read.separator,
                            [&](const io::Worksheet& sheet) { return finder.fit(sheet); });
    }

    std::vector<std::string> takeProblems() {
        std::vector<std::string> texts;
        for (const io::ImportProblem& problem : findings_.problems) {
            texts.push_back(problem.text);
        }
        findings_.problems.clear();
        return texts;
    }

    [[nodiscard]] std::string text(std::size_t row, CaseColumn column) const {
        return io::unprotect(layout_.sheet.at(row, columns_[column]).shown());
    }
    void refuse(std::size_t row, CaseColumn column, const std::string& cause) {
        findings_.problems.push_back(layout_.problem(row, columns_[column], cause));
    }

    std::vector<schema::Row> itemsOf(const plant::Scenario& scenario, std::size_t row) {
        const std::string name = text(row, CaseTable);
        const schema::Table* table =
            name.empty() ? &schema::table(schema::TableId::Settings) : io::tables::tableCalled(name);
        if (table == nullptr || table->owner) {
            refuse(row, CaseTable, fmt::format("must be {}, not {}", topTableKeys(), plant::inQuotes(name)));
            return {};
        }
        const std::string item = text(row, CaseItem);
        const io::tables::NameFinder finder(scenario, table->id);
        if (const auto place = finder.find(item); place && table->isNamed()) {
            return {schema::root.child(table->id, *place)};
        }
        std::vector<schema::Row> all =
            table->isNamed() && item != "*" ? std::vector<schema::Row>() : schema::rows(scenario, table->id);
        if (all.empty()) {
            refuse(row, CaseItem,
                   fmt::format("unknown {} {}{}", table->noun, plant::inQuotes(item),
                               plant::suggestion(item, finder.names())));
        }
        return all;
    }

    void applyRow(plant::Scenario& scenario, std::size_t row) {
        if ((text(row, CaseItem) + text(row, CaseField) + text(row, CaseValue)).empty()) {
            return; // the scenario as it is, to compare with
        }
        try {
            for (const schema::Row& item : itemsOf(scenario, row)) {
                if (findings_.problems.empty()) {
                    applyValue(scenario, cellAtPath(scenario, item, text(row, CaseField)), row);
                }
            }
        } catch (const UnknownField& fault) {
            refuse(row, CaseField, fault.what());
        }
    }

    std::optional<schema::Value> valueAs(const schema::Column& column, const plant::Scenario& scenario,
                                         std::size_t row) {
        fields_[CaseValue].column = &column;
        fields_[CaseValue].unit = schema::unitText(column.unit, scenario);
        return reader_->read(row, columns_[CaseValue]);
    }

    void applyValue(plant::Scenario& scenario, const schema::Cell& cell, std::size_t row) {
        const schema::Column& column = cell.description();
        const std::string written = io::plainForm(text(row, CaseValue));
        const bool isNumber = column.type == schema::Type::Number;
        const bool percent = isNumber && written.ends_with('%');
        const io::SheetCell& given = layout_.sheet.at(row, columns_[CaseValue]);
        const std::optional<double> shown = isNumber ? fractionShown(given) : std::nullopt;
        if (shown && (given.marks.sign != 0 || *shown < 0)) {
            applyChange(scenario, cell, row, *shown);
        } else if (shown && column.unit == schema::Unit::Fraction) {
            schema::set(scenario, cell, *shown);
            noteReplacement(row, *shown);
        } else if (percent && (written[0] == '+' || written[0] == '-')) {
            static const schema::Column fraction{.required = true, .unit = schema::Unit::Fraction};
            if (const auto change = valueAs(fraction, scenario, row)) {
                applyChange(scenario, cell, row, std::get<double>(*change));
            }
        } else if ((percent && column.unit != schema::Unit::Fraction) ||
                   (shown && column.unit != schema::Unit::OfProperty)) {
            refuse(row, CaseValue,
                   fmt::format("a change needs its sign, as in +{0}; in a spreadsheet, type '+{0} to keep it",
                               percent ? written : written + "%"));
        } else if (auto value = valueAs(column, scenario, row)) {
            if (const auto* name = std::get_if<std::string>(&*value); name != nullptr && column.refersTo) {
                const io::tables::NameFinder finder(scenario, *column.refersTo);
                schema::Names names = column.type == schema::Type::Reference || finder.find(*name)
                                          ? schema::Names{*name}
                                          : io::tables::splitNames(*name);
                std::ranges::transform(names, names.begin(),
                                       [&](const std::string& one) { return finder.spelling(one); });
                value = column.type == schema::Type::Reference ? schema::Value(names.front()) : schema::Value(names);
            }
            schema::set(scenario, cell, *value);
        }
    }

    /// A spreadsheet drops the plus of a typed +10%, and nothing in the file tells that from a typed 10%.
    void noteReplacement(std::size_t row, double fraction) {
        const std::string note =
            fmt::format("{0}: {1:.15g}% has no sign, so it replaces the figure; for a change, type '+{1:.15g}%",
                        layout_.describe(row, columns_[CaseValue]), fraction * 100);
        if (findings_.notes.empty() || findings_.notes.back() != note) {
            findings_.notes.push_back(note);
        }
    }

    void applyChange(plant::Scenario& scenario, const schema::Cell& cell, std::size_t row, double change) {
        const schema::Value old = schema::get(scenario, cell);
        if (!schema::isEmpty(old)) {
            // Rounded, so that 100 and +10% make 110 and not 110.00000000000001.
            schema::set(scenario, cell, io::shiftDecimals(std::get<double>(old) * (1 + change), 0));
        } else if (text(row, CaseItem) != "*") {
            refuse(row, CaseValue, "the field has no value for a percentage to change");
        }
    }

    const plant::Scenario& base_;
    std::vector<Field> fields_;
    std::vector<std::size_t> columns_; ///< of each field, in the sheet
    io::tables::Findings findings_;
    io::tables::TableLayout layout_;
    std::optional<io::tables::CellReader> reader_;
};

} // namespace

Sweep readCases(const io::ImportSource& source, const plant::Scenario& base, const io::ReadOptions& options) {
    return CaseReader(source, base, options).read();
}

} // namespace blendwright::studies
