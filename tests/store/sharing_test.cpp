// Saving a project that other programs and users also work on.
#include "io/schema/cells.h"
#include "store/database.h"
#include "store/storage.h"

#include <gmock/gmock.h>

#include <unistd.h>

namespace blendwright::store::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

Project withOrders(const std::string& name, const std::vector<std::string>& orders) {
    plant::Scenario scenario{.name = name, .horizon = 5};
    for (const std::string& order : orders) {
        scenario.orders.push_back({.name = order, .grade = "Regular"});
    }
    return projectOf(scenario);
}

class Sharing : public testing::Test {
protected:
    Sharing() { save(file, first); }
    ~Sharing() override { fs::remove_all(folder); }

    /// Another tool's connection. It stays open as long as the answer is kept.
    static Database tool(const fs::path& path, const std::string& sql) {
        Database database = Database::onDisk(path);
        database.execute(sql);
        return database;
    }

    [[nodiscard]] std::int64_t ask(const std::string& sql) const { return Database::copyOf(file).integer(sql); }

    static void expectHolds(const fs::path& path, const Project& project) {
        EXPECT_TRUE(io::schema::same(*load(path).currentEntry().scenario, *project.currentEntry().scenario));
    }

    void expectRefusedUnchanged(const std::string& cause) const {
        const std::string before = io::readFile(file);
        EXPECT_THAT([&] { save(file, second); },
                    testing::ThrowsMessage<Error>(testing::AllOf(HasSubstr(file.string()), HasSubstr(cause))));
        EXPECT_TRUE(io::readFile(file) == before);
    }

    /// The log of a tool that changed the first project's orders and was killed.
    [[nodiscard]] std::string abandonedLog() const {
        const Database open = tool(file, "PRAGMA journal_mode = WAL; UPDATE orders SET quantity = 77");
        return io::readFile(log);
    }

    fs::path folder = io::makeTemporaryFolder();
    fs::path file = folder / "plant.blendwright";
    fs::path log = folder / "plant.blendwright-wal";
    Project first = withOrders("First", {"A"});
    Project second = withOrders("Second", {"B", "C", "D"});
};

TEST_F(Sharing, AnIdleWalConnectionSeesTheSaveAndSpoilsNothing) {
    {
        Database idle = tool(file, "PRAGMA journal_mode = WAL; SELECT * FROM orders");
        save(file, second);
        EXPECT_EQ(idle.integer("SELECT count(*) FROM orders"), 3);
        fs::copy_file(file, folder / "copy.blendwright");
        idle.execute("CREATE TABLE notes (text); INSERT INTO notes VALUES ('mine')");
    }
    expectHolds(file, second);
    expectHolds(folder / "copy.blendwright", second);
    EXPECT_EQ(ask("SELECT count(*) FROM notes"), 1);
}

TEST_F(Sharing, ALogBehindALinkIsHonoured) {
    const fs::path link = folder / "link.blendwright";
    fs::create_symlink(file, link);
    {
        const Database open = tool(file, "PRAGMA journal_mode = WAL; UPDATE orders SET quantity = 77; "
                                         "CREATE TABLE notes (text); INSERT INTO notes VALUES ('mine')");
        save(link, second);
        expectHolds(file, second);
    }
    expectHolds(link, second);
    EXPECT_EQ(ask("SELECT count(*) FROM notes"), 1);
}

TEST_F(Sharing, ALogUnderAnotherHardLinkRefusesTheSave) {
    Database open = tool(file, "PRAGMA journal_mode = WAL; UPDATE orders SET quantity = 77");
    fs::create_hard_link(file, folder / "twin.blendwright");
    EXPECT_THAT([&] { save(folder / "twin.blendwright", second); },
                testing::ThrowsMessage<Error>(HasSubstr("another program")));
}

TEST_F(Sharing, TheLogOfADeletedFileIsNotPlayedOverANewOne) {
    io::writeFile(log, abandonedLog());
    fs::remove(file);
    save(file, second);
    EXPECT_FALSE(fs::exists(log));
    expectHolds(file, second);
}

TEST_F(Sharing, NorOverAFileThatWasCopiedIntoItsPlace) {
    const std::string abandoned = abandonedLog();
    save(folder / "other.blendwright", second);
    fs::rename(folder / "other.blendwright", file);
    io::writeFile(log, abandoned);
    expectHolds(file, second);
    save(file, first);
    expectHolds(file, first);
}

TEST_F(Sharing, APersistentJournalBlocksNothing) {
    const Database idle = tool(file, "PRAGMA journal_mode = PERSIST; UPDATE orders SET quantity = 77");
    ASSERT_GT(fs::file_size(folder / "plant.blendwright-journal"), 0U);
    save(file, second);
    expectHolds(file, second);
}

TEST_F(Sharing, ATransactionThatACrashCutShortIsUndoneOnOpening) {
    const auto crash = [&] {
        const Database open = tool(file, "PRAGMA cache_size = 1; PRAGMA cache_spill = ON; BEGIN; DELETE FROM orders; "
                                         "CREATE TABLE big AS SELECT zeroblob(1000000)");
        _exit(0);
    };
    const auto size = fs::file_size(file);
    EXPECT_EXIT(crash(), testing::ExitedWithCode(0), "");
    ASSERT_GT(fs::file_size(file), size);
    expectHolds(file, first);
}

TEST_F(Sharing, AUniqueIndexThatTheNewDataBreaksRefusesTheSave) {
    tool(file, "CREATE TABLE notes (text); CREATE UNIQUE INDEX one_each ON orders (grade)");
    expectRefusedUnchanged("orders.grade");
}

TEST_F(Sharing, AUsersForeignKeysCostThemNoRow) {
    tool(file, "CREATE TABLE late (id REFERENCES orders DEFERRABLE INITIALLY DEFERRED); "
               "CREATE TABLE cascading (id REFERENCES orders ON DELETE CASCADE); "
               "CREATE TABLE named (name REFERENCES orders (name) DEFERRABLE INITIALLY DEFERRED); "
               "INSERT INTO late SELECT id FROM orders; INSERT INTO cascading SELECT id FROM orders; "
               "INSERT INTO named VALUES ('A')");
    for (const Project& project : {second, withOrders("None", {})}) {
        save(file, project);
        expectHolds(file, project);
        EXPECT_EQ(ask("SELECT count(*) FROM late, cascading, named"), 1);
    }
}

TEST_F(Sharing, AnAddedColumnIsNeverEmptied) {
    tool(file, "ALTER TABLE orders ADD COLUMN \"my `note\" TEXT DEFAULT 'none'");
    save(file, first);
    tool(file, "UPDATE orders SET \"my `note\" = 'by barge'");
    expectRefusedUnchanged("my `note");
}

TEST_F(Sharing, ADamagedProjectOrAnotherDatabaseIsNotReplaced) {
    tool(file, "CREATE TABLE notes (text); DROP TABLE tanks");
    expectRefusedUnchanged("tanks");
    tool(file, "PRAGMA application_id = 0");
    expectRefusedUnchanged("not a Blendwright project");
    fs::resize_file(file, fs::file_size(file) / 2);
    expectRefusedUnchanged("damaged");
}

TEST_F(Sharing, AFileThatIsNoDatabaseIsReplaced) {
    for (const std::string& bytes : {std::string(), std::string(2000, 'x')}) {
        io::writeFile(file, bytes);
        save(file, second);
        expectHolds(file, second);
    }
}

TEST_F(Sharing, ASaveKeepsTheFileItselfAndSoItsOwnerAndLinks) {
    fs::create_hard_link(file, folder / "twin.blendwright");
    save(file, second);
    EXPECT_TRUE(fs::equivalent(file, folder / "twin.blendwright"));
    expectHolds(folder / "twin.blendwright", second);

    fs::create_symlink("real.blendwright", folder / "link.blendwright");
    save(folder / "link.blendwright", second);
    expectHolds(folder / "real.blendwright", second);
}

TEST_F(Sharing, WhatIsDeletedLeavesTheFile) {
    const auto size = fs::file_size(file);
    save(file, withOrders("Large", {std::string(500000, 'q')}));
    save(file, withOrders("Small", {"Confidential"}));
    EXPECT_EQ(fs::file_size(file), size);
    save(file, first);
    EXPECT_EQ(io::readFile(file).find("Confidential"), std::string::npos);
}

} // namespace
} // namespace blendwright::store::test
