#include "store/storage.h"

#include "io/limits.h"
#include "plant/validation.h"
#include "store/inputs.h"
#include "store/layout.h"
#include "store/solves.h"

#include <fmt/core.h>

#include <set>
#include <utility>

namespace blendwright::store {
namespace {

namespace fs = std::filesystem;
using Kind = Error::Kind;

std::string sizeLimit() {
    return fmt::format("the project is too large; the limit is {} MiB", io::mostProjectBytes / io::mebibyte);
}

/// Throws unless it is a sound project of a layout that we know.
void checkProject(const Database& database) {
    if (database.integer("PRAGMA application_id") != applicationId) {
        throw Error(Kind::NotAProject, "it is not a Blendwright project");
    }
    const std::int64_t version = database.integer("PRAGMA user_version");
    if (version > layoutVersion()) {
        throw Error(
            Kind::Newer,
            fmt::format(
                "a newer Blendwright saved it, in layout {}, and this one reads up to layout {}; update Blendwright",
                version, layoutVersion()));
    }
    if (Statement check = database.prepare("PRAGMA quick_check(1)");
        version < 1 || !check.next() || check.text(0) != "ok") {
        throw Error(Kind::Damaged, "SQLite's check of it fails");
    }
}

/// A sound project's database, in the present layout.
Database openProject(const io::Path& path) {
    if (std::error_code ignored; fs::exists(path, ignored) && !fs::is_regular_file(path, ignored)) {
        throw Error(Kind::NotAProject, "it is not a file");
    }
    if (std::error_code missing; fs::file_size(path, missing) > io::mostProjectBytes && !missing) {
        throw Error(Kind::Unreadable, sizeLimit());
    }
    Database database = Database::copyOf(path);
    checkProject(database);
    migrate(database);
    return database;
}

/// A parent that is missing, or that is its own ancestor, would send the tree of scenarios round for ever.
void checkParents(const Project& project) {
    for (const Entry& entry : project.entries) {
        std::size_t steps = 0;
        for (auto above = entry.parent; above; above = project.find(*above)->parent) {
            if (project.find(*above) == nullptr || ++steps > project.entries.size()) {
                throw Error(Kind::Damaged, fmt::format("scenario {} has no sound parent", entry.id));
            }
        }
    }
}

Project readProject(const Database& database, const io::Path& path) {
    const std::map<Id, Snapshot> inputs = readInputs(database, io::SourceBase::beside(path));
    Project project;
    Statement query =
        database.prepare("SELECT id, parent_id, inputs_id, current_solve_id FROM scenarios ORDER BY position, id");
    while (query.next()) {
        const auto scenario = inputs.find(query.integer(2));
        if (scenario == inputs.end()) {
            throw Error(Kind::Damaged, fmt::format("scenario {} has lost its inputs", query.integer(0)));
        }
        project.entries.push_back(
            {query.integer(0), query.integerIfAny(1), scenario->second, {}, query.integerIfAny(3)});
    }
    if (project.entries.empty()) {
        throw Error(Kind::Damaged, "it holds no scenario");
    }
    checkParents(project);
    project.current = database.integer("SELECT current_scenario_id FROM project");
    project.current = project.currentEntry().id;
    readSolves(database, project, inputs);
    return project;
}

/// Foreign keys stay off, so that nothing cascades into a user's tables, and their keys refuse nothing.
void writeProject(Database& database, const Project& project, const io::Path& path) {
    for (const std::string& table : ownTables()) {
        database.execute("DELETE FROM " + table);
    }
    const std::map<Snapshot, Id> inputs = writeInputs(database, project, io::SourceBase::beside(path));
    Statement scenarios =
        database.inserter("scenarios", {"id", "position", "parent_id", "inputs_id", "current_solve_id"});
    std::int64_t position = 0;
    for (const Entry& entry : project.entries) {
        scenarios.run({entry.id, position++, orNull(entry.parent), inputs.at(entry.scenario),
                       entry.solve() ? orNull(entry.currentSolve) : Datum()});
    }
    database.inserter("project", {"current_scenario_id"}).run({project.currentEntry().id});
    writeSolves(database, project, inputs);
    const std::int64_t bytes = database.integer("PRAGMA page_count") * database.integer("PRAGMA page_size");
    if (std::cmp_greater(bytes, io::mostProjectBytes)) { // it could not be opened again
        throw Error(Kind::Unwritable, sizeLimit() + "; delete some scenarios or solves");
    }
}

/// Our rows are all written anew, so there is no place for what a user has put beside them.
void refuseToEmptyAddedColumns(const Database& database) {
    Database plain = Database::empty();
    migrate(plain);
    for (const std::string& table : ownTables()) {
        const std::string columns =
            fmt::format("SELECT name, coalesce(dflt_value, 'NULL') FROM pragma_table_info('{}')", table);
        std::set<std::string> ours;
        for (Statement column = plain.prepare(columns); column.next();) {
            ours.insert(column.text(0));
        }
        for (Statement column = database.prepare(columns); column.next();) {
            if (!ours.contains(column.text(0)) &&
                database.integer(fmt::format("SELECT count(*) FROM {} WHERE {} IS NOT ({})", table,
                                             identifier(column.text(0)), column.text(1))) > 0) {
                throw Error(Kind::Unwritable,
                            fmt::format("a save would empty the column {} that was added to table {}; move its values "
                                        "to a table of your own, or save under another name",
                                        column.text(0), table));
            }
        }
    }
}

/// Gives free room back, and moves a write-ahead log into the file, so that a copy of the file alone is up to date.
void tidyAfterSave(Database& database) {
    const auto ifPossible = [&](const char* statement) {
        try {
            database.execute(statement);
        } catch (const Error&) { // NOLINT(bugprone-empty-catch): the project is saved, and the next save tries again
        }
    };
    constexpr int pagesForEachFreeOne = 4;
    if (database.integer("PRAGMA freelist_count") * pagesForEachFreeOne > database.integer("PRAGMA page_count")) {
        ifPossible("VACUUM");
    }
    ifPossible("PRAGMA wal_checkpoint(TRUNCATE)");
}

/// Changes our tables in one transaction of the file itself, so that other connections, their journals, a user's
/// tables and the file's owner are all SQLite's to keep. False if the file is no database.
bool updateDatabase(const io::Path& path, const Project& project) {
    try {
        Database database = Database::onDisk(path);
        database.execute("PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE");
        if (database.integer("SELECT count(*) FROM sqlite_master") == 0) {
            database.execute("PRAGMA user_version = 0");
        } else if (database.integer("PRAGMA application_id") != applicationId) {
            throw Error(Kind::Unwritable, "it is a database that is not a Blendwright project; choose another name");
        } else {
            checkProject(database);
        }
        migrate(database);
        refuseToEmptyAddedColumns(database);
        writeProject(database, project, path);
        database.execute("COMMIT");
        tidyAfterSave(database);
        return true;
    } catch (const Error& error) {
        if (error.kind() == Kind::NotAProject) {
            return false;
        }
        if (error.kind() == Kind::Damaged) {
            throw Error(error.kind(),
                        fmt::format("it is damaged, or was changed in a way that Blendwright cannot follow "
                                    "({}). It may hold tables of your own, so save under another name",
                                    error.what()));
        }
        throw;
    }
}

void replaceWholeFile(const io::Path& path, const Project& project) {
    Database database = Database::empty();
    migrate(database);
    database.execute("BEGIN");
    writeProject(database, project, path);
    database.execute("COMMIT");
    removeJournals(path);
    io::writeFile(path, database.bytes());
}

bool isFileOnDisk(const io::Path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && !io::isStream(path);
}

} // namespace

bool isProject(const io::Path& path) {
    return io::extensionOf(path) == projectExtension;
}

Project load(const io::Path& path) {
    try {
        return readProject(openProject(path), path);
    } catch (const Error& error) {
        if (error.kind() == Kind::Damaged) {
            throw Error(
                error.kind(),
                fmt::format("{}: the project is damaged ({}). It has been left as it is; restore it from a backup",
                            path.string(), error.what()));
        }
        throw Error(error.kind(), fmt::format("{}: cannot read: {}", path.string(), error.what()));
    }
}

void save(const io::Path& path, const Project& project, Existing existing) {
    try {
        checkParents(project);
        io::checkWritableFile(path);
        if (existing == Existing::Replace || !isFileOnDisk(path) || !updateDatabase(path, project)) {
            replaceWholeFile(path, project);
        }
    } catch (const Error& error) {
        throw Error(error.kind(), fmt::format("{}: cannot write: {}", path.string(), error.what()));
    } catch (const io::OutputError& error) {
        throw Error(Kind::Unwritable, error.what());
    }
}

io::ScenarioReading readScenario(const io::Path& path, const io::ReadOptions& options) {
    if (!isProject(path)) {
        return io::readScenario(path, options);
    }
    try {
        io::ScenarioReading reading{*load(path).currentEntry().scenario};
        for (const plant::Problem& problem : plant::validate(reading.scenario)) {
            reading.problems.push_back(fmt::format("{}: {}", path.string(), plant::describe(problem)));
        }
        return reading;
    } catch (const Error& error) {
        throw io::InputError(error.what());
    }
}

void writeScenario(const io::Path& path, const plant::Scenario& scenario, io::CsvStyle style) {
    if (!isProject(path)) {
        io::writeScenario(path, scenario, style);
        return;
    }
    try {
        std::error_code missing;
        Project project = isFileOnDisk(path) && fs::file_size(path, missing) > 0 ? load(path) : projectOf({});
        project.find(project.current)->scenario = std::make_shared<const plant::Scenario>(scenario);
        save(path, project);
    } catch (const Error& error) {
        throw io::OutputError(error.what());
    }
}

} // namespace blendwright::store
