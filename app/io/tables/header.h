#pragma once

#include "io/import.h"
#include "io/spreadsheet/worksheet.h"
#include "io/tables/headings.h"

namespace blendwright::io::tables {

struct Header {
    std::size_t row = 0; ///< the last of its rows
    std::vector<HeaderCell> columns;

    /// How many columns hold a field, leaving aside those of units.
    [[nodiscard]] std::size_t matches() const;
    /// The first, where several owners each have one.
    [[nodiscard]] std::optional<std::size_t> columnOf(const Field& field) const;
    [[nodiscard]] std::optional<std::size_t> columnWith(Field::Role role) const;
    /// Whether owners head its columns.
    [[nodiscard]] bool isSpread() const;
};

/// Finds the row, or up to three, that name a sheet's columns. The fields and the options must outlive it and its
/// headers.
class HeaderFinder {
public:
    HeaderFinder(const schema::Table& table, const std::vector<Field>& fields, const ImportOptions& options);

    [[nodiscard]] Header find(const Worksheet& sheet) const;
    /// How many fields the sheet's header names, whichever way up it is.
    [[nodiscard]] std::size_t fit(const Worksheet& sheet) const;
    [[nodiscard]] const Headings& headings() const { return headings_; }

private:
    [[nodiscard]] HeaderCell recognise(const std::string& text, const Header& sofar) const;
    [[nodiscard]] HeaderCell recogniseStack(const std::vector<std::string>& stack, const Header& sofar) const;
    [[nodiscard]] Header read(const Worksheet& sheet, std::size_t row, std::size_t depth) const;

    const schema::Table& table_;
    const std::vector<Field>& fields_;
    const ImportOptions& options_;
    Headings headings_;
};

} // namespace blendwright::io::tables
