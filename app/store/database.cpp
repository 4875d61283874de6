#include "store/database.h"

#include "io/files.h"

#include <fmt/format.h>
#include <sqlite3.h>

#include <system_error>

namespace blendwright::store {
namespace {

namespace fs = std::filesystem;

constexpr int patienceMilliseconds = 2000;

[[noreturn]] void failWith(sqlite3* connection, int code) {
    if (sqlite3_extended_errcode(connection) == SQLITE_READONLY_ROLLBACK || code == SQLITE_READONLY_ROLLBACK) {
        throw Error(Error::Kind::InUse,
                    "a program ended in the middle of changing it; someone who may write to it must open it once");
    }
    switch (code & 0xff) {
    case SQLITE_NOTADB:
        throw Error(Error::Kind::NotAProject, "it is not a Blendwright project");
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        throw Error(Error::Kind::InUse, "another program is using it; close it there and try again");
    case SQLITE_CONSTRAINT:
        throw Error(Error::Kind::Unwritable,
                    fmt::format("an index or a constraint in the file refuses the new data ({}); drop it, or save "
                                "under another name",
                                sqlite3_errmsg(connection)));
    case SQLITE_FULL:
        if (const char* file = sqlite3_db_filename(connection, "main"); file != nullptr && *file != '\0') {
            throw Error(Error::Kind::Unwritable, std::make_error_code(std::errc::no_space_on_device).message());
        }
        [[fallthrough]];
    case SQLITE_NOMEM:
        throw Error(Error::Kind::Unreadable, "there is not enough memory");
    case SQLITE_CANTOPEN:
    case SQLITE_IOERR:
    case SQLITE_PERM:
    case SQLITE_READONLY: {
        const int cause = sqlite3_system_errno(connection);
        throw Error(Error::Kind::Unreadable,
                    cause != 0 ? std::generic_category().message(cause) : sqlite3_errstr(code));
    }
    default:
        throw Error(Error::Kind::Damaged,
                    sqlite3_errcode(connection) == code ? sqlite3_errmsg(connection) : sqlite3_errstr(code));
    }
}

void checkCode(sqlite3* connection, int code) {
    if (code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE) {
        failWith(connection, code);
    }
}

int bindDatum(sqlite3_stmt* statement, int place, const Datum& datum) {
    if (const auto* whole = std::get_if<std::int64_t>(&datum)) {
        return sqlite3_bind_int64(statement, place, *whole);
    }
    if (const auto* real = std::get_if<double>(&datum)) {
        return sqlite3_bind_double(statement, place, *real);
    }
    if (const auto* text = std::get_if<std::string>(&datum)) {
        return sqlite3_bind_text64(statement, place, text->data(), text->size(), SQLITE_STATIC, SQLITE_UTF8);
    }
    return sqlite3_bind_null(statement, place);
}

/// Every byte is escaped, so that nothing in a file's name is taken for a part of the URI.
std::string uriOf(const fs::path& file) {
    std::string uri = "file:";
    for (const char byte : fs::absolute(file).string()) {
        uri += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
    return uri;
}

bool hasContent(const fs::path& file) {
    std::error_code missing;
    return fs::file_size(file, missing) > 0 && !missing;
}

/// SQLite names a database's journals after the file that a link leads to.
fs::path journalOf(const fs::path& file, const char* suffix) {
    return io::linkTarget(file) += suffix;
}

void removeJournal(const fs::path& file, const char* suffix) {
    const fs::path journal = journalOf(file, suffix);
    if (std::error_code error; fs::exists(journal, error) && !fs::remove(journal, error) && error) {
        throw Error(Error::Kind::Unwritable, fmt::format("{} is left from an earlier file, and cannot be removed: {}",
                                                         journal.string(), error.message()));
    }
}

} // namespace

void removeJournals(const fs::path& file) {
    for (const char* suffix : {"-wal", "-shm", "-journal"}) {
        removeJournal(file, suffix);
    }
}

std::string identifier(std::string_view name) {
    // Not double quotes: SQLite takes an unknown name in those for a string.
    std::string quoted = "`";
    for (const char letter : name) {
        quoted.append(letter == '`' ? 2 : 1, letter);
    }
    return quoted + '`';
}

Statement::Statement(sqlite3_stmt* handle) : handle_(handle, sqlite3_finalize) {}

std::int64_t Statement::run(const std::vector<Datum>& parameters) {
    sqlite3* connection = sqlite3_db_handle(handle_.get());
    int place = 0;
    for (const Datum& parameter : parameters) {
        checkCode(connection, bindDatum(handle_.get(), ++place, parameter));
    }
    next();
    sqlite3_reset(handle_.get());
    return sqlite3_last_insert_rowid(connection);
}

bool Statement::next() {
    const int code = sqlite3_step(handle_.get());
    checkCode(sqlite3_db_handle(handle_.get()), code);
    return code == SQLITE_ROW;
}

void Statement::expect(bool holds, int column, std::string_view what) const {
    if (!holds) {
        throw Error(Error::Kind::Damaged, fmt::format("column {} of table {} holds something that is not {}",
                                                      sqlite3_column_name(handle_.get(), column),
                                                      sqlite3_column_table_name(handle_.get(), column), what));
    }
}

bool Statement::isNull(int column) const {
    return sqlite3_column_type(handle_.get(), column) == SQLITE_NULL;
}

std::int64_t Statement::integer(int column) const {
    expect(sqlite3_column_type(handle_.get(), column) == SQLITE_INTEGER, column, "a whole number");
    return sqlite3_column_int64(handle_.get(), column);
}

std::optional<std::int64_t> Statement::integerIfAny(int column) const {
    return isNull(column) ? std::nullopt : std::optional(integer(column));
}

double Statement::number(int column) const {
    const int type = sqlite3_column_type(handle_.get(), column);
    expect(type == SQLITE_FLOAT || type == SQLITE_INTEGER, column, "a number");
    return sqlite3_column_double(handle_.get(), column);
}

std::string Statement::text(int column) const {
    expect(sqlite3_column_type(handle_.get(), column) == SQLITE_TEXT, column, "text");
    const auto* start = sqlite3_column_text(handle_.get(), column);
    return {start, start + sqlite3_column_bytes(handle_.get(), column)};
}

Database::Database(const std::string& name, int flags) : handle_(nullptr, sqlite3_close) {
    sqlite3* opened = nullptr;
    const int code = sqlite3_open_v2(name.c_str(), &opened, flags | SQLITE_OPEN_URI, nullptr);
    handle_.reset(opened);
    checkCode(opened, code);
    sqlite3_busy_timeout(opened, patienceMilliseconds);
    // A user's views and triggers are kept but never run: a save rewrites every row, and a view need never end.
    for (const int feature :
         {SQLITE_DBCONFIG_ENABLE_VIEW, SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_TRUSTED_SCHEMA}) {
        checkCode(opened, sqlite3_db_config(opened, feature, 0, nullptr));
    }
}

Database Database::empty() {
    Database database(":memory:", SQLITE_OPEN_READWRITE);
    database.execute("PRAGMA temp_store = MEMORY"); // or sorting would need room among the temporary files
    return database;
}

bool Database::hasForeignLog(const fs::path& file) {
    if (!hasContent(journalOf(file, "-wal"))) {
        return false;
    }
    // Read through SQLite, since closing a handle of our own would drop this process's locks on the file.
    const Database database(uriOf(file), SQLITE_OPEN_READONLY);
    sqlite3_file* raw = nullptr;
    sqlite3_file_control(database.handle_.get(), "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&raw));
    constexpr int writeVersionOffset = 18;
    constexpr char withoutLog = 1;
    char version = 0;
    return raw != nullptr && raw->pMethods != nullptr &&
           raw->pMethods->xRead(raw, &version, 1, writeVersionOffset) == SQLITE_OK && version == withoutLog;
}

Database Database::onDisk(const fs::path& file) {
    if (hasForeignLog(file)) {
        removeJournal(file, "-wal");
        removeJournal(file, "-shm");
    }
    Database database(uriOf(file), SQLITE_OPEN_READWRITE);
    if (std::error_code ignored; fs::hard_link_count(file, ignored) > 1) {
        // A program that has it open under another of its names keeps a log that we cannot see.
        database.execute("PRAGMA locking_mode = EXCLUSIVE");
    }
    // The file is touched only at the commit, and what is deleted does not linger in its free pages.
    database.execute("PRAGMA cache_spill = OFF; PRAGMA synchronous = EXTRA; PRAGMA secure_delete = ON; "
                     "PRAGMA temp_store = MEMORY");
    return database;
}

Database Database::copyOf(const fs::path& file) {
    Database source(uriOf(file) + (hasForeignLog(file) ? "?immutable=1" : ""), SQLITE_OPEN_READONLY);
    if (sqlite3_exec(source.handle_.get(), "PRAGMA schema_version", nullptr, nullptr, nullptr) != SQLITE_OK &&
        sqlite3_extended_errcode(source.handle_.get()) == SQLITE_READONLY_ROLLBACK) {
        source = Database(uriOf(file), SQLITE_OPEN_READWRITE); // only a writer can undo a save that was cut short
    }
    source.execute("BEGIN; PRAGMA schema_version");
    Database copy = empty();
    copy.execute(fmt::format("PRAGMA page_size = {}", source.integer("PRAGMA page_size")));
    sqlite3_backup* backup = sqlite3_backup_init(copy.handle_.get(), "main", source.handle_.get(), "main");
    if (backup == nullptr) {
        failWith(copy.handle_.get(), sqlite3_errcode(copy.handle_.get()));
    }
    const int code = sqlite3_backup_step(backup, -1);
    sqlite3_backup_finish(backup);
    checkCode(source.handle_.get(), code);
    return copy;
}

void Database::execute(const std::string& statements) {
    checkCode(handle_.get(), sqlite3_exec(handle_.get(), statements.c_str(), nullptr, nullptr, nullptr));
}

Statement Database::prepare(const std::string& sql) const {
    sqlite3_stmt* prepared = nullptr;
    checkCode(handle_.get(), sqlite3_prepare_v2(handle_.get(), sql.c_str(), -1, &prepared, nullptr));
    return Statement(prepared);
}

Statement Database::inserter(std::string_view table, const std::vector<std::string>& columns) const {
    return prepare(fmt::format("INSERT OR ABORT INTO {} (`{}`) VALUES ({})", identifier(table),
                               fmt::join(columns, "`, `"), fmt::join(std::string(columns.size(), '?'), ", ")));
}

std::int64_t Database::integer(const std::string& sql) const {
    Statement query = prepare(sql);
    return query.next() ? query.integerIfAny(0).value_or(0) : 0;
}

std::string Database::bytes() const {
    sqlite3_int64 size = 0;
    const std::unique_ptr<unsigned char, void (*)(void*)> image(sqlite3_serialize(handle_.get(), "main", &size, 0),
                                                                sqlite3_free);
    if (!image) {
        failWith(handle_.get(), SQLITE_NOMEM);
    }
    return {image.get(), image.get() + size};
}

} // namespace blendwright::store
