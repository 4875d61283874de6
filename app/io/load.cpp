#include "io/load.h"

#include "io/source_files/paths.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/tables/sources.h"
#include "io/text/encoding.h"
#include "plant/validation.h"

#include <fmt/core.h>

#include <cmath>

namespace blendwright::io {
namespace {

/// Calls `read` with a file's text. A wrong guess of its encoding can be what breaks it, so a refusal tells of that
/// too.
template <class Read>
auto readJsonText(std::string_view bytes, const Path& path, const ReadOptions& options, Read read) {
    const DecodedText decoded = decodeText(bytes, path.string(), options.encoding);
    if (!decoded.guessed) {
        return read(decoded.text);
    }
    try {
        auto reading = read(decoded.text);
        reading.notes.push_back(describeGuess(decoded, path.string()));
        return reading;
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}\n{}", error.what(), describeGuess(decoded, path.string())));
    }
}

void refuseVastFigures(const plant::Schedule& schedule, const Path& path) {
    const auto checkFigure = [&](const char* table, std::size_t row, const char* field, double value) {
        if (std::abs(value) > plant::largestMagnitude) {
            throw InputError(fmt::format("{}: {} row {}, {}: {:g} is too large; the limit is {:g}", path.string(),
                                         table, row + 1, field, value, plant::largestMagnitude));
        }
    };
    const auto check = [&](const char* table, const auto& records, std::size_t row, const char* field, double amount) {
        checkFigure(table, row, "start", records[row].start);
        checkFigure(table, row, "end", records[row].end);
        checkFigure(table, row, field, amount);
    };
    for (std::size_t row = 0; row < schedule.blends.size(); ++row) {
        check("blends", schedule.blends, row, "components", schedule.blends[row].quantity());
    }
    for (std::size_t row = 0; row < schedule.deliveries.size(); ++row) {
        check("deliveries", schedule.deliveries, row, "quantity", schedule.deliveries[row].quantity);
    }
    for (std::size_t row = 0; row < schedule.trades.size(); ++row) {
        checkFigure("trades", row, "quantity", schedule.trades[row].value);
    }
}

ScenarioReading readScenarioFile(const Path& path, const ReadOptions& options) {
    const std::string bytes = readFile(path);
    if (const std::string kind = extensionOf(path);
        isWorkbook(bytes, path.string()) || kind == ".xlsx" || kind == ".xls" || kind == ".ods") {
        return tables::readWorkbook(bytes, path.string(), options);
    }
    if (extensionOf(path) == ".csv") {
        throw InputError(path.string() + ": one CSV file holds one table; a whole scenario is a folder of them");
    }
    return readJsonText(bytes, path, options,
                        [&](const std::string& text) { return scenarioFromJson(text, path.string()); });
}

} // namespace

ScenarioReading readScenario(const Path& path, const ReadOptions& options) {
    std::error_code ignored;
    const bool isFolder = std::filesystem::is_directory(path, ignored);
    ScenarioReading reading = isFolder ? tables::readCsvFolder(path, options) : readScenarioFile(path, options);
    const SourceBase base = isFolder ? SourceBase::inside(path) : SourceBase::beside(path);
    reading.scenario = base.forMemory(std::move(reading.scenario));
    return reading;
}

void writeScenario(const Path& path, const plant::Scenario& scenario, CsvStyle style) {
    const std::string kind = extensionOf(path);
    if (kind == ".json") {
        writeFile(path, scenarioToJson(SourceBase::beside(path).forDisk(scenario)));
    } else if (kind == ".xlsx") {
        writeFile(path, tables::scenarioToWorkbook(SourceBase::beside(path).forDisk(scenario)));
    } else {
        tables::writeCsvFolder(path, SourceBase::inside(path).forDisk(scenario), style);
    }
}

ResultReading readResult(const Path& path, const ReadOptions& options) {
    return readJsonText(readFile(path), path, options, [&](const std::string& text) {
        ResultReading reading;
        reading.result = resultFromJson(text, path.string(), reading.claims);
        refuseVastFigures(reading.result.schedule, path);
        return reading;
    });
}

void writeResult(const Path& path, const plant::Result& result) {
    writeFile(path, resultToJson(result));
}

} // namespace blendwright::io
