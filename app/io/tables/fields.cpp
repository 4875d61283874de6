#include "io/tables/fields.h"

#include "io/text/unicode.h"

#include <algorithm>

namespace blendwright::io::tables {
namespace {

using schema::TableId;

void addOwnFields(std::vector<Field>& fields, const plant::Scenario& scenario, const schema::Table& table) {
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const schema::Column& column = table.columns[c];
        // A sheet of qualities with no times is for hour 0.
        const bool required = column.required && table.id != TableId::Quality;
        fields.push_back({Field::Role::Own, std::string(column.key), column.title,
                          schema::unitText(column.unit, scenario), required, &column, table.id, c});
    }
}

void addMatrixFields(std::vector<Field>& fields, const plant::Scenario& scenario, const schema::Table& table) {
    const TableId named = table.columns.front().refersTo.value();
    for (const std::string& entry : schema::namesIn(scenario, named)) {
        const plant::Property* property =
            named == TableId::Properties ? plant::findNamed(scenario.properties, entry) : nullptr;
        for (std::size_t c = 1; c < table.columns.size(); ++c) {
            const std::string part = table.shape == schema::Shape::KeyedValues ? "" : std::string(table.columns[c].key);
            const std::string key = std::string(table.field) + "." + entry + (part.empty() ? "" : "." + part);
            fields.push_back({Field::Role::Matrix, key, part.empty() ? entry : entry + " " + part,
                              property != nullptr ? property->unit.value_or("") : "", false, &table.columns[c],
                              table.id, c, entry});
        }
    }
}

/// For a table with a row for each value, and for limits in words.
void addLongFields(std::vector<Field>& fields, const schema::Table& matrix) {
    static const schema::Column side{.type = schema::Type::Text};
    const std::vector<Field> wide = fields;
    for (std::size_t c = 0; c < matrix.columns.size(); ++c) {
        const schema::Column& column = matrix.columns[c];
        fields.push_back({c == 0 ? Field::Role::Entry : Field::Role::Value, std::string(column.key), column.title, "",
                          false, &column, matrix.id, c});
    }
    if (matrix.shape != schema::Shape::Keyed) {
        return;
    }
    fields.push_back({Field::Role::Value, "limit", "Limit", "", false, &matrix.columns[1], matrix.id, 1, "", true});
    fields.push_back({Field::Role::Side, "min_or_max", "Min or max", "", false, &side, matrix.id});
    for (Field field : wide) {
        if (field.role == Field::Role::Matrix && field.index == 1) {
            field.key = std::string(matrix.field) + "." + field.entry;
            field.title = field.entry;
            field.eitherLimit = true;
            fields.push_back(std::move(field));
        }
    }
}

void addNames(std::vector<Field>& fields, const plant::Scenario& scenario) {
    for (Field& field : fields) {
        if (field.column->type == schema::Type::Name) {
            field.names = schema::namesIn(scenario, field.table);
        } else if (field.column->refersTo) {
            field.names = schema::namesIn(scenario, *field.column->refersTo);
        }
    }
}

} // namespace

std::string Field::header() const {
    return unit.empty() ? title : title + " (" + unit + ")";
}

std::vector<TableId> sheetTables() {
    std::vector<TableId> ids;
    for (const schema::Table& table : schema::tables()) {
        if (table.depth() < 2) {
            ids.push_back(table.id);
        }
    }
    return ids;
}

bool isVertical(const schema::Table& table) {
    return table.shape == schema::Shape::Root || table.shape == schema::Shape::Optional;
}

bool isMatrix(const schema::Table& table) {
    return table.id == TableId::Specs || table.id == TableId::Recipe || table.id == TableId::TankQuality;
}

const schema::Table* matrixOf(const schema::Table& table) {
    if (isMatrix(table)) {
        return &table;
    }
    const std::vector<TableId> owned = table.owner ? schema::ownedBy(table.id) : std::vector<TableId>();
    return owned.empty() ? nullptr : &schema::table(owned.front());
}

bool spreadsByOwner(const schema::Table& table) {
    return table.id == TableId::Supply || (table.id != TableId::TankParts && matrixOf(table) != nullptr);
}

bool isKeyed(const schema::Table& table) {
    return table.shape == schema::Shape::Keyed || table.shape == schema::Shape::KeyedValues;
}

bool needsCertifiedTanks(const schema::Table& table) {
    return table.id == TableId::SpecSteps || table.id == TableId::TankQuality || table.id == TableId::TankParts;
}

std::vector<Field> writtenFields(const plant::Scenario& scenario, const schema::Table& table) {
    static const schema::Column marker{.type = schema::Type::Text,
                                       .help = "What kind of file this is. Leave it as it is."};
    std::vector<Field> fields;
    if (table.owner) {
        const schema::Table& owner = schema::table(*table.owner);
        std::string title = owner.noun;
        title[0] = static_cast<char>(title[0] - 'a' + 'A');
        fields.push_back({Field::Role::Owner, owner.noun, title, "", true, owner.columns.data(), owner.id});
    }
    if (!isMatrix(table)) {
        addOwnFields(fields, scenario, table);
    }
    if (const schema::Table* matrix = matrixOf(table)) {
        addMatrixFields(fields, scenario, *matrix);
    }
    if (table.id == TableId::Settings) {
        fields.push_back({Field::Role::Marker, "format", "Format", "", false, &marker});
        fields.push_back({Field::Role::Marker, "version", "Version", "", false, &marker});
    }
    return fields;
}

std::vector<Field> readableFields(const plant::Scenario& scenario, const schema::Table& table) {
    static const schema::Column unit{.type = schema::Type::Text};
    static const schema::Column sampled{.unit = schema::Unit::Time};
    std::vector<Field> fields = writtenFields(scenario, table);
    if (const schema::Table* matrix = matrixOf(table); matrix != nullptr && spreadsByOwner(table)) {
        addLongFields(fields, *matrix);
    } else if (table.id == TableId::Components || table.id == TableId::Grades) {
        addMatrixFields(fields, scenario,
                        schema::table(table.id == TableId::Grades ? TableId::Specs : TableId::QualityValues));
    } else if (table.id == TableId::Tanks && scenario.certifiesTanks()) {
        addMatrixFields(fields, scenario, schema::table(TableId::TankQuality));
    }
    if (table.id == TableId::TankQuality && scenario.start) {
        fields.push_back({Field::Role::Sampled, "sampled", "Sampled", "h", false, &sampled, table.id});
    }
    if (!isVertical(table) && !table.find("unit") && std::ranges::any_of(fields, &Field::isFigure)) {
        fields.push_back({Field::Role::Unit, "unit", "Unit", "", false, &unit, table.id});
    }
    addNames(fields, scenario);
    return fields;
}

const Field* fieldWith(const std::vector<Field>& fields, Field::Role role) {
    const auto found = std::ranges::find(fields, role, &Field::role);
    return found != fields.end() ? &*found : nullptr;
}

const schema::Table* tableCalled(std::string_view name) {
    const std::string key = wordKey(name);
    for (const TableId id : sheetTables()) {
        const schema::Table& table = schema::table(id);
        if (key == wordKey(table.key) || key == wordKey(table.title) || (!table.owner && key == wordKey(table.noun)) ||
            (id == TableId::Quality && key == "qualities")) {
            return &table;
        }
    }
    return nullptr;
}

} // namespace blendwright::io::tables
