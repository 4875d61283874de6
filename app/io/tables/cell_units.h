#pragma once

#include "io/tables/table_layout.h"
#include "io/text/units.h"

#include <set>

namespace blendwright::io::tables {

/// Works out which unit each figure of a sheet is in, from wherever that is stated, and how it comes to the scenario's.
class CellUnits {
public:
    /// Reports the columns whose headers have a unit that cannot be converted.
    CellUnits(const TableLayout& layout, const plant::Scenario& scenario, bool ignoreUnits, Findings& findings);

    struct Scale {
        Conversion conversion;
        bool ofMax = false; ///< it then is a fraction of the tank's max
    };
    /// `label` is what the cell has beside its digits. Throws BadCell.
    Scale scaleOf(std::size_t row, std::size_t column, const std::string& label);
    /// The scenario's unit for the cell; empty if it has none.
    [[nodiscard]] std::string wantedIn(std::size_t row, std::size_t column) const;

    /// Where amounts were converted, points out those that state no unit. Call it after the last cell.
    void noteUnstated();

private:
    /// The units that are stated for one figure, the nearest first.
    struct Statements {
        std::string label;
        std::string format;
        std::vector<std::string> firm; ///< by a column of units, the row's label and the header
        std::vector<std::string> nearby;
        auto operator<=>(const Statements&) const = default; // NOLINT(modernize-use-nullptr): a false alarm
    };
    struct Outcome {
        std::string stated; ///< empty if none is
        Scale scale;
        std::string note;
        bool open = false; ///< the scenario has no unit to convert it to
    };

    [[nodiscard]] std::string wantedOf(const Field& field) const;
    [[nodiscard]] std::vector<std::string> unitsInRow(std::size_t row, std::size_t column);
    [[nodiscard]] bool serves(std::size_t unitColumn, const std::string& unit, std::size_t column) const;
    [[nodiscard]] static UnitParts statedUnit(const Statements& statements, const Field& field,
                                              const std::string& wanted);
    [[nodiscard]] Outcome settle(const Statements& statements, const HeaderCell& heading,
                                 const std::string& wanted) const;
    [[nodiscard]] Outcome convert(UnitParts stated, const HeaderCell& heading, const std::string& wanted) const;

    const TableLayout& layout_;
    const plant::Scenario& scenario_;
    bool ignoreUnits_;
    Findings& findings_;
    std::set<std::size_t> refused_; ///< columns, each reported once at its header
    std::set<std::size_t> unstated_;
    bool convertedAmounts_ = false;
    std::map<std::pair<std::size_t, std::string>, std::string> openUnits_; ///< the first, where the scenario has none
    std::map<std::tuple<std::size_t, std::string, std::size_t>, bool> served_;
    std::map<std::tuple<std::size_t, const schema::Column*, std::string, Statements>, Outcome> outcomes_;
};

} // namespace blendwright::io::tables
