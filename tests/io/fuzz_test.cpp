#include "fuzz.h"
#include "io/import.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/tables/sources.h"
#include "io/text/encoding.h"
#include "plant/validation.h"
#include "plant/verifier.h"
#include "workbooks.h"

namespace blendwright::io {
namespace {

void importOrThrow(const std::string& bytes, const plant::Scenario& scenario) {
    if (!previewImport({"", bytes}, scenario, schema::TableId::Orders).scenario) {
        throw InputError("refused");
    }
}

void readEverySheet(const std::string& bytes, const plant::Scenario& scenario) {
    WorkbookReader book(bytes, "");
    for (const std::string& name : book.sheetNames()) {
        book.sheet(name);
    }
    previewImport({"", bytes}, scenario, schema::TableId::Orders);
}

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

TEST_F(Fuzz, ZippedWorkbooksAsTables) {
    for (const auto& [name, main] :
         {std::pair("looks.xlsx", "xl/worksheets/sheet1.xml"), std::pair("looks.ods", "content.xml")}) {
        const Parts whole = partsOf(readFile(fixture(name)));
        repeat([&, main = main] {
            Parts parts = whole;
            std::string& part =
                below(2) == 0 ? parts[main]
                              : std::next(parts.begin(), static_cast<std::ptrdiff_t>(below(parts.size())))->second;
            part = below(4) == 0 ? damaged(part) : withValuesDamaged(part);
            readEverySheet(zipOf(parts), scenario);
        });
    }
}

TEST_F(Fuzz, OldWorkbooks) {
    for (const char* name : {"looks.xls", "uncalculated.xls"}) {
        const std::string bytes = readFile(fixture(name));
        repeat([&] { readEverySheet(withBytesDamaged(bytes), scenario); });
    }
    const std::string whole = readFile(fixture("scenario-v1.xls"));
    repeat([&] { tables::readWorkbook(withBytesDamaged(whole), "", {}); });
}

TEST_F(Fuzz, ListingsAndTimes) {
    const std::vector<std::string> texts{
        "name grade   quantity due\n---- ------- -------- -----------\nÄ    Regular     45¹  2 Mar 0600\n\n(1 row)\n",
        "```\n┌───┐\n│name│grade│quantity│Date│From│To│\n│A│Regular│5│Tue 02.03.│2200│6 AM│\n```\n",
        "\"name,grade,quantity,due date,time\"\n\"A,Regular,5,02-MAR-27 12.00.00.000 AM,1900-01-01 14:00\"\n",
        "name  grade    quantity  earliest  due\nA     Regular  5         PT1H30M   20270302T060000\n"};
    repeat([&] { importOrThrow(damaged(texts[below(texts.size())]), scenario); });
}

} // namespace
} // namespace blendwright::io
