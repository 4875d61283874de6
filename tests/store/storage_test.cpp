#include "store/storage.h"

#include "examples.h"
#include "io/schema/cells.h"
#include "os/fork.h"
#include "store/layout.h"

#include <gmock/gmock.h>

#include <csignal>
#include <random>
#include <sys/resource.h>
#include <thread>
#include <unistd.h>

namespace blendwright::store::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using Kind = Error::Kind;

fs::path fixture(const std::string& name) {
    return fs::path(BLENDWRIGHT_SOURCE_DIR) / "tests/store/fixtures" / name;
}

void expectSameSolve(const Solve& got, const Solve& wanted) {
    EXPECT_EQ(std::tie(got.id, got.label, got.created, got.origin),
              std::tie(wanted.id, wanted.label, wanted.created, wanted.origin));
    EXPECT_TRUE(io::schema::same(*got.inputs, *wanted.inputs));
    EXPECT_EQ(got.options, wanted.options);
    EXPECT_EQ(got.result, wanted.result);
}

void expectSameProject(const Project& got, const Project& wanted) {
    EXPECT_EQ(got.current, wanted.current);
    ASSERT_EQ(got.entries.size(), wanted.entries.size());
    for (std::size_t place = 0; place < got.entries.size(); ++place) {
        const Entry& left = got.entries[place];
        const Entry& right = wanted.entries[place];
        EXPECT_EQ(std::tie(left.id, left.parent, left.currentSolve),
                  std::tie(right.id, right.parent, right.currentSolve));
        EXPECT_TRUE(io::schema::same(*left.scenario, *right.scenario));
        ASSERT_EQ(left.solves.size(), right.solves.size());
        for (std::size_t solve = 0; solve < left.solves.size(); ++solve) {
            expectSameSolve(*left.solves[solve], *right.solves[solve]);
        }
    }
}

std::vector<std::string> answer(const fs::path& file, const std::string& sql) {
    const Database database = Database::copyOf(file);
    std::vector<std::string> lines;
    for (Statement query = database.prepare(sql); query.next();) {
        lines.push_back(query.text(0));
    }
    return lines;
}

class Storage : public testing::Test {
protected:
    Storage() { fs::create_directories(folder); }
    ~Storage() override { fs::remove_all(folder); }

    /// What a user might do with another SQLite tool.
    void alter(const std::string& sql) const { Database::onDisk(file).execute(sql); }

    void expectRefusal(Kind kind, const std::string& cause) const {
        const std::string before = io::readFile(file);
        try {
            load(file);
            ADD_FAILURE() << "it loaded";
        } catch (const Error& error) {
            EXPECT_EQ(error.kind(), kind) << error.what();
            EXPECT_THAT(error.what(), testing::AllOf(HasSubstr(file.string()), HasSubstr(cause)));
        }
        EXPECT_EQ(io::readFile(file), before);
    }

    fs::path folder = fs::temp_directory_path() / ("blendwright-store-" + std::to_string(getpid()));
    fs::path file = folder / "план ?#%.blendwright";
    Project project = withFirmRecords(withLogistics(history(everyField())));
};

TEST_F(Storage, KeepsEveryFieldAndEverySolve) {
    save(file, project);
    expectSameProject(load(file), project);
    save(file, load(file));
    expectSameProject(load(file), project);
}

TEST_F(Storage, KeepsAHalfFinishedScenario) {
    plant::Scenario scenario;
    for (const io::schema::Table& table : io::schema::tables()) {
        io::schema::append(scenario, table.id,
                           table.owner ? io::schema::rows(scenario, *table.owner).front() : io::schema::root);
    }
    scenario.description = "";
    scenario.blenders = {{.name = "Twin", .tanks = std::vector<std::string>()}, {.name = "Twin"}};
    save(file, projectOf(scenario));
    expectSameProject(load(file), projectOf(scenario));
    EXPECT_THAT(readScenario(file).problems, testing::Contains(HasSubstr("horizon")));
}

/// BLENDWRIGHT_SCENARIOS may name one more folder of scenarios to try.
TEST_F(Storage, JsonGoesInAndOutUnchanged) {
    const char* more = std::getenv("BLENDWRIGHT_SCENARIOS"); // NOLINT(concurrency-mt-unsafe)
    int tried = 0;
    for (const fs::path& source :
         {fixture(""), fs::path(BLENDWRIGHT_SOURCE_DIR) / "samples", fs::path(more != nullptr ? more : "")}) {
        std::error_code missing;
        for (const auto& entry : fs::directory_iterator(source, missing)) {
            if (entry.path().extension() == ".json" && !entry.path().stem().has_extension()) {
                const plant::Scenario scenario = io::readScenario(entry.path()).scenario;
                writeScenario(file, scenario);
                EXPECT_EQ(io::scenarioToJson(readScenario(file).scenario), io::scenarioToJson(scenario))
                    << entry.path();
                ++tried;
            }
        }
    }
    EXPECT_GT(tried, 0);
}

TEST_F(Storage, ReadsLayoutOne) {
    expectSameProject(load(fixture("layout1.blendwright")),
                      history(io::readScenario(fixture("layout1.json")).scenario));
}

TEST_F(Storage, ReadsLayoutTwo) {
    expectSameProject(load(fixture("layout2.blendwright")),
                      withLogistics(history(io::readScenario(fixture("layout2.json")).scenario)));
}

TEST_F(Storage, ReadsLayoutThree) {
    expectSameProject(load(fixture("layout3.blendwright")),
                      withFirmRecords(withLogistics(history(io::readScenario(fixture("layout2.json")).scenario))));
}

TEST_F(Storage, ReadsLayoutFour) {
    const Project older = load(fixture("layout3.blendwright"));
    expectSameProject(load(fixture("layout4.blendwright")), withSourceFiles(older, fs::canonical(fixture(""))));
}

TEST_F(Storage, SourceFilesNearAProjectMoveWithIt) {
    const fs::path home = fs::canonical(folder);
    save(file, withSourceFiles(project, home));
    EXPECT_THAT(answer(file, "SELECT file FROM source_files ORDER BY position"),
                testing::ElementsAre("in/заказы '; --.csv", "/elsewhere/lab.xlsx"));
    fs::create_directories(home / "moved");
    fs::rename(file, home / "moved/week.blendwright");
    expectSameProject(load(home / "moved/week.blendwright"), withSourceFiles(project, home / "moved"));
}

TEST_F(Storage, AUsersTablesUnderNamesOfLayoutFourAreKept) {
    for (const char* older : {"layout1.blendwright", "layout2.blendwright", "layout3.blendwright"}) {
        fs::copy(fixture(older), file, fs::copy_options::overwrite_existing);
        const Project grown = withSourceFiles(load(file), fs::canonical(folder));
        alter("CREATE TABLE source_files (file); INSERT INTO source_files VALUES ('mine');"
              "CREATE TABLE Source_Columns (x)");
        EXPECT_THAT(load(file).currentEntry().scenario->sourceFiles, testing::IsEmpty());
        save(file, grown);
        expectSameProject(load(file), grown);
        EXPECT_THAT(answer(file, "SELECT file FROM source_files_own"), testing::ElementsAre("mine"));
    }
}

TEST_F(Storage, AStallAndItsOptionAreKeptBesideAUsersColumnOfThatName) {
    fs::copy(fixture("layout3.blendwright"), file);
    alter("ALTER TABLE solves ADD COLUMN stop_on_stall TEXT");
    Project grown = load(file);
    Solve stalled = *grown.entries[0].solves.at(0);
    stalled.options.stopOnStall = true;
    stalled.result.stall = plant::Stall{12.5, true};
    grown.entries[0].solves[0] = std::make_shared<const Solve>(stalled);
    save(file, grown);
    expectSameProject(load(file), grown);
    EXPECT_THAT(answer(file, "SELECT printf('%d %d', sum(stop_on_stall), count(stop_on_stall_own)) FROM solves"),
                testing::ElementsAre("1 0"));
}

TEST_F(Storage, AUsersColumnsUnderNamesOfLayoutThreeAreKept) {
    for (const char* older : {"layout1.blendwright", "layout2.blendwright"}) {
        fs::copy(fixture(older), file, fs::copy_options::overwrite_existing);
        const Project before = load(file);
        alter("ALTER TABLE solves ADD COLUMN tidy TEXT; ALTER TABLE solves ADD COLUMN firm_until TEXT;"
              "ALTER TABLE blends ADD COLUMN Name TEXT; ALTER TABLE blends ADD COLUMN firm TEXT;"
              "ALTER TABLE deliveries ADD COLUMN firm TEXT; UPDATE solves SET tidy = 'very', firm_until = 'May'");
        expectSameProject(load(file), before);
        EXPECT_THAT([&] { save(file, before); }, testing::ThrowsMessage<Error>(HasSubstr("would empty the column")));
        EXPECT_THAT(answer(file, "SELECT DISTINCT tidy FROM solves"), testing::ElementsAre("very"));
        alter("UPDATE solves SET tidy = NULL, firm_until = NULL");
        save(file, withFirmRecords(before));
        expectSameProject(load(file), withFirmRecords(before));
        EXPECT_THAT(answer(file, "SELECT c.name FROM sqlite_master t, pragma_table_info(t.name) c "
                                 "WHERE c.name LIKE '%own' ORDER BY 1"),
                    testing::ElementsAre("firm_own", "firm_own", "firm_until_own", "name_own", "tidy_own"));
        EXPECT_THAT(answer(file,
                           "SELECT printf('%g %d %s %d %d', firm_until, tidy, name, b.firm, d.firm) FROM solves s "
                           "JOIN blends b ON b.solve_id = s.id JOIN deliveries d ON d.solve_id = s.id WHERE tidy"),
                    testing::ElementsAre("24 1 17 1 1"));
    }
}

TEST_F(Storage, LayoutOneIsMigratedAtTheNextSave) {
    fs::copy(fixture("layout1.blendwright"), file);
    Project grown = withLogistics(load(file));
    EXPECT_EQ(io::readFile(file), io::readFile(fixture("layout1.blendwright")));
    grown.entries[1].scenario = std::make_shared<const plant::Scenario>(everyField());
    save(file, grown);
    expectSameProject(load(file), grown);
    EXPECT_EQ(Database::copyOf(file).integer("PRAGMA user_version"), layoutVersion());
    EXPECT_THAT(
        answer(file,
               "SELECT printf('%s %g %g %g %s', trade, t.quantity, cost_shortfall, cost_trades, `order`) FROM solves s "
               "JOIN solve_trades t ON t.solve_id = s.id JOIN blends b ON b.solve_id = s.id WHERE tank IS NULL"),
        testing::ElementsAre("Cargo 7.5 6 -2 O"));
}

TEST_F(Storage, WhatAUserAddedUnderANameOfLayoutTwoIsKept) {
    fs::copy(fixture("layout1.blendwright"), file);
    const Project before = load(file);
    alter("CREATE TABLE Trades (desk); INSERT INTO Trades VALUES ('mine'); CREATE TABLE trades_own (x);"
          "CREATE VIEW outlets AS SELECT desk FROM Trades; CREATE VIEW desks AS SELECT desk FROM Trades;"
          "CREATE INDEX order_direct ON orders (name);"
          "ALTER TABLE orders ADD COLUMN price TEXT; UPDATE orders SET price = 'ask'");
    expectSameProject(load(file), before);
    EXPECT_THAT([&] { save(file, before); }, testing::ThrowsMessage<Error>(HasSubstr("would empty the column price")));
    alter("UPDATE orders SET price = NULL");
    save(file, before);
    EXPECT_THAT(answer(file, "SELECT desk FROM trades_own_own"), testing::ElementsAre("mine"));
    EXPECT_THAT(
        answer(file, "SELECT type FROM sqlite_master WHERE name IN ('outlets_own', 'order_direct_own') ORDER BY 1"),
        testing::ElementsAre("index", "view"));
    EXPECT_THAT(answer(file, "SELECT sql FROM sqlite_master WHERE type = 'view'"),
                testing::Each(HasSubstr("trades_own_own")));
}

TEST_F(Storage, ANewColumnNeedsANewLayout) {
    save(file, project);
    const std::string columns =
        "SELECT t.name || '.' || c.name FROM sqlite_master t, pragma_table_info(t.name) c ORDER BY 1";
    EXPECT_EQ(answer(file, columns),
              answer(fixture("layout" + std::to_string(layoutVersion()) + ".blendwright"), columns));
}

TEST_F(Storage, CanBeQueried) {
    save(file, history(everyField()));
    EXPECT_THAT(answer(file, "SELECT printf('%s %s %g %g', label, component, c.quantity, cost_total) FROM solves s "
                             "JOIN blends b ON b.solve_id = s.id JOIN blend_components c ON c.blend_id = b.id"),
                testing::ElementsAre("Found C1 2 127.5", "Found C2 3 127.5"));
    EXPECT_THAT(answer(file, "SELECT printf('%d %d', (SELECT count(*) FROM inputs), (SELECT count(*) FROM trace))"),
                testing::ElementsAre("2 2"));
    EXPECT_THAT(answer(file, "PRAGMA foreign_key_check"), testing::IsEmpty());
}

TEST_F(Storage, KeepsAUsersOwnTablesAndReadsTheirChanges) {
    save(file, project);
    alter("CREATE TABLE notes (text); INSERT INTO notes VALUES ('mine'); UPDATE orders SET quantity = 77");
    EXPECT_EQ(load(file).currentEntry().scenario->orders[0].quantity, 77);
    save(file, project);
    EXPECT_THAT(answer(file, "SELECT text FROM notes"), testing::ElementsAre("mine"));
}

TEST_F(Storage, WritingAScenarioReplacesOnlyTheCurrentOne) {
    save(file, project);
    const plant::Scenario other{.name = "Other", .horizon = 5};
    writeScenario(file, other);
    project.entries[1].scenario = std::make_shared<const plant::Scenario>(other);
    expectSameProject(load(file), project);
}

TEST_F(Storage, NeitherReadsNorOverwritesANewerLayout) {
    save(file, project);
    alter("PRAGMA user_version = 999");
    const std::string before = io::readFile(file);
    expectRefusal(Kind::Newer, "update Blendwright");
    EXPECT_THROW(save(file, project), Error);
    EXPECT_EQ(io::readFile(file), before);
}

TEST_F(Storage, RefusesWhatIsNoProject) {
    EXPECT_THAT([&] { readScenario(file); }, testing::ThrowsMessage<io::InputError>(HasSubstr("No such file")));
    for (const std::string& bytes : {std::string(), std::string(2000, 'x')}) {
        io::writeFile(file, bytes);
        expectRefusal(Kind::NotAProject, "not a Blendwright project");
    }
    EXPECT_THROW(writeScenario(file, {}), io::OutputError);
}

TEST_F(Storage, NamesWhatIsDamaged) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"UPDATE orders SET due = 'soon'", "column due of table orders"},
        {"DELETE FROM components", "of table components is missing"},
        {"DROP TABLE tanks", "tanks"},
        {"UPDATE scenarios SET parent_id = id", "parent"},
        {"DELETE FROM scenarios", "no scenario"},
        {"UPDATE solves SET result_json = '{'", "solve 3"},
        {"UPDATE properties SET rule = 'magic'", "magic"}};
    for (const auto& [sql, cause] : faults) {
        save(file, project);
        alter(sql);
        expectRefusal(Kind::Damaged, cause);
        fs::remove(file);
    }
    save(file, project);
    fs::resize_file(file, fs::file_size(file) / 2);
    expectRefusal(Kind::Damaged, "damaged");
}

TEST_F(Storage, RandomDamageIsReadOrRefused) {
    save(file, project);
    const std::string whole = io::readFile(file);
    std::mt19937 random(1); // NOLINT(cert-msc*)
    int refused = 0;
    for (int trial = 0; trial < 100; ++trial) {
        std::string bytes = whole;
        for (int flip = 0; flip < 20; ++flip) {
            bytes[random() % bytes.size()] = static_cast<char>(random());
        }
        io::writeFile(file, bytes);
        try {
            EXPECT_FALSE(load(file).entries.empty());
        } catch (const Error&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, 0);
}

TEST_F(Storage, AKillAtAnyMomentOfSavingLeavesTheOldOrTheNew) {
    const Project other = projectOf({.name = "Other", .horizon = 5});
    const auto began = std::chrono::steady_clock::now();
    save(file, other);
    save(file, project);
    const auto twoSaves = std::chrono::steady_clock::now() - began;
    std::mt19937 random(1); // NOLINT(cert-msc*)
    int others = 0;
    for (int trial = 0; trial < 100; ++trial) {
        {
            const os::Fork saver([&] {
                while (true) {
                    save(file, other);
                    save(file, project);
                }
            });
            std::this_thread::sleep_for(twoSaves * std::uniform_real_distribution(0.0, 2.0)(random));
        } // kills it
        const Project found = load(file);
        others += found.entries.size() == 1 ? 1 : 0;
        expectSameProject(found, found.entries.size() == 1 ? other : project);
    }
    EXPECT_GT(others, 0);
}

TEST_F(Storage, AUsersViewsAndTriggersAreKeptButNeverRun) {
    save(file, project);
    alter("CREATE VIEW mine AS SELECT name FROM orders; "
          "CREATE TRIGGER guard BEFORE DELETE ON orders BEGIN SELECT raise(ABORT, 'no'); END");
    save(file, project);
    EXPECT_THAT(answer(file, "SELECT name FROM sqlite_master WHERE type IN ('view', 'trigger') ORDER BY 1"),
                testing::ElementsAre("guard", "mine"));
    alter("DROP TABLE project; CREATE VIEW project AS WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n FROM r) "
          "SELECT max(n) AS current_scenario_id FROM r");
    expectRefusal(Kind::Damaged, "damaged");
}

TEST_F(Storage, RefusesAFilePastTheLimit) {
    save(file, project);
    fs::resize_file(file, std::uintmax_t{1} << 30U);
    EXPECT_THAT([&] { load(file); }, testing::ThrowsMessage<Error>(HasSubstr("the limit is 512 MiB")));
}

TEST_F(Storage, AFullDiskLeavesTheOldFileWhole) {
    save(file, project);
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit full{10000, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &full);
    std::string message;
    try {
        save(file, projectOf({}));
    } catch (const Error& error) {
        message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    static_cast<void>(std::signal(SIGXFSZ, handler));
    EXPECT_THAT(message, HasSubstr("cannot write"));
    expectSameProject(load(file), project);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

} // namespace
} // namespace blendwright::store::test
