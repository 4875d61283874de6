#include "io/tables/fields.h"

#include "io/text/unicode.h"

namespace blendwright::io::tables {
namespace {

using schema::TableId;

void addOwnFields(std::vector<Field>& fields, const plant::Scenario& scenario, const schema::Table& table) {
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const schema::Column& column = table.columns[c];
        // A sheet of qualities with no times is for hour 0, and a matrix has no column of names.
        const bool required = column.required && table.id != TableId::Quality && !isMatrix(table);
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
    std::vector<Field> fields = writtenFields(scenario, table);
    if (isMatrix(table)) {
        addOwnFields(fields, scenario, table);
    } else if (table.id == TableId::Components || table.id == TableId::Grades) {
        addMatrixFields(fields, scenario,
                        schema::table(table.id == TableId::Grades ? TableId::Specs : TableId::QualityValues));
    } else if (table.id == TableId::Tanks && scenario.certifiesTanks()) {
        addMatrixFields(fields, scenario, schema::table(TableId::TankQuality));
    }
    return fields;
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
