#include "io/export.h"
#include "io/report/schedule_tables.h"

namespace blendwright::io {

std::vector<std::string> exportedCsvNames() {
    return {"blends.csv", "deliveries.csv", "recipes.csv", "qualities.csv", "inventory.csv", "costs.csv"};
}

void exportCsv(const Path& folder, const plant::Scenario& scenario, const plant::Result& result, CsvStyle style) {
    const plant::Schedule& schedule = result.schedule;
    std::array tables{report::blendsTable(scenario, schedule),    report::deliveriesTable(scenario, schedule),
                      report::recipesTable(scenario, schedule),   report::qualitiesTable(scenario, schedule),
                      report::inventoryTable(scenario, schedule), report::costsTable(result)};
    std::vector<FileContent> files;
    for (const std::string& name : exportedCsvNames()) {
        report::ScheduleTable& table = tables.at(files.size());
        OutRow header;
        for (const report::ScheduleColumn& column : table.columns) {
            header.emplace_back(column.key);
        }
        table.rows.insert(table.rows.begin(), header);
        files.push_back({name, toCsv(table.rows, style)});
    }
    writeFolder(folder, std::move(files));
}

} // namespace blendwright::io
