#include "store/name_clashes.h"

#include <fmt/core.h>

namespace blendwright::store {
namespace {

/// `rows` is SQL for rows that have a name.
bool isTaken(const Database& database, const std::string& rows, const std::string& name) {
    return database.integer(fmt::format("SELECT count(*) FROM {} WHERE lower(name) = '{}'", rows, name)) > 0;
}

std::string firstFreeName(const Database& database, const std::string& rows, std::string name) {
    while (isTaken(database, rows, name)) {
        name += "_own";
    }
    return name;
}

} // namespace

void freeTableName(Database& database, const std::string& name) {
    const std::string rows = "(SELECT * FROM sqlite_master WHERE type <> 'trigger')";
    const std::string fresh = firstFreeName(database, rows, name);
    if (fresh == name) {
        return;
    }
    std::string type;
    std::string definition;
    if (Statement query = database.prepare(
            fmt::format("SELECT type, sql, instr(lower(sql), '{0}') FROM {1} WHERE lower(name) = '{0}'", name, rows));
        query.next()) {
        type = query.text(0);
        definition = query.text(1);
        const auto place = static_cast<std::size_t>(query.integer(2)); // from 1
        if (place == 0) {
            throw Error(Error::Kind::Damaged, fmt::format("the definition of {} does not name it", name));
        }
        definition.replace(place - 1, name.size(), fresh);
    }
    if (type == "table") {
        database.execute(fmt::format("ALTER TABLE {} RENAME TO {}", name, fresh));
    } else { // SQLite cannot rename these, but they hold nothing that their definition does not
        database.execute(fmt::format("DROP {} {}", type == "view" ? "VIEW" : "INDEX", name));
        database.prepare(definition).run({});
    }
}

void freeColumnName(Database& database, const std::string& table, const std::string& column) {
    const std::string fresh = firstFreeName(database, fmt::format("pragma_table_info('{}')", table), column);
    if (fresh != column) {
        database.execute(fmt::format("ALTER TABLE {} RENAME COLUMN {} TO {}", table, identifier(column), fresh));
    }
}

} // namespace blendwright::store
