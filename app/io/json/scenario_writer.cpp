#include "io/json.h"
#include "io/json/checker.h"
#include "io/schema/cells.h"
#include "plant/features.h"

namespace blendwright::io {
namespace {

using json::Node;

Node nodeOf(const schema::Value& value, schema::Type type) {
    if (const auto* number = std::get_if<double>(&value)) {
        return Node(*number);
    }
    if (const auto* text = std::get_if<std::string>(&value)) {
        return Node(*text);
    }
    if (const auto* names = std::get_if<schema::Names>(&value)) {
        return Node(*names);
    }
    if (const auto* flag = std::get_if<bool>(&value)) {
        return Node::boolean(*flag);
    }
    if (type == schema::Type::Number || type == schema::Type::Choice) {
        return {};
    }
    return Node(type == schema::Type::References ? Node::Kind::Array : Node::Kind::Text);
}

/// Adds a field at a path of one step or two, such as `units.money` or `coefficients.0`.
void addAtPath(Node& object, std::string_view path, Node value) {
    const std::size_t dot = path.find('.');
    if (dot == std::string_view::npos) {
        object.add(path, std::move(value));
        return;
    }
    if (object.children.empty() || object.children.back().key != path.substr(0, dot)) {
        object.add(path.substr(0, dot), path.ends_with(".0") ? Node::Kind::Array : Node::Kind::Object);
    }
    object.children.back().add(path.substr(dot + 1), std::move(value));
}

void writeRow(Node& object, const plant::Scenario& scenario, const schema::Row& row);

Node writeTable(const plant::Scenario& scenario, const schema::Table& table, const schema::Row& owner) {
    Node rows(table.shape == schema::Shape::List ? Node::Kind::Array : Node::Kind::Object);
    for (std::size_t i = 0; i < schema::count(scenario, table.id, owner); ++i) {
        const schema::Row row = owner.child(table.id, i);
        if (table.shape == schema::Shape::Optional) {
            writeRow(rows, scenario, row);
        } else if (table.shape == schema::Shape::KeyedValues) {
            rows.add(schema::nameOf(scenario, row), nodeOf(schema::get(scenario, {row, 1}), table.columns[1].type));
        } else {
            writeRow(rows.add(schema::nameOf(scenario, row), Node::Kind::Object), scenario, row);
        }
    }
    return rows;
}

void writeRow(Node& object, const plant::Scenario& scenario, const schema::Row& row) {
    const schema::Table& table = schema::table(row.table);
    for (std::size_t c = table.shape == schema::Shape::Keyed ? 1 : 0; c < table.columns.size(); ++c) {
        const schema::Column& column = table.columns[c];
        if (const schema::Value value = schema::get(scenario, {row, c}); column.required || !schema::isEmpty(value)) {
            addAtPath(object, column.path(), nodeOf(value, column.type));
        }
    }
    for (const schema::TableId id : schema::storedIn(row.table)) {
        if (const schema::Table& owned = schema::table(id); owned.required || schema::count(scenario, id, row) > 0) {
            object.add(owned.field, writeTable(scenario, owned, row));
        }
    }
}

} // namespace

std::string scenarioToJson(const plant::Scenario& scenario) {
    Node root(Node::Kind::Object);
    root.add("format", json::scenarioFormat);
    root.add("version", static_cast<double>(plant::formatVersion(scenario)));
    writeRow(root, scenario, schema::root);
    return json::dump(root);
}

} // namespace blendwright::io
