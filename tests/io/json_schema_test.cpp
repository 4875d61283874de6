// The JSON Schema of a scenario is made from the description of the tables, so that the two cannot drift apart.
#include "fixtures.h"
#include "io/json/checker.h"
#include "io/schema/schema.h"
#include "plant/features.h"

namespace blendwright::io {
namespace {

using json::Node;

Node typed(std::string_view type, std::string_view help = {}) {
    Node node(Node::Kind::Object);
    node.add("type", type);
    if (!help.empty()) {
        node.add("description", help);
    }
    return node;
}

Node schemaOfColumn(const schema::Column& column) {
    const bool list = column.type == schema::Type::References;
    const char* scalar = column.type == schema::Type::Number    ? "number"
                         : column.type == schema::Type::Boolean ? "boolean"
                                                                : "string";
    Node node = typed(list ? "array" : scalar, column.help);
    if (list) {
        node.add("items", typed("string"));
    }
    if (!column.choices.empty()) {
        node.add("enum", std::vector<std::string>(column.choices.begin(), column.choices.end()));
    }
    if (column.range != schema::Range::Any) {
        node.add(column.range == schema::Range::Positive ? "exclusiveMinimum" : "minimum", 0.0);
    }
    if (column.range == schema::Range::ZeroToOne) {
        node.add("maximum", 1.0);
    }
    return node;
}

Node closedObject(Node members, const std::vector<std::string>& required, std::string_view help = {}) {
    Node node = typed("object", help);
    node.add("additionalProperties", Node::boolean(false));
    if (!required.empty()) {
        node.add("required", required);
    }
    node.add("properties", std::move(members));
    return node;
}

void addNestedColumn(Node& members, std::vector<std::string>& required, const schema::Column& column) {
    const std::size_t dot = column.path().find('.');
    const std::string group(column.path().substr(0, dot));
    const bool list = column.required; // the coefficients; the units are an object
    if (members.find(group) == nullptr) {
        Node& node = members.add(group, list ? typed("array") : closedObject(Node(Node::Kind::Object), {}));
        if (list) {
            required.push_back(group);
            node.add("minItems", 6.0);
            node.add("maxItems", 6.0);
            node.add("items", Node::Kind::Array);
        }
    }
    members.children.back().children.back().add(column.path().substr(dot + 1), schemaOfColumn(column));
}

Node schemaOfTable(const schema::Table& table) {
    Node members(Node::Kind::Object);
    std::vector<std::string> required;
    if (table.shape == schema::Shape::Root) {
        members.add("$schema", typed("string"));
        members.add("format", Node::Kind::Object).add("const", json::scenarioFormat);
        Node& versions = members.add("version", Node::Kind::Object).add("enum", Node::Kind::Array);
        for (int version = 1; version <= plant::newestFormat; ++version) {
            versions.push(Node(static_cast<double>(version)));
        }
        required = {"format", "version"};
    }
    for (const schema::Column& column : std::span(table.columns).subspan(table.shape == schema::Shape::Keyed ? 1 : 0)) {
        if (!column.nestedPath.empty()) {
            addNestedColumn(members, required, column);
            continue;
        }
        members.add(column.key, schemaOfColumn(column));
        required.insert(required.end(), column.required ? 1 : 0, std::string(column.key));
    }
    for (const schema::TableId id : schema::storedIn(table.id)) {
        const schema::Table& owned = schema::table(id);
        members.add(owned.field, schemaOfTable(owned));
        required.insert(required.end(), owned.required ? 1 : 0, std::string(owned.field));
    }
    if (table.shape == schema::Shape::Root || table.shape == schema::Shape::Optional) {
        return closedObject(members, required, table.help);
    }
    const bool list = table.shape == schema::Shape::List;
    Node rows = typed(list ? "array" : "object", table.help);
    rows.add(list ? "items" : "additionalProperties", table.shape == schema::Shape::KeyedValues
                                                          ? schemaOfColumn(table.columns[1])
                                                          : closedObject(members, required));
    return rows;
}

TEST(JsonSchema, FollowsTheDescriptionOfTheTables) {
    Node root(Node::Kind::Object);
    root.add("$schema", std::string_view("http://json-schema.org/draft-07/schema#"));
    root.add("title", std::string_view("Blendwright scenario, versions 1 and 2"));
    for (Node& member : schemaOfTable(schema::table(schema::TableId::Settings)).children) {
        root.push(std::move(member));
    }
    const Path shipped = Path(BLENDWRIGHT_SOURCE_DIR) / "resources/schemas/scenario.schema.json";
    if (readFile(shipped) != json::dump(root)) {
        const Path fresh = makeTemporaryFolder() / shipped.filename();
        writeFile(fresh, json::dump(root));
        FAIL() << "The tables have changed. Run: cp " << fresh << " " << shipped;
    }
}

} // namespace
} // namespace blendwright::io
