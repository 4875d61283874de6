#pragma once

#include <string>
#include <vector>

// Grids of cells, as CSV files and workbooks hold them. Nothing here knows of scenarios.
namespace blendwright::io {

struct SheetCell {
    enum class Kind {
        Empty,
        Text,    ///< every cell of a CSV file that is not blank
        Number,  ///< `number`; `text` is the code that a format such as `000000` makes of it, if any
        Percent, ///< `number` is the fraction: 0.35 for what is shown as 35%
        Date,    ///< `number` is seconds since 1970
        Hours,   ///< `number`, from a cell shown as a time of day or a duration
        Error,   ///< `text` says what is wrong
    };
    Kind kind = Kind::Empty;
    double number = 0;
    std::string text;

    /// What a workbook's number format writes beside the figure.
    struct Marks {
        char sign = 0;           ///< before a positive number: '+', '-' or none
        bool percent = false;    ///< also as literal text, which does not scale: 10 under `0"%"` is shown as 10%
        bool clock = false;      ///< hours are shown as a time of day, not as a duration
        bool twelveHour = false; ///< and with AM or PM
        std::string unit{};      ///< literal text or a currency: "m3" under `#,##0 "m3"`, "$" under `[$$-409]0.00`
    };
    Marks marks{};
    bool struck = false;  ///< the whole cell is struck out
    bool amended = false; ///< a part of its text is struck out, and is not in `text`
    bool stale = false;   ///< it is the 0 of a formula, in a sheet where every formula gives 0
    bool merged = false;  ///< it repeats the cell above, with which it is merged

    /// Trims the text, and knows a spreadsheet's error values such as #N/A.
    static SheetCell ofText(std::string_view text);
    [[nodiscard]] bool empty() const { return kind == Kind::Empty; }
    /// About as a spreadsheet would show it.
    [[nodiscard]] std::string shown() const;
};

struct Worksheet {
    std::string source; ///< for messages: `orders.csv`, or `plant.xlsx, sheet "Orders"`
    std::vector<std::vector<SheetCell>> rows;
    char separator = 0;                    ///< of a CSV file
    bool transposed = false;               ///< `rows` holds the file's columns
    std::vector<std::size_t> hiddenRows{}; ///< rising

    /// An empty cell outside the grid.
    [[nodiscard]] const SheetCell& at(std::size_t row, std::size_t column) const;
    [[nodiscard]] std::size_t filledIn(std::size_t row) const;
    /// `orders.csv, row 4, column C`
    [[nodiscard]] std::string describe(std::size_t row, std::size_t column) const;
    [[nodiscard]] std::string describeRow(std::size_t row) const;
    /// The top left corner, turned so that a list of settings reads as a table of one row.
    [[nodiscard]] Worksheet turned() const;
    static constexpr std::size_t turnedCorner = 200;
};

/// "A" for 0, "AA" for 26.
std::string columnLetters(std::size_t column);

/// Puts quotes round text that `SheetCell::ofText` would otherwise change, and `unprotect` takes them off.
std::string protect(const std::string& text);
std::string unprotect(const std::string& text);

} // namespace blendwright::io
