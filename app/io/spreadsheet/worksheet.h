#pragma once

#include <string>
#include <vector>

// Grids of cells, as CSV files and workbooks hold them. Nothing here knows of scenarios.
namespace blendwright::io {

struct SheetCell {
    enum class Kind {
        Empty,
        Text,    ///< every cell of a CSV file that is not blank
        Number,  ///< `number`
        Percent, ///< `number` is the fraction: 0.35 for what is shown as 35%
        Date,    ///< `number` is seconds since 1970
        Hours,   ///< `number`, from a cell shown as a time of day or a duration
        Error,   ///< `text` says what is wrong
    };
    Kind kind = Kind::Empty;
    double number = 0;
    std::string text;

    /// What a workbook's number format writes beside the figure, which only a change such as +10% depends on.
    struct Marks {
        char sign = 0;        ///< before a positive number: '+', '-' or none
        bool percent = false; ///< also as literal text, which does not scale: 10 under `0"%"` is shown as 10%
    };
    Marks marks{};

    /// Trims the text, and knows a spreadsheet's error values such as #N/A.
    static SheetCell ofText(std::string_view text);
    [[nodiscard]] bool empty() const { return kind == Kind::Empty; }
    /// About as a spreadsheet would show it.
    [[nodiscard]] std::string shown() const;
};

struct Worksheet {
    std::string source; ///< for messages: `orders.csv`, or `plant.xlsx, sheet "Orders"`
    std::vector<std::vector<SheetCell>> rows;
    char separator = 0;      ///< of a CSV file
    bool transposed = false; ///< `rows` holds the file's columns

    /// An empty cell outside the grid.
    [[nodiscard]] const SheetCell& at(std::size_t row, std::size_t column) const;
    [[nodiscard]] std::size_t filledIn(std::size_t row) const;
    /// `orders.csv, row 4, column C`
    [[nodiscard]] std::string describe(std::size_t row, std::size_t column) const;
    [[nodiscard]] std::string describeRow(std::size_t row) const;
    /// The top left corner, turned so that a list of settings reads as a table of one row.
    [[nodiscard]] Worksheet turned() const;
};

/// "A" for 0, "AA" for 26.
std::string columnLetters(std::size_t column);

/// Puts quotes round text that `SheetCell::ofText` would otherwise change, and `unprotect` takes them off.
std::string protect(const std::string& text);
std::string unprotect(const std::string& text);

} // namespace blendwright::io
