#include "ui/editors/sheets/advanced.h"

namespace blendwright::ui::editors {
namespace {

/// A box that is not ticked says no more than an empty cell.
bool holdsData(const plant::Scenario& scenario, schema::TableId table, std::size_t column) {
    return std::ranges::any_of(schema::rows(scenario, table), [&](const schema::Row& row) {
        const schema::Value value = schema::get(scenario, {row, column});
        return !schema::isEmpty(value) && value != schema::Value(false) && value != schema::Value(schema::Names());
    });
}

bool hasRule(const plant::Scenario& scenario, plant::Rule rule) {
    return std::ranges::count(scenario.properties, rule, &plant::Property::rule) > 0;
}

} // namespace

bool isAdvanced(const Line& field) {
    return !field.part.key && field.part.description().advanced;
}

bool isNeeded(const plant::Scenario& scenario, const ProblemSet& problems, const Line& field) {
    const schema::TableId table = field.part.row.table;
    const auto target = field.part.description().refersTo;
    const bool isConstant = table == schema::TableId::Properties && field.part.description().key == "constant";
    return holdsData(scenario, table, field.part.column) || (isConstant && hasRule(scenario, plant::Rule::Linear)) ||
           problems.hasAnyIn(table, field.part.column) ||
           (target && leadingSheet(*target) && schema::count(scenario, *target) > 0);
}

std::optional<schema::TableId> leadingSheet(schema::TableId sheet) {
    const schema::Table& table = schema::table(sheetOf(sheet));
    if (const auto leader = table.owner ? leadingSheet(*table.owner) : std::nullopt) {
        return leader;
    }
    return table.advanced ? std::optional(table.id) : std::nullopt;
}

bool isNeeded(const plant::Scenario& scenario, const ProblemSet& problems, schema::TableId leader) {
    if ((leader == schema::TableId::Terms && hasRule(scenario, plant::Rule::Linear)) ||
        (leader == schema::TableId::TankQuality && scenario.certifiesTanks())) {
        return true;
    }
    return std::ranges::any_of(schema::tables(), [&](const schema::Table& table) {
        if (leadingSheet(table.id) == leader) {
            return !schema::rows(scenario, table.id).empty() || problems.countOn(table.id) > 0;
        }
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            if (table.columns[column].refersTo == leader && holdsData(scenario, table.id, column)) {
                return true;
            }
        }
        return false;
    });
}

} // namespace blendwright::ui::editors
