#include "io/json.h"
#include "io/json/checker.h"
#include "io/schema/cells.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io {
namespace {

using json::Node;
using plant::Place;

class ScenarioJsonReader {
public:
    explicit ScenarioJsonReader(const std::string& source) : checker_(source) {}

    ScenarioReading read(const Node& root) {
        checker_.checkFormat(root, json::scenarioFormat, true);
        checker_.expect(root, Node::Kind::Object, {});
        readRow(root, schema::root, {});
        std::vector<std::string> messages = checker_.messages();
        for (const plant::Problem& problem : plant::validate(scenario_)) {
            if (!checker_.covers(problem.place)) {
                messages.push_back(checker_.message(nodeAt(root, problem.place), problem));
            }
        }
        if (!checker_.messages().empty()) {
            throw InputError(std::move(messages));
        }
        return {std::move(scenario_), std::move(messages)};
    }

private:
    /// The node nearest to a place.
    static const Node& nodeAt(const Node& root, const Place& place) {
        std::vector<std::string> steps = place.path;
        if (place.row) {
            steps.insert(steps.begin(), std::to_string(*place.row));
        }
        if (!place.table.empty()) {
            steps.insert(steps.begin(), place.table);
        }
        const Node* node = &root;
        for (const std::string& step : steps) {
            const Node* next = node->find(step);
            if (next == nullptr) {
                break;
            }
            node = next;
        }
        return *node;
    }

    /// The members that a row's object may have; with a `group`, those of that member, such as `units`.
    static std::vector<std::string> knownKeys(const schema::Table& table, std::string_view group) {
        std::vector<std::string> keys;
        for (std::size_t c = table.shape == schema::Shape::Keyed ? 1 : 0; c < table.columns.size(); ++c) {
            const std::string_view path = table.columns[c].path();
            const std::string_view head = path.substr(0, path.find('.'));
            if (group.empty() ? keys.empty() || keys.back() != head : head == group) {
                keys.emplace_back(group.empty() ? head : path.substr(head.size() + 1));
            }
        }
        for (const schema::TableId id : group.empty() ? schema::storedIn(table.id) : std::vector<schema::TableId>()) {
            keys.emplace_back(schema::table(id).field);
        }
        if (table.shape == schema::Shape::Root && group.empty()) {
            keys.insert(keys.end(), {"format", "version", "$schema"});
        }
        return keys;
    }

    void checkKeys(const Node& object, const std::vector<std::string>& known, const Place& place) {
        for (const Node& child : object.children) {
            if (std::ranges::find(known, child.key) != known.end()) {
                continue;
            }
            const auto meant = plant::closestName(child.key, known);
            checker_.report(child, place / child.key,
                            meant ? "unknown field" + plant::suggestion(child.key, known)
                                  : "unknown field; the fields here are " + plant::listed(known));
            if (meant && object.find(*meant) == nullptr) {
                checker_.cover(place / *meant);
            }
        }
    }

    /// The member that holds several columns: `units` or `coefficients`.
    const Node* groupOf(const Node& object, const schema::Table& table, const std::string& name, const Place& place) {
        const auto known = knownKeys(table, name);
        const bool list = known.front() == "0";
        if (checker_.covers(place / name)) {
            return nullptr;
        }
        const Node* group = checker_.member(object, name, list ? Node::Kind::Array : Node::Kind::Object, place, list);
        if (group != nullptr && list && group->children.size() != known.size()) {
            checker_.report(*group, place / name,
                            fmt::format("must have {} numbers, not {}", known.size(), group->children.size()));
        } else if (group != nullptr && !list) {
            checkKeys(*group, known, place / name);
        }
        return group;
    }

    schema::Value valueOf(const Node& object, std::string_view key, const schema::Column& column, const Place& place) {
        // An unfinished scenario has null for a required number or choice; `validate` reports that.
        const bool mayBeNull = column.type == schema::Type::Number || column.type == schema::Type::Choice;
        const bool required = column.required && !(mayBeNull && object.find(key) != nullptr);
        if (column.type == schema::Type::Number) {
            const Node* node = checker_.member(object, key, Node::Kind::Number, place, required);
            return node != nullptr ? schema::Value(node->number) : schema::Value();
        }
        if (column.type == schema::Type::Boolean) {
            const Node* node = checker_.member(object, key, Node::Kind::Boolean, place, required);
            return node != nullptr ? schema::Value(node->number != 0) : schema::Value();
        }
        const bool list = column.type == schema::Type::References;
        const Node* node = checker_.member(object, key, list ? Node::Kind::Array : Node::Kind::Text, place, required);
        if (node == nullptr) {
            return {};
        }
        if (list) {
            return checker_.texts(*node, place / std::string(key));
        }
        const std::vector<std::string> choices(column.choices.begin(), column.choices.end());
        if (!choices.empty() && std::ranges::find(choices, node->text) == choices.end()) {
            checker_.report(*node, place / std::string(key),
                            fmt::format("must be {}, not {}{}", plant::listed(choices, "or"),
                                        plant::inQuotes(node->text), plant::suggestion(node->text, choices)));
        }
        return node->text;
    }

    void readRow(const Node& object, const schema::Row& row, const Place& place) {
        const schema::Table& table = schema::table(row.table);
        checkKeys(object, knownKeys(table, {}), place);
        std::string groupName;
        const Node* group = nullptr;
        for (std::size_t c = table.shape == schema::Shape::Keyed ? 1 : 0; c < table.columns.size(); ++c) {
            const schema::Column& column = table.columns[c];
            const std::size_t dot = column.path().find('.');
            if (dot == std::string_view::npos) {
                schema::set(scenario_, {row, c}, valueOf(object, column.path(), column, place));
                continue;
            }
            if (groupName != column.path().substr(0, dot)) {
                groupName = column.path().substr(0, dot);
                group = groupOf(object, table, groupName, place);
            }
            if (group != nullptr) {
                schema::set(scenario_, {row, c},
                            valueOf(*group, column.path().substr(dot + 1), column, place / groupName));
            }
        }
        for (const schema::TableId id : schema::storedIn(row.table)) {
            const schema::Table& owned = schema::table(id);
            const auto kind = owned.shape == schema::Shape::List ? Node::Kind::Array : Node::Kind::Object;
            if (const Node* rows = checker_.member(object, owned.field, kind, place, owned.required)) {
                readTable(*rows, owned, row, place / std::string(owned.field));
            }
        }
    }

    void readTable(const Node& rows, const schema::Table& table, const schema::Row& owner, const Place& place) {
        if (table.shape == schema::Shape::Optional) {
            readRow(rows, schema::append(scenario_, table.id, owner), place);
            return;
        }
        for (const Node& node : rows.children) {
            const schema::Row row = schema::append(scenario_, table.id, owner);
            Place rowPlace = table.shape == schema::Shape::List ? place / row.index() : place / node.key;
            if (!table.owner) {
                const Node* name = node.find("name");
                rowPlace = {std::string(table.field), row.index(), name != nullptr ? name->text : ""};
            }
            if (table.shape != schema::Shape::List) {
                schema::set(scenario_, {row, 0}, node.key);
            }
            if (table.shape != schema::Shape::KeyedValues) {
                if (checker_.expect(node, Node::Kind::Object, rowPlace)) {
                    readRow(node, row, rowPlace);
                }
            } else if (node.kind != Node::Kind::Null && checker_.expect(node, Node::Kind::Number, rowPlace)) {
                schema::set(scenario_, {row, 1}, node.number);
            }
        }
    }

    json::Checker checker_;
    plant::Scenario scenario_;
};

} // namespace

ScenarioReading scenarioFromJson(std::string_view text, const std::string& source) {
    return ScenarioJsonReader(source).read(json::parse(text, source));
}

} // namespace blendwright::io
