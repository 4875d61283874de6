#include "store/layout.h"

#include "store/name_clashes.h"

#include <fmt/format.h>

#include <algorithm>

namespace blendwright::store {
namespace {

namespace schema = io::schema;

constexpr const char* firstLayout = R"(
CREATE TABLE project (
    current_scenario_id INTEGER NOT NULL REFERENCES scenarios DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE scenarios (
    id INTEGER PRIMARY KEY,
    position INTEGER NOT NULL,
    parent_id INTEGER REFERENCES scenarios ON DELETE SET NULL DEFERRABLE INITIALLY DEFERRED,
    inputs_id INTEGER NOT NULL REFERENCES inputs,
    current_solve_id INTEGER REFERENCES solves ON DELETE SET NULL DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE solves (
    id INTEGER PRIMARY KEY,
    scenario_id INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    inputs_id INTEGER NOT NULL REFERENCES inputs,
    label TEXT NOT NULL, created TEXT NOT NULL, origin TEXT NOT NULL,
    method TEXT NOT NULL, time_limit REAL NOT NULL, gap_limit REAL NOT NULL, threads INTEGER NOT NULL,
    seed INTEGER NOT NULL, keep_until REAL,
    status TEXT NOT NULL, stopped_by TEXT, bound REAL, bound_scope TEXT, gap REAL, seconds REAL,
    cost_components REAL, cost_runs REAL, cost_changeovers REAL, cost_deliveries REAL, cost_demurrage REAL,
    cost_total REAL,
    result_json TEXT NOT NULL);
CREATE TABLE blends (
    id INTEGER PRIMARY KEY,
    solve_id INTEGER NOT NULL REFERENCES solves ON DELETE CASCADE,
    blender TEXT, grade TEXT, tank TEXT, start REAL, `end` REAL, quantity REAL, pinned INTEGER);
CREATE TABLE blend_components (
    blend_id INTEGER NOT NULL REFERENCES blends ON DELETE CASCADE,
    component TEXT, quantity REAL);
CREATE TABLE deliveries (
    id INTEGER PRIMARY KEY,
    solve_id INTEGER NOT NULL REFERENCES solves ON DELETE CASCADE,
    `order` TEXT, tank TEXT, start REAL, `end` REAL, quantity REAL, pinned INTEGER);
CREATE TABLE trace (
    solve_id INTEGER NOT NULL REFERENCES solves ON DELETE CASCADE,
    seconds REAL, lower REAL, upper REAL);
)";

constexpr const char* secondLayout = R"(
ALTER TABLE solves ADD COLUMN cost_shortfall REAL;
ALTER TABLE solves ADD COLUMN cost_trades REAL;
ALTER TABLE blends ADD COLUMN `order` TEXT;
CREATE TABLE solve_trades (
    solve_id INTEGER NOT NULL REFERENCES solves ON DELETE CASCADE,
    trade TEXT, quantity REAL);
)";

constexpr const char* thirdLayout = R"(
ALTER TABLE solves ADD COLUMN firm_until REAL;
ALTER TABLE solves ADD COLUMN tidy INTEGER;
ALTER TABLE blends ADD COLUMN firm INTEGER;
ALTER TABLE blends ADD COLUMN name TEXT;
ALTER TABLE deliveries ADD COLUMN firm INTEGER;
)";

/// It also has the tables of the source files.
constexpr const char* fourthLayout = R"(
ALTER TABLE solves ADD COLUMN stop_on_stall INTEGER;
)";

/// Step N takes a file from layout N to N + 1. A released step never changes. The tables and columns of the
/// scenario's description are added without a word here, but a new one still needs a step, if only an empty one, so
/// that older programs refuse the file and do not drop its values.
constexpr std::array migrations{firstLayout, secondLayout, thirdLayout, fourthLayout};

std::string singular(const schema::Table& table) {
    std::string noun = table.id == schema::TableId::Settings ? "inputs" : table.noun;
    std::ranges::replace(noun, ' ', '_');
    return noun;
}

std::string pointerTo(const schema::Table& table) {
    return fmt::format("{} INTEGER NOT NULL REFERENCES {} ON DELETE CASCADE", idColumn(table), sqlName(table));
}

void addTable(Database& database, const schema::Table& table) {
    std::string keys = "id INTEGER PRIMARY KEY";
    if (table.id != schema::TableId::Settings) {
        keys += ", " + pointerTo(schema::table(schema::TableId::Settings));
        keys += table.owner ? ", " + pointerTo(schema::table(*table.owner)) : "";
        keys += ", position INTEGER NOT NULL";
    }
    database.execute(fmt::format("CREATE TABLE IF NOT EXISTS {} ({})", sqlName(table), keys));
}

void addColumn(Database& database, const schema::Table& table, const schema::Column& column) {
    const bool isList = column.type == schema::Type::References;
    if (database.integer(fmt::format("SELECT count(*) FROM pragma_table_info('{}') WHERE name = '{}'", sqlName(table),
                                     sqlName(column))) == 0) {
        const bool isWhole = isList || column.type == schema::Type::Boolean;
        const char* scalar = column.type == schema::Type::Number ? "REAL" : "TEXT";
        database.execute(fmt::format("ALTER TABLE {} ADD COLUMN {} {}", sqlName(table), identifier(sqlName(column)),
                                     isWhole ? "INTEGER" : scalar));
    }
    if (isList) {
        database.execute(
            fmt::format("CREATE TABLE IF NOT EXISTS {} ({}, position INTEGER NOT NULL, name TEXT NOT NULL)",
                        listTable(table, column), pointerTo(table)));
    }
}

/// Layout 1 left these names free, so a user may have taken them.
void freeNamesAfterFirstLayout(Database& database) {
    freeTableName(database, "solve_trades");
    freeColumnName(database, "solves", "cost_shortfall");
    freeColumnName(database, "solves", "cost_trades");
    freeColumnName(database, "blends", "order");
    for (const schema::Table& table : schema::tables()) {
        if (table.advanced) {
            freeTableName(database, sqlName(table));
        }
        for (const schema::Column& column : table.columns) {
            if (column.advanced) {
                freeColumnName(database, sqlName(table), sqlName(column));
            }
            if ((table.advanced || column.advanced) && column.type == schema::Type::References) {
                freeTableName(database, listTable(table, column));
            }
        }
    }
}

void freeNamesAfterSecondLayout(Database& database) {
    freeColumnName(database, "solves", "firm_until");
    freeColumnName(database, "solves", "tidy");
    freeColumnName(database, "blends", "firm");
    freeColumnName(database, "blends", "name");
    freeColumnName(database, "deliveries", "firm");
}

} // namespace

std::int64_t layoutVersion() {
    return std::ssize(migrations);
}

void migrate(Database& database) {
    const std::int64_t version = database.integer("PRAGMA user_version");
    if (version == layoutVersion()) {
        return;
    }
    if (version == 1) {
        freeNamesAfterFirstLayout(database);
    }
    if (version == 1 || version == 2) {
        freeNamesAfterSecondLayout(database);
    }
    if (version >= 1 && version <= 3) {
        freeTableName(database, "source_files");
        freeTableName(database, "source_columns");
        freeColumnName(database, "solves", "stop_on_stall");
    }
    for (auto step = static_cast<std::size_t>(version); step < migrations.size(); ++step) {
        database.execute(migrations.at(step));
    }
    for (const schema::Table& table : schema::storedTables()) {
        addTable(database, table);
        for (const schema::Column& column : table.columns) {
            addColumn(database, table, column);
        }
    }
    database.execute(
        fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", applicationId, layoutVersion()));
}

std::vector<std::string> ownTables() {
    std::vector<std::string> names{"project",          "scenarios",  "solves", "blends",
                                   "blend_components", "deliveries", "trace",  "solve_trades"};
    for (const schema::Table& table : schema::storedTables()) {
        names.push_back(sqlName(table));
        for (const schema::Column& column : table.columns) {
            if (column.type == schema::Type::References) {
                names.push_back(listTable(table, column));
            }
        }
    }
    return names;
}

std::string sqlName(const schema::Table& table) {
    return std::string(table.id == schema::TableId::Settings ? "inputs" : table.key);
}

std::string idColumn(const schema::Table& table) {
    return singular(table) + "_id";
}

std::string listTable(const schema::Table& table, const schema::Column& column) {
    return fmt::format("{}_{}", singular(table), column.key);
}

std::string sqlName(const schema::Column& column) {
    return fmt::format("{}{}", column.key, column.type == schema::Type::References ? "_count" : "");
}

} // namespace blendwright::store
