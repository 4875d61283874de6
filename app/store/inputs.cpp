#include "store/inputs.h"

#include "io/schema/cells.h"
#include "store/layout.h"

#include <fmt/format.h>

#include <unordered_map>

namespace blendwright::store {
namespace {

using namespace io::schema;

std::vector<std::string> keyColumns(const Table& description) {
    if (description.id == TableId::Settings) {
        return {};
    }
    std::vector<std::string> keys{"position", "inputs_id"};
    if (description.owner) {
        keys.push_back(idColumn(table(*description.owner)));
    }
    return keys;
}

Datum datumOf(const Value& value) {
    if (const auto* number = std::get_if<double>(&value)) {
        return *number;
    }
    if (const auto* text = std::get_if<std::string>(&value)) {
        return *text;
    }
    if (const auto* flag = std::get_if<bool>(&value)) {
        return std::int64_t{*flag ? 1 : 0};
    }
    const auto* names = std::get_if<Names>(&value);
    return names != nullptr ? Datum(std::int64_t{std::ssize(*names)}) : Datum();
}

class InputsWriter {
public:
    explicit InputsWriter(Database& database) {
        for (const Table& description : storedTables()) {
            std::vector<std::string> columns = keyColumns(description);
            for (const Column& column : description.columns) {
                columns.push_back(sqlName(column));
                if (column.type == Type::References) {
                    lists_.emplace(&column, database.inserter(listTable(description, column),
                                                              {idColumn(description), "position", "name"}));
                }
            }
            inserters_.emplace(description.id, database.inserter(sqlName(description), columns));
            owned_[description.id] = storedIn(description.id);
        }
    }

    /// Stores a row and all that it owns. `keys` are the values of its `keyColumns`.
    Id write(const plant::Scenario& scenario, const Row& row, const std::vector<Datum>& keys) {
        const Table& description = table(row.table);
        std::vector<Datum> data = keys;
        for (std::size_t column = 0; column < description.columns.size(); ++column) {
            data.push_back(datumOf(get(scenario, {row, column})));
        }
        const Id id = inserters_.at(row.table).run(data);
        writeLists(scenario, row, id);
        for (const TableId child : owned_[row.table]) {
            std::vector<Datum> childKeys =
                keys.empty() ? std::vector<Datum>{{}, id} : std::vector<Datum>{{}, keys[1], id};
            for (std::size_t index = 0, size = count(scenario, child, row); index < size; ++index) {
                childKeys[0] = static_cast<std::int64_t>(index);
                write(scenario, row.child(child, index), childKeys);
            }
        }
        return id;
    }

private:
    void writeLists(const plant::Scenario& scenario, const Row& row, Id id) {
        const std::vector<Column>& columns = table(row.table).columns;
        for (std::size_t column = 0; column < columns.size(); ++column) {
            const Value value = columns[column].type == Type::References ? get(scenario, {row, column}) : Value();
            if (const auto* names = std::get_if<Names>(&value)) {
                std::int64_t position = 0;
                for (const std::string& name : *names) {
                    lists_.at(&columns[column]).run({id, position++, name});
                }
            }
        }
    }

    std::map<TableId, Statement> inserters_;
    std::map<const Column*, Statement> lists_;
    std::map<TableId, std::vector<TableId>> owned_;
};

class InputsReader {
public:
    explicit InputsReader(const Database& database) : database_(database) {}

    std::map<Id, Snapshot> read(const io::SourceBase& base) {
        for (const Table& description : storedTables()) {
            readRows(description);
            for (std::size_t column = 0; column < description.columns.size(); ++column) {
                if (description.columns[column].type == Type::References) {
                    readList(description, column);
                }
            }
        }
        for (const auto& [id, scenario] : scenarios_) {
            *scenario = base.forMemory(std::move(*scenario));
        }
        return {scenarios_.begin(), scenarios_.end()};
    }

private:
    struct Home {
        plant::Scenario* scenario;
        Row row;
    };

    [[nodiscard]] Home homeOf(TableId id, Id rowId) {
        const auto found = homes_[id].find(rowId);
        if (found == homes_[id].end()) {
            throw Error(Error::Kind::Damaged, fmt::format("row {} of table {} is missing", rowId, sqlName(table(id))));
        }
        return found->second;
    }

    Home addRow(const Table& description, const Statement& query) {
        if (description.id == TableId::Settings) {
            return {(scenarios_[query.integer(0)] = std::make_shared<plant::Scenario>()).get(), root};
        }
        const Home owner = homeOf(description.owner.value_or(TableId::Settings), query.integer(1));
        return {owner.scenario, append(*owner.scenario, description.id, owner.row)};
    }

    static Value valueIn(const Statement& query, int place, const Column& column) {
        if (query.isNull(place)) {
            return {};
        }
        if (column.type == Type::Number) {
            return query.number(place);
        }
        if (column.type == Type::References) {
            return Names();
        }
        if (column.type == Type::Boolean) {
            return query.integer(place) != 0;
        }
        std::string text = query.text(place);
        if (column.type == Type::Choice && std::ranges::find(column.choices, text) == column.choices.end()) {
            throw Error(Error::Kind::Damaged, fmt::format("\"{}\" is not a known {}", text, column.key));
        }
        return text;
    }

    void readRows(const Table& description) {
        const bool isRoot = description.id == TableId::Settings;
        std::string columns = isRoot ? "id" : keyColumns(description).back();
        for (const Column& column : description.columns) {
            columns += ", " + identifier(sqlName(column));
        }
        Statement query = database_.prepare(fmt::format("SELECT id, {} FROM {} ORDER BY {}id", columns,
                                                        sqlName(description), isRoot ? "" : "position, "));
        while (query.next()) {
            const Home home = addRow(description, query);
            homes_[description.id].emplace(query.integer(0), home);
            for (std::size_t column = 0; column < description.columns.size(); ++column) {
                set(*home.scenario, {home.row, column},
                    valueIn(query, static_cast<int>(column) + 2, description.columns[column]));
            }
        }
    }

    void readList(const Table& description, std::size_t column) {
        Statement query =
            database_.prepare(fmt::format("SELECT {}, name FROM {} ORDER BY position", idColumn(description),
                                          listTable(description, description.columns[column])));
        std::map<Id, Names> lists;
        while (query.next()) {
            lists[query.integer(0)].push_back(query.text(1));
        }
        for (const auto& [id, names] : lists) {
            const Home home = homeOf(description.id, id);
            set(*home.scenario, {home.row, column}, names);
        }
    }

    const Database& database_;
    std::map<Id, std::shared_ptr<plant::Scenario>> scenarios_;
    std::map<TableId, std::unordered_map<Id, Home>> homes_;
};

} // namespace

std::map<Snapshot, Id> writeInputs(Database& database, const Project& project, const io::SourceBase& base) {
    InputsWriter writer(database);
    std::map<Snapshot, Id> ids;
    const auto add = [&](const Snapshot& scenario) {
        if (!ids.contains(scenario)) {
            const auto twin = std::ranges::find_if(ids, [&](const auto& stored) { return *stored.first == *scenario; });
            ids.emplace(scenario, twin != ids.end() ? twin->second : writer.write(base.forDisk(*scenario), root, {}));
        }
    };
    for (const Entry& entry : project.entries) {
        add(entry.scenario);
        for (const SolvePtr& solve : entry.solves) {
            add(solve->inputs);
        }
    }
    return ids;
}

std::map<Id, Snapshot> readInputs(const Database& database, const io::SourceBase& base) {
    return InputsReader(database).read(base);
}

} // namespace blendwright::store
