#pragma once

#include "io/spreadsheet/number_format.h"
#include "io/spreadsheet/rich_text.h"

namespace blendwright::io {

/// From 0.
struct CellAddress {
    std::size_t row = 0;
    std::size_t column = 0;
};

struct StoredStyle {
    NumberFormat format;
    FontEffects font;
};

/// Gathers the cells of a workbook's sheet, whatever the file's format. Throws InputError past the limits.
class SheetBuilder {
public:
    /// `bytesHeld` counts for the whole workbook.
    SheetBuilder(std::string source, std::size_t& bytesHeld) : sheet_{std::move(source)}, bytesHeld_(bytesHeld) {}

    void place(CellAddress at, SheetCell cell, FontEffects font = {});
    void placeText(CellAddress at, const RichText& text, FontEffects font);

    /// Programs that write formulas without working them out save nothing for them, or a stand-in such as 0.
    enum class Result { Saved, Missing, MaybeStandIn };
    /// Says that the cell there has a formula. A stand-in is believed only if its column has a saved result.
    void markFormula(CellAddress at, Result result);

    /// Repeats the first cell down its column.
    void merge(CellAddress first, std::size_t lastRow);
    void hideRow(std::size_t row);

    Worksheet finish();

private:
    void charge(CellAddress at, std::size_t bytes);

    Worksheet sheet_;
    std::size_t& bytesHeld_;
    std::vector<std::pair<CellAddress, Result>> formulas_;
    std::vector<std::pair<CellAddress, std::size_t>> merges_;
};

/// A finite number as a program stores it.
std::optional<double> storedNumber(std::string_view text);
/// A date, a time of day or a duration in the forms of ISO 8601, which strict .xlsx and .ods files store.
SheetCell cellOfIsoTime(std::string_view text, const NumberFormat& format);
SheetCell cellOfFlag(bool flag);
SheetCell damagedCell();

} // namespace blendwright::io
