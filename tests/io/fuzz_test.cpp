#include "fuzz.h"
#include "io/import.h"
#include "io/tables/sources.h"
#include "io/text/encoding.h"
#include "plant/validation.h"
#include "plant/verifier.h"
#include "workbooks.h"

namespace blendwright::io {
namespace {

TEST_F(Fuzz, Json) {
    for (const std::string version : {"v1", "v2", "v2-quality"}) {
        const std::string scenarioText = readFile(fixture("scenario-" + version + ".json"));
        const std::string resultText = readFile(fixture("result-" + version + ".json"));
        const plant::Scenario whole = scenarioFromJson(scenarioText, "").scenario;
        const plant::Schedule schedule = resultFromJson(resultText, "").schedule;
        repeat([&] {
            if (const auto reading = scenarioFromJson(decodeText(damaged(scenarioText), "").text, "");
                reading.problems.empty()) {
                plant::warnings(reading.scenario);
                plant::verify(reading.scenario, schedule);
            }
        });
        repeat([&] { plant::verify(whole, resultFromJson(decodeText(damaged(resultText), "").text, "").schedule); });
    }
}

TEST_F(Fuzz, ImportedTables) {
    const plant::Scenario second = logisticsScenario();
    const plant::Scenario certified = qualityScenario();
    const auto ids = tables::sheetTables();
    const std::string dated = "Title\nOrder;Grade;Qty (kbbl);From;Due\n;;kbbl;;\nA;Regular;1.250,5;3 Mar 2027 6:30 "
                              "pm;14/03/2027\nTotal;;1250,5\n";
    repeat([&] {
        const schema::Table& table = schema::table(below(3) == 0 ? schema::TableId::Orders : ids[below(ids.size())]);
        const bool foreign = table.id == schema::TableId::Orders && below(2) == 0;
        const bool quality = tables::needsCertifiedTanks(table) || table.id == schema::TableId::Terms || below(8) == 0;
        const bool logistics = table.advanced || below(4) == 0;
        const Path folder = fixture(quality ? "scenario-v2-quality" : (logistics ? "scenario-v2" : "scenario-v1"));
        const plant::Scenario& base = quality ? certified : (logistics ? second : scenario);
        const ImportSource source{"", damaged(foreign ? dated : readFile(folder / (std::string(table.key) + ".csv")))};
        const auto id = below(8) == 0 ? guessTable(source, base) : table.id;
        if (!previewImport(source, base, id, {.mode = static_cast<ImportMode>(below(3))}).scenario) {
            throw InputError("refused");
        }
    });
}

TEST_F(Fuzz, Workbooks) {
    const std::string bytes = readFile(fixture("scenario-v1.xlsx"));
    const Parts whole = partsOf(bytes);
    repeat([&] {
        Parts parts = whole;
        std::string& part = std::next(parts.begin(), static_cast<std::ptrdiff_t>(below(parts.size())))->second;
        part = damaged(part);
        tables::readWorkbook(below(8) == 0 ? damaged(bytes) : zipOf(parts), "", {});
    });
}

} // namespace
} // namespace blendwright::io
