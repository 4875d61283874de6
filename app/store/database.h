#pragma once

#include "store/error.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

// As much of SQLite as the project file needs. A fault throws Error with the bare cause; the caller names the file.
namespace blendwright::store {

using Datum = std::variant<std::monostate, std::int64_t, double, std::string>;

template <class Held>
Datum orNull(const std::optional<Held>& value) {
    return value ? Datum(*value) : Datum();
}

/// A table's or column's name in quotes, for `from`, `to` and `of` are words of SQL.
std::string identifier(std::string_view name);

/// Removes what an earlier database of this name has left, which SQLite would play over a new one.
void removeJournals(const std::filesystem::path& file);

class Statement {
public:
    /// Runs it to its end with these parameters, and returns the id of the last row inserted.
    std::int64_t run(const std::vector<Datum>& parameters);
    /// Moves to the next row of the answer; false after the last.
    bool next();

    [[nodiscard]] bool isNull(int column) const;
    // Each of these finds the file damaged if the cell holds something else.
    [[nodiscard]] std::int64_t integer(int column) const;
    [[nodiscard]] double number(int column) const;
    [[nodiscard]] std::string text(int column) const;
    [[nodiscard]] std::optional<std::int64_t> integerIfAny(int column) const;

private:
    friend class Database;
    explicit Statement(sqlite3_stmt* handle);
    void expect(bool holds, int column, std::string_view what) const;

    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

/// A connection. Closing it undoes a transaction that has not been committed.
class Database {
public:
    /// In memory.
    static Database empty();
    /// In memory. The file is changed only to undo a transaction that a crash cut short.
    static Database copyOf(const std::filesystem::path& file);
    /// The file itself, which must exist, for changing it.
    static Database onDisk(const std::filesystem::path& file);

    void execute(const std::string& statements);
    [[nodiscard]] Statement prepare(const std::string& sql) const;
    /// Prepares to insert a row with these columns.
    [[nodiscard]] Statement inserter(std::string_view table, const std::vector<std::string>& columns) const;
    [[nodiscard]] std::int64_t integer(const std::string& sql) const;
    /// The database as the contents of a file.
    [[nodiscard]] std::string bytes() const;

private:
    Database(const std::string& name, int flags);
    /// Whether a write-ahead log lies beside a file that uses none. SQLite would mix the two.
    static bool hasForeignLog(const std::filesystem::path& file);

    std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

} // namespace blendwright::store
