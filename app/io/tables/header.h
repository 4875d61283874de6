#pragma once

#include "io/import.h"
#include "io/spreadsheet/worksheet.h"
#include "io/tables/fields.h"

#include <unordered_map>

namespace blendwright::io::tables {

/// How sure a match of a header to a field is, least first.
enum class Match { None, Synonym, SameWords, Exact, Chosen };

struct HeaderCell {
    std::string text;
    const Field* field = nullptr; ///< null for a column that is left out
    Match match = Match::None;
    std::string unit;             ///< as the header states it
    const Field* rival = nullptr; ///< a field that it names, but that another column has
};

struct Header {
    std::size_t row = 0; ///< the last of its rows
    std::vector<HeaderCell> columns;

    [[nodiscard]] std::size_t matches() const;
    [[nodiscard]] std::optional<std::size_t> columnOf(const Field& field) const;
};

/// Finds the row, or two, that name a sheet's columns. The fields and the options must outlive it and its headers.
class HeaderFinder {
public:
    HeaderFinder(const schema::Table& table, const std::vector<Field>& fields, const ImportOptions& options);

    [[nodiscard]] Header find(const Worksheet& sheet) const;
    /// How many fields the sheet's header names, whichever way up it is.
    [[nodiscard]] std::size_t fit(const Worksheet& sheet) const;

private:
    struct Spelling {
        const Field* field;
        Match match;
    };
    using Spellings = std::unordered_map<std::string, std::vector<Spelling>>;

    void addSpellings(const Field& field);
    [[nodiscard]] HeaderCell recognise(const std::string& text, const Header& sofar) const;
    [[nodiscard]] Header read(const Worksheet& sheet, std::size_t row, bool withRowAbove) const;

    const schema::Table& table_;
    const std::vector<Field>& fields_;
    const ImportOptions& options_;
    Spellings exact_;
    Spellings loose_;
};

/// "Quantity (kbbl)", "Quantity [kbbl]" or "Quantity, kbbl" as a title and a unit.
std::pair<std::string, std::string> splitUnit(const std::string& header);

} // namespace blendwright::io::tables
