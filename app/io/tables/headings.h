#pragma once

#include "io/tables/fields.h"

#include <unordered_map>

namespace blendwright::io::tables {

/// How sure a match of a header to a field is, least first.
enum class Match { None, Synonym, SameWords, Exact, Chosen };

/// What a column's heading says.
struct HeaderCell {
    std::string text;
    const Field* field = nullptr; ///< null for a column that is left out
    Match match = Match::None;
    std::string unit;                  ///< as the header states it
    const Field* rival = nullptr;      ///< a field that it names, but that another column has
    std::string owner{};               ///< that the column is for: Regular, under "Regular min"
    const Field* unitOf = nullptr;     ///< the field whose units a column such as "Rate unit" holds
    std::vector<std::string> nearby{}; ///< units of its sort that a title, a group header or a footnote states
    bool joined = false;               ///< it has no field of its own, but is read as a part of another column's time
};

/// Knows the ways in which people head a table's columns. The fields must outlive it.
class Headings {
public:
    Headings(const schema::Table& table, const std::vector<Field>& fields);

    /// The fields that we head just so. There may be several, as when a property is called "From".
    [[nodiscard]] std::vector<const Field*> spelt(const std::string& text) const;
    /// By its words, whatever their case and spacing, and wherever a unit or an owner's name stands among them.
    [[nodiscard]] const HeaderCell& meaningOf(const std::string& text) const;
    /// The same for the label of a row, which can only name a cell of the matrix: "RON" or "RVP max (psi)".
    [[nodiscard]] HeaderCell entryCalled(const std::string& text) const;

private:
    struct Spelling {
        const Field* field;
        Match match;
    };

    void addSpellings(const Field& field);
    void addSpelling(const std::string& words, const Field& field, Match match);
    [[nodiscard]] HeaderCell byKey(const std::string& key) const;
    [[nodiscard]] HeaderCell byOwnersKey(const std::string& key) const;
    [[nodiscard]] HeaderCell besideUnit(const std::string& text) const;
    [[nodiscard]] HeaderCell byWords(const std::string& text) const;
    [[nodiscard]] HeaderCell asUnitColumn(const std::string& key) const;
    [[nodiscard]] HeaderCell beforeBrackets(const std::string& text) const;
    [[nodiscard]] const Field* ownField(std::string_view key) const;

    const std::vector<Field>& fields_;
    std::unordered_map<std::string, std::vector<const Field*>> exact_;
    std::unordered_map<std::string, Spelling> loose_;
    std::unordered_map<std::string, const Field*> entries_;   ///< by name, and by the key of that
    std::vector<std::pair<std::string, std::string>> owners_; ///< keys and names, longest first
    const Field* ownersField_ = nullptr;                      ///< what a column under an owner's bare name holds
    mutable std::unordered_map<std::string, HeaderCell> known_;
};

/// "Quantity (kbbl)", "Quantity [kbbl]" or "Quantity, kbbl" as a title and a unit.
std::pair<std::string, std::string> splitUnit(const std::string& header);

/// The same for headings that differ in case, spacing, "minimum" for "min" or "sulphur" for "sulfur".
std::string headerKey(std::string_view text);

/// Whether it is a word such as Unit or UoM, which heads a column or a row of units.
bool headsUnits(std::string_view text);

} // namespace blendwright::io::tables
