#include "ui/editors/sheets/slot.h"

#include "plant/blending.h"

#include <QCoreApplication>

#include <charconv>
#include <map>

namespace blendwright::ui::editors {
namespace {

using schema::TableId;

schema::Column ownerDescription(TableId owner, const char* title) {
    return {.key = schema::table(owner).noun,
            .title = title,
            .type = schema::Type::Reference,
            .required = true,
            .refersTo = owner,
            .help = QT_TRANSLATE_NOOP("schema", "What this row belongs to.")};
}

std::optional<schema::Row> existingRow(const plant::Scenario& scenario, const Slot& slot) {
    if (slot.key) {
        return schema::findRow(scenario, slot.row.table, *slot.key, slot.row.owner());
    }
    return schema::exists(scenario, slot.row) ? std::optional(slot.row) : std::nullopt;
}

schema::Row makeRow(plant::Scenario& scenario, const Slot& slot) {
    if (slot.row.table == TableId::Rt70) {
        scenario.rt70 = plant::Rt70{.coefficients = plant::rt70Presets().front().coefficients};
        return slot.row;
    }
    const schema::Row row = schema::append(scenario, slot.row.table, slot.row.owner());
    schema::set(scenario, {row, 0}, slot.key.value_or(""));
    return row;
}

bool isEmptyFrom(const plant::Scenario& scenario, const schema::Row& row, std::size_t firstColumn) {
    for (std::size_t column = firstColumn; column < schema::table(row.table).columns.size(); ++column) {
        if (!schema::isEmpty(schema::get(scenario, {row, column}))) {
            return false;
        }
    }
    return true;
}

using KeyPath = std::span<const std::string>;

std::optional<std::size_t> columnAt(TableId table, KeyPath path) {
    const std::string dotted = plant::Place{.path = {path.begin(), path.end()}}.field();
    const auto& columns = schema::table(table).columns;
    const auto found = std::ranges::find(columns, dotted, &schema::Column::path);
    return found != columns.end() ? std::optional<std::size_t>(found - columns.begin()) : std::nullopt;
}

Slot follow(const plant::Scenario& scenario, const schema::Row& row, KeyPath path);

/// A tank's parts are shown as its analysis, so their problems belong to its cells.
Slot analysisSlot(const plant::Scenario& scenario, const schema::Row& tank, KeyPath property) {
    const auto measured =
        std::ranges::find_if(scenario.properties, [](const plant::Property& other) { return !other.isDerived(); });
    if (property.empty() && measured == scenario.properties.end()) {
        return {tank};
    }
    return {tank.child(TableId::TankQuality, 0), 1, property.empty() ? measured->name : property.front()};
}

/// Follows a path that has just entered a table which `row` owns.
Slot followInto(const plant::Scenario& scenario, const schema::Row& row, const schema::Table& owned, KeyPath path) {
    const schema::Row first = row.child(owned.id, 0);
    if (owned.shape == schema::Shape::Optional) {
        return follow(scenario, first, path);
    }
    if (owned.id == TableId::TankQuality || owned.id == TableId::TankParts) {
        constexpr std::size_t stepsToPartValue = 2; // the part's place, and "values"
        return analysisSlot(scenario, row,
                            path.subspan(owned.id == TableId::TankParts ? std::min(stepsToPartValue, path.size()) : 0));
    }
    const schema::Row beyond = row.child(owned.id, schema::count(scenario, owned.id, row));
    if (path.empty() && owned.id == TableId::Specs && !scenario.properties.empty()) {
        return {first, 1, scenario.properties.front().name}; // where the grade's specs would be typed
    }
    if (path.empty()) {
        return isMatrix(owned.id) ? Slot{row} : Slot{schema::exists(scenario, first) ? first : beyond};
    }
    if (isMatrix(owned.id)) {
        return {first, columnAt(owned.id, path.subspan(1)).value_or(1), path.front()};
    }
    if (owned.shape == schema::Shape::KeyedValues) {
        // A path ends at the key, whether the fault is in that or in a value that is missing.
        const auto entry = schema::findRow(scenario, owned.id, path.front(), row);
        const bool lacksValue = entry && !path.front().empty() && schema::isEmpty(schema::get(scenario, {*entry, 1}));
        return {entry.value_or(beyond), lacksValue ? 1U : 0U};
    }
    if (owned.shape == schema::Shape::Keyed) {
        return follow(scenario, schema::findRow(scenario, owned.id, path.front(), row).value_or(beyond),
                      path.subspan(1));
    }
    std::size_t index = 0;
    std::from_chars(path.front().data(), path.front().data() + path.front().size(), index);
    return follow(scenario, row.child(owned.id, index), path.subspan(1));
}

Slot follow(const plant::Scenario& scenario, const schema::Row& row, KeyPath path) {
    if (const auto column = columnAt(row.table, path)) {
        return {row, *column};
    }
    for (const TableId owned : schema::ownedBy(row.table)) {
        if (!path.empty() && schema::table(owned).field == path.front() && schema::exists(scenario, row)) {
            return followInto(scenario, row, schema::table(owned), path.subspan(1));
        }
    }
    return {row};
}

} // namespace

const schema::Column& Slot::description() const {
    return describeColumn(row.table, column);
}

bool Slot::operator<(const Slot& other) const {
    return std::tie(row.table, row.places, column, key) <
           std::tie(other.row.table, other.row.places, other.column, other.key);
}

bool isMatrix(TableId table) {
    return table == TableId::Specs || table == TableId::Recipe || table == TableId::QualityValues ||
           table == TableId::StepSpecs || table == TableId::TankQuality;
}

const schema::Column& describeColumn(TableId table, std::size_t column) {
    static const std::map<TableId, schema::Column> owners{
        {TableId::Properties, ownerDescription(TableId::Properties, QT_TRANSLATE_NOOP("schema", "Property"))},
        {TableId::Grades, ownerDescription(TableId::Grades, QT_TRANSLATE_NOOP("schema", "Grade"))},
        {TableId::Components, ownerDescription(TableId::Components, QT_TRANSLATE_NOOP("schema", "Component"))},
        {TableId::Blenders, ownerDescription(TableId::Blenders, QT_TRANSLATE_NOOP("schema", "Blender"))},
        {TableId::Tanks, ownerDescription(TableId::Tanks, QT_TRANSLATE_NOOP("schema", "Tank"))},
        {TableId::Outlets, ownerDescription(TableId::Outlets, QT_TRANSLATE_NOOP("schema", "Outlet"))}};
    const schema::Table& description = schema::table(table);
    return column == ownerColumn ? owners.at(description.owner.value_or(table)) : description.columns.at(column);
}

schema::Value valueAt(const plant::Scenario& scenario, const Slot& slot) {
    if (slot.column == ownerColumn) {
        return schema::get(scenario, {slot.row.owner(), 0});
    }
    const auto row = existingRow(scenario, slot);
    return row ? schema::get(scenario, {*row, slot.column}) : schema::Value();
}

void putAt(plant::Scenario& scenario, const Slot& slot, const schema::Value& value) {
    const auto existing = existingRow(scenario, slot);
    if (!existing && schema::isEmpty(value)) {
        return;
    }
    const schema::Row row = existing ? *existing : makeRow(scenario, slot);
    schema::set(scenario, {row, slot.column}, value);
    if ((slot.key && isEmptyFrom(scenario, row, 1)) || (row.table == TableId::Rt70 && isEmptyFrom(scenario, row, 0))) {
        schema::erase(scenario, row);
    }
}

Slot slotOf(const plant::Scenario& scenario, const plant::Place& place) {
    const schema::Table* table = schema::findTable(place.table);
    return follow(scenario, table != nullptr ? schema::root.child(table->id, place.row.value_or(0)) : schema::root,
                  place.path);
}

std::optional<Slot> firstChange(const plant::Scenario& before, const plant::Scenario& after, TableId table) {
    // A row of a matrix that has come or gone is found by its name, so look from both sides.
    for (const plant::Scenario* side : {&after, &before}) {
        for (const schema::Row& row : schema::rows(*side, table)) {
            Slot slot = isMatrix(table) ? Slot{row.owner().child(table, 0), 1, schema::nameOf(*side, row)} : Slot{row};
            const schema::Row& needed = slot.key ? row.owner() : row;
            if (!schema::exists(before, needed) || !schema::exists(after, needed)) {
                return slot;
            }
            for (; slot.column < schema::table(table).columns.size(); ++slot.column) {
                if (valueAt(before, slot) != valueAt(after, slot)) {
                    return slot;
                }
            }
        }
    }
    return std::nullopt;
}

QString translated(const char* text) {
    return QCoreApplication::translate("schema", text);
}

} // namespace blendwright::ui::editors
