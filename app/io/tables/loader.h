#pragma once

#include "io/tables/cell_reader.h"
#include "plant/validation.h"

#include <list>

namespace blendwright::io::tables {

/// Finds a row by its name, or by one that differs only in case or spacing.
class NameFinder {
public:
    NameFinder(const plant::Scenario& scenario, schema::TableId table);
    [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const;
    /// The name as its table spells it, or as given if there is none.
    [[nodiscard]] std::string spelling(const std::string& name) const;
    [[nodiscard]] const schema::Names& names() const { return names_; }

private:
    schema::Names names_;
    std::map<std::string, std::size_t> exact_;
    std::map<std::string, std::optional<std::size_t>> loose_; ///< absent where two names are that alike
};

/// Puts sheets into a scenario, and remembers which cell each value came from.
class Loader {
public:
    /// What became of one sheet.
    struct Loaded {
        const schema::Table* table;
        std::vector<Field> fields;
        TableLayout layout;
        ReadOptions settled;
        std::vector<std::vector<schema::Value>> values; ///< for each row of the layout, by column
        std::size_t added = 0;
        std::size_t updated = 0; ///< the rows that changed; known once the references are resolved
        std::size_t removed = 0;
        std::vector<std::pair<schema::Row, schema::Row>> kept{}; ///< rows that were there, and where they now are
        std::map<std::string, std::ptrdiff_t> tankResults{};     ///< how many it gives for each tank, by the name's key
    };

    /// For a whole scenario.
    Loader() { findings_.wholeScenario = true; }
    /// For an import into this one.
    explicit Loader(plant::Scenario scenario);

    const Loaded& load(Worksheet sheet, const schema::Table& table, const ImportOptions& options,
                       std::optional<char> usualMark = {});
    /// Looks up the names that cells refer to. Call it after the last sheet.
    void resolveReferences();

    /// A problem of the scenario at the cell that caused it, if one did.
    [[nodiscard]] std::optional<ImportProblem> atCell(const plant::Problem& problem) const;
    /// The same with as much of a place as is known: a cell, a row, or else `source`.
    [[nodiscard]] std::string describe(const plant::Problem& problem, const std::string& source) const;
    /// Whether it only follows from a cell or a sheet that could not be read.
    [[nodiscard]] bool isEcho(const plant::Problem& problem) const;

    plant::Scenario& scenario() { return scenario_; }
    Findings& findings() { return findings_; }

private:
    struct Origin {
        const TableLayout* layout;
        std::size_t row;
        std::optional<std::size_t> column;
        bool failed = false;
    };
    class SheetLoad;

    void checkNothingWasMissed(const Loaded& loaded);

    plant::Scenario scenario_;
    std::optional<plant::Scenario> original_; ///< as it was before an import
    Findings findings_;
    std::list<Loaded> loaded_;
    std::map<std::string, Origin> origins_; ///< by `keyOf` a place
    std::vector<std::pair<schema::Cell, std::string>> references_;
};

/// A place as one string, and the same for a row of the schema.
std::string keyOf(const plant::Place& place);
plant::Place placeOf(const plant::Scenario& scenario, const schema::Row& row);

} // namespace blendwright::io::tables
