#include "examples.h"

#include "io/schema/cells.h"

namespace blendwright::store::test {
namespace {

using namespace io::schema;

Value exampleValue(const Column& column, int number) {
    const std::string text = "Бензин '; DROP TABLE orders; -- " + std::to_string(number);
    switch (column.type) {
    case Type::Number:
        return number / 7.0;
    case Type::Choice:
        return std::string(column.choices.back());
    case Type::Boolean:
        return number % 2 == 0;
    case Type::References:
        return Names{text, "a, b"};
    default:
        return text;
    }
}

void fillRow(plant::Scenario& scenario, const Row& row, int& number) {
    for (std::size_t column = 0; column < table(row.table).columns.size(); ++column) {
        set(scenario, {row, column}, exampleValue(table(row.table).columns[column], ++number));
    }
    for (const TableId owned : ownedBy(row.table)) {
        fillRow(scenario, append(scenario, owned, row), number);
        fillRow(scenario, append(scenario, owned, row), number);
    }
}

} // namespace

plant::Scenario everyField() {
    plant::Scenario scenario;
    int number = 0;
    fillRow(scenario, root, number);
    return scenario;
}

Project history(const plant::Scenario& scenario) {
    Project project = projectOf(scenario);
    const Snapshot base = project.entries[0].scenario;
    plant::Scenario branch = scenario;
    branch.name = "Branch";
    branch.horizon = 99;

    Solve found{.id = 3, .label = "Found", .created = "2027-01-04T06:00:00Z", .inputs = base};
    found.options = {"nmdt", 30, 0.01, 2, std::numeric_limits<std::uint64_t>::max(), 12};
    found.result = {.status = plant::Status::Feasible,
                    .stoppedBy = plant::StoppedBy::Time,
                    .cost = plant::Cost{100, 20, 3, 4, 0.5},
                    .bound = 120,
                    .boundScope = plant::BoundScope::WithPins,
                    .seconds = 1.5,
                    .trace = {{0.5, 110, std::nullopt}, {1.5, 120, 127.5}}};
    found.result.schedule = {{{"B", "G", "T", 0, 1.0 / 3, {{"C1", 2}, {"C2", 3}}, true}}, {{"O", "T", 1, 2, 5}}};
    Solve none{.id = 4, .label = "None", .created = "2027-01-05T06:00:00Z", .origin = Origin::Imported, .inputs = base};
    none.result = {.status = plant::Status::Infeasible, .reasons = {{"Too little", {"C1"}}}};

    project.entries[0].solves = {std::make_shared<const Solve>(found), std::make_shared<const Solve>(none)};
    project.entries[0].currentSolve = 3;
    project.entries.push_back({.id = 2, .parent = 1, .scenario = std::make_shared<const plant::Scenario>(branch)});
    project.current = 2;
    return project;
}

Project withLogistics(Project project) {
    Solve traded{.id = 5, .label = "Traded", .created = "2027-01-06T06:00:00Z", .inputs = project.entries[0].scenario};
    traded.result = {.status = plant::Status::Feasible, .cost = plant::Cost{100, 20, 3, 4, 0.5, 6, -2}, .version = 2};
    traded.result.schedule.blends = {{.blender = "B", .grade = "G", .end = 2, .components = {{"C1", 2}}, .order = "O"}};
    traded.result.schedule.trades = {{"Cargo", 7.5}};
    project.entries[0].solves.push_back(std::make_shared<const Solve>(traded));
    return project;
}

Project withFirmRecords(Project project) {
    Solve kept{.id = 6, .label = "Kept", .created = "2027-01-07T06:00:00Z", .inputs = project.entries[0].scenario};
    kept.options = {.firmUntil = 24, .tidy = true};
    kept.result = {.status = plant::Status::Feasible, .cost = plant::Cost{100}};
    kept.result.schedule.blends = {
        {.blender = "B", .grade = "G", .tank = "T", .end = 2, .components = {{"C1", 2}}, .firm = true, .name = "17"}};
    kept.result.schedule.deliveries = {{.order = "O", .tank = "T", .start = 2, .end = 3, .quantity = 2, .firm = true}};
    project.entries[0].solves.push_back(std::make_shared<const Solve>(kept));
    return project;
}

Project withSourceFiles(Project project, const std::filesystem::path& folder) {
    plant::Scenario scenario = *project.currentEntry().scenario;
    scenario.sourceFiles = {{(folder / "in/заказы '; --.csv").string(),
                             "orders",
                             "append",
                             "May",
                             3,
                             "windows-1251",
                             "semicolon",
                             "comma",
                             "dmy",
                             true,
                             "0123456789abcdef",
                             {{"Menge", "quantity"}, {"Notes"}}},
                            {"/elsewhere/lab.xlsx", "quality"}};
    project.find(project.current)->scenario = std::make_shared<const plant::Scenario>(scenario);
    return project;
}

} // namespace blendwright::store::test
