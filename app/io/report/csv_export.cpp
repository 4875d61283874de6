#include "io/export.h"
#include "io/report/logistics_tables.h"
#include "io/report/quality_tables.h"

namespace blendwright::io {

std::vector<std::string> exportedCsvNames(int version) {
    std::vector<std::string> names{"blends.csv",    "deliveries.csv", "recipes.csv",
                                   "qualities.csv", "inventory.csv",  "costs.csv"};
    if (version > 1) {
        // Not orders.csv or trades.csv, since the scenario's own files may share the folder.
        names.insert(names.end(), {"order_outcomes.csv", "tank_holds.csv", "outlet_stays.csv", "trade_quantities.csv",
                                   "certificates.csv", "tank_fills.csv"});
    }
    return names;
}

void exportCsv(const Path& folder, const plant::Scenario& scenario, const plant::Result& result, CsvStyle style) {
    const plant::Schedule& schedule = result.schedule;
    std::array tables{report::blendsTable(scenario, schedule),       report::deliveriesTable(scenario, schedule),
                      report::recipesTable(scenario, schedule),      report::qualitiesTable(scenario, schedule),
                      report::inventoryTable(scenario, schedule),    report::costsTable(scenario, result),
                      report::ordersTable(scenario, schedule),       report::holdsTable(scenario, schedule),
                      report::staysTable(scenario, schedule),        report::tradesTable(scenario, schedule),
                      report::certificatesTable(scenario, schedule), report::fillsTable(scenario, schedule)};
    const std::vector<std::string> names = exportedCsvNames();
    const std::size_t needed = exportedCsvNames(plant::formatVersion(scenario)).size();
    std::vector<FileContent> files;
    for (std::size_t i = 0; i < names.size(); ++i) {
        // A file from an earlier export is renewed, so that it does not pass for part of this schedule.
        if (std::error_code ignored; i >= needed && !std::filesystem::exists(folder / names[i], ignored)) {
            continue;
        }
        report::ScheduleTable& table = tables.at(i);
        dropNoise(table.rows);
        OutRow header;
        for (const report::ScheduleColumn& column : table.columns) {
            header.emplace_back(column.key);
        }
        table.rows.insert(table.rows.begin(), header);
        files.push_back({names[i], toCsv(table.rows, style)});
    }
    writeFolder(folder, std::move(files));
}

} // namespace blendwright::io
