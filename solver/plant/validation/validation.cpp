#include "plant/validation/inspector.h"

#include <fmt/format.h>

namespace blendwright::plant {
namespace {

/// Calls `visit` with each table's name, its rows, and the least and the most that it may have.
template <class Visit>
void forEachTable(const Scenario& scenario, Visit visit) {
    visit("properties", scenario.properties, 0, 200);
    visit("components", scenario.components, 1, 500);
    visit("grades", scenario.grades, 1, 500);
    visit("blenders", scenario.blenders, 1, 200);
    visit("tanks", scenario.tanks, 1, 2000);
    visit("orders", scenario.orders, 0, 50000);
    visit("outlets", scenario.outlets, 0, 500);
    visit("trades", scenario.trades, 0, 5000);
}

template <class Row>
void inspectTable(Inspector& inspector, const Scenario& scenario, const std::string& table,
                  const std::vector<Row>& rows) {
    const NameIndex names(rows);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Place row{table, i, rows[i].name};
        if (rows[i].name.find_first_not_of(" \t\r\n") == std::string::npos) {
            inspector.report(row / "name", "a name is needed");
        } else if (const std::size_t first = names.find(rows[i].name).value_or(i); first != i) {
            inspector.report(row / "name",
                             fmt::format("the name is repeated: rows {} and {} have it", first + 1, i + 1));
        }
        inspectRow(inspector, scenario, row, rows[i]);
    }
}

} // namespace

std::string Place::field() const {
    return fmt::format("{}", fmt::join(path, "."));
}

Place Place::operator/(const std::string& step) const {
    Place further = *this;
    further.path.push_back(step);
    return further;
}

std::string describe(const Place& place) {
    std::string text = place.table;
    if (place.row) {
        text += place.item.empty() ? fmt::format(" row {}", *place.row + 1) : " " + inQuotes(place.item);
    }
    return text + (text.empty() || place.path.empty() ? "" : ", ") + place.field();
}

std::string describe(const Problem& problem) {
    const std::string place = describe(problem.place);
    return place.empty() ? problem.cause : place + ": " + problem.cause;
}

std::vector<Problem> validate(const Scenario& scenario) {
    Inspector inspector;
    bool tooLarge = false;
    forEachTable(scenario, [&](const std::string& table, const auto& rows, std::size_t /*least*/, std::size_t most) {
        if (rows.size() > most) {
            inspector.report({table}, fmt::format("{} rows are too many; the limit is {}", rows.size(), most));
            tooLarge = true;
        }
    });
    if (tooLarge) {
        return inspector.take(); // the other checks could take very long
    }
    inspectSettings(inspector, scenario);
    forEachTable(scenario, [&](const std::string& table, const auto& rows, std::size_t least, std::size_t /*most*/) {
        if (rows.size() < least) {
            inspector.report({table}, "at least one is needed");
        }
        inspectTable(inspector, scenario, table, rows);
        if (table == "properties") {
            inspectFormulas(inspector, scenario);
        }
    });
    return inspector.take();
}

} // namespace blendwright::plant
