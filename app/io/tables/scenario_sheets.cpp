// A whole scenario from a workbook or a folder of CSV files.
#include "io/source_files/source_sheet.h"
#include "io/spreadsheet/csv_reader.h"
#include "io/tables/sheet_choice.h"
#include "io/tables/sources.h"
#include "io/text/encoding.h"
#include "io/text/numbers.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include "plant/features.h"
#include <algorithm>

namespace blendwright::io::tables {
namespace {

using schema::TableId;

/// Which sheet or file holds each table.
class Contents {
public:
    Contents(std::string source, std::string kind) : source_(std::move(source)), kind_(std::move(kind)) {}

    void offer(const std::string& stem, const std::string& name, Findings& findings) {
        if (const schema::Table* table = tableCalled(stem); table == nullptr) {
            reportStranger(stem, name, findings);
        } else if (const auto [entry, fresh] = names_.emplace(table->id, name); !fresh) {
            findings.problems.push_back(
                {fmt::format("{}: {} and {} both hold the {}; remove one", source_, plant::inQuotes(entry->second),
                             plant::inQuotes(name), table->key)});
        }
    }

    /// Throws unless every table that a scenario needs is there.
    void checkWhole(const Findings& findings) const {
        std::vector<std::string> missing;
        for (const TableId id : sheetTables()) {
            if (const schema::Table& table = schema::table(id);
                table.required && id != TableId::Quality && !names_.contains(id)) {
                missing.push_back(kind_ == "sheet" ? table.title : std::string(table.key) + ".csv");
            }
        }
        if (missing.empty()) {
            return;
        }
        std::vector<std::string> messages;
        for (const ImportProblem& problem : findings.problems) {
            messages.push_back(problem.text);
        }
        messages.push_back(
            fmt::format("{}: this is not a whole scenario: it lacks the {}{} {}. A single table, such as "
                        "orders, can be imported into a scenario instead",
                        source_, kind_, missing.size() > 1 ? "s" : "", plant::listed(missing)));
        throw InputError(messages);
    }

    /// In a file of format 1, "Teams" is its author's own sheet, and no slip for "Terms". Call it after the last sheet.
    void reportSlips(Loader& loader) const {
        if (loader.findings().version > 1 || plant::formatVersion(loader.scenario()) > 1) {
            std::ranges::copy(slipsOfFormat2_, std::back_inserter(loader.findings().problems));
        }
    }

    /// In the order in which to read them.
    [[nodiscard]] const std::map<TableId, std::string>& names() const { return names_; }

private:
    /// A misspelt "Tank outages" must not just drop the outages.
    void reportStranger(const std::string& stem, const std::string& name, Findings& findings) {
        const std::string place = fmt::format("{}, {} {}", source_, kind_, plant::inQuotes(name));
        for (const TableId id : sheetTables()) {
            const schema::Table& table = schema::table(id);
            // The recipes.csv of an exported schedule may share the folder.
            if (name == "recipes.csv" || stem.find_first_of("0123456789") != std::string::npos ||
                !(plant::isOneSlipApart(stem, table.key) || plant::isOneSlipApart(stem, table.title))) {
                continue;
            }
            (table.advanced ? slipsOfFormat2_ : findings.problems)
                .push_back({fmt::format("{}: unknown table; did you mean {}?", place, plant::inQuotes(table.key))});
            if (!table.advanced) {
                return;
            }
        }
        findings.notes.push_back(place + ": left out, as no table of a scenario");
    }

    std::string source_;
    std::string kind_;
    std::map<TableId, std::string> names_;
    std::vector<ImportProblem> slipsOfFormat2_;
};

ScenarioReading finishReading(Loader& loader, const std::string& source) {
    loader.resolveReferences();
    std::vector<std::string> messages;
    for (const ImportProblem& problem : loader.findings().problems) {
        messages.push_back(problem.text);
    }
    const bool readable = messages.empty();
    for (const plant::Problem& problem : plant::validate(loader.scenario())) {
        if (readable || !loader.isEcho(problem)) {
            messages.push_back(loader.describe(problem, source));
        }
    }
    if (!readable) {
        throw InputError(std::move(messages));
    }
    return {std::move(loader.scenario()), std::move(messages), std::move(loader.findings().notes)};
}

/// Components may bring their own qualities, and grades their specs, which the later sheets then add to.
void loadSheet(Loader& loader, Worksheet sheet, TableId id, const ReadOptions& read, std::optional<char> usualMark) {
    const schema::Table& table = schema::table(id);
    const bool blank =
        std::ranges::all_of(sheet.rows, [](const auto& row) { return std::ranges::all_of(row, &SheetCell::empty); });
    // A file of format 1 may have a sheet of its author's own under a name that format 2 has since taken.
    const bool mayBeOwn = !blank && table.advanced && loader.findings().version == 1;
    if (mayBeOwn && needsCertifiedTanks(table) && !loader.scenario().certifiesTanks()) {
        loader.findings().notes.push_back(fmt::format("{}: left out, as tanks are not certified", sheet.source));
    } else if (mayBeOwn && !looksLike(sheet, loader.scenario(), table)) {
        loader.findings().notes.push_back(
            fmt::format("{}: left out, as its header is not that of {}", sheet.source, table.key));
    } else if (!blank || table.required) {
        loader.load(std::move(sheet), table,
                    {.mode = table.owner ? ImportMode::Append : ImportMode::Replace, .read = read}, usualMark);
    } else { // as a failed export leaves it
        loader.findings().notes.push_back(
            fmt::format("{}: it is empty, with not even a header, so it adds no {}", sheet.source, table.key));
    }
}

/// A schedule that is exported to its scenario's folder leaves a qualities.csv, which is not the components' quality.
bool isExportedQualities(const Path& file) {
    const auto liesBeside = [&](const char* name) {
        std::error_code ignored;
        return std::filesystem::exists(file.parent_path() / name, ignored);
    };
    return file.filename() == "qualities.csv" && liesBeside("blends.csv") && liesBeside("quality.csv");
}

std::vector<Path> textFilesIn(const Path& folder) {
    std::vector<Path> paths;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        if (const std::string kind = extensionOf(name);
            (kind == ".csv" || kind == ".tsv") && name[0] != '.' && name[0] != '~') {
            paths.push_back(entry->path());
        }
    }
    if (error) {
        throw InputError(fmt::format("{}: cannot read: {}", folder.string(), error.message()));
    }
    std::ranges::sort(paths);
    return paths;
}

} // namespace

Worksheet sheetOfText(const ImportSource& source, const plant::Scenario& scenario, const schema::Table& table,
                      const ImportOptions& options, std::string& encoding, Findings& findings) {
    const DecodedText decoded = decodeText(source.bytes, source.name, options.read.encoding);
    encoding = decoded.encoding;
    if (decoded.guessed) {
        findings.notes.push_back(describeGuess(decoded, source.name));
    }
    const std::vector<Field> fields = readableFields(scenario, table);
    const HeaderFinder finder(table, fields, options);
    return parseCsv(decoded.text, source.name, options.read.separator,
                    [&](const Worksheet& sheet) { return finder.fit(sheet); });
}

bool looksLike(const Worksheet& sheet, const plant::Scenario& scenario, const schema::Table& table) {
    const std::vector<Field> fields = readableFields(scenario, table);
    const ImportOptions options;
    const auto needed = static_cast<std::size_t>(std::ranges::count_if(fields, &Field::required));
    return 2 * HeaderFinder(table, fields, options).fit(sheet) >= needed;
}

ScenarioReading readCsvFolder(const Path& folder, const ReadOptions& options) {
    Loader loader;
    Contents contents(folder.string(), "file");
    for (const Path& path : textFilesIn(folder)) {
        const bool listsSources = namesSourceSheet(path.stem().string()) && readSourceCsv(path, loader.scenario());
        if (!listsSources && !isExportedQualities(path)) {
            contents.offer(path.stem().string(), path.filename().string(), loader.findings());
        }
    }
    contents.checkWhole(loader.findings());

    // Files with one separator were most likely saved with one decimal mark, so each is a clue to the others.
    std::map<char, DecimalClues> clues;
    std::map<TableId, ImportSource> sources;
    std::string encoding;
    for (const auto& [id, name] : contents.names()) {
        Findings unused;
        const ImportSource& source = sources[id] = ImportSource::file(folder / name);
        if (isWorkbook(source.bytes, source.name)) {
            throw InputError(source.name + ": this is a workbook under the name of a CSV file; save it as CSV");
        }
        const Worksheet sheet = sheetOfText(source, {}, schema::table(id), {.read = options}, encoding, unused);
        for (const auto& row : sheet.rows) {
            for (std::size_t c = 1; c < row.size() && id != TableId::Settings; ++c) {
                clues[sheet.separator].add(row[c].text);
            }
        }
    }
    for (const auto& [id, source] : sources) {
        Worksheet sheet =
            sheetOfText(source, loader.scenario(), schema::table(id), {.read = options}, encoding, loader.findings());
        const std::optional<char> usualMark = clues[sheet.separator].mark();
        loadSheet(loader, std::move(sheet), id, options, usualMark);
    }
    contents.reportSlips(loader);
    return finishReading(loader, folder.string());
}

ScenarioReading readWorkbook(std::string_view bytes, const std::string& source, const ReadOptions& options) {
    WorkbookReader book(bytes, source);
    Loader loader;
    Contents contents(source, "sheet");
    for (const auto& [title, name] : sheetsOfScenario(book, loader.findings())) {
        if (!namesSourceSheet(name) || !readSourceSheet(book.sheet(name), loader.scenario())) {
            contents.offer(title, name, loader.findings());
        }
    }
    contents.checkWhole(loader.findings());
    for (const auto& [id, name] : contents.names()) {
        loadSheet(loader, book.sheet(name), id, options, std::nullopt);
    }
    contents.reportSlips(loader);
    return finishReading(loader, source);
}

} // namespace blendwright::io::tables
