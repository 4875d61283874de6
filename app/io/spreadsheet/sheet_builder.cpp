#include "io/spreadsheet/sheet_builder.h"

#include "io/error.h"
#include "io/limits.h"
#include "io/text/clocks.h"
#include "plant/calendar.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

namespace blendwright::io {

void SheetBuilder::charge(CellAddress at, std::size_t bytes) {
    bytesHeld_ += bytes;
    if (at.row >= mostRows || at.column >= mostColumns || bytesHeld_ > mostValues * sizeof(SheetCell)) {
        throw InputError(fmt::format("{}: the workbook is too large; the limits are {} rows, {} columns and {} cells",
                                     sheet_.describe(at.row, at.column), mostRows, mostColumns, mostValues));
    }
}

void SheetBuilder::place(CellAddress at, SheetCell cell, FontEffects font) {
    if (cell.empty()) {
        return;
    }
    charge(at, cell.text.size());
    sheet_.rows.resize(std::max(sheet_.rows.size(), at.row + 1));
    std::vector<SheetCell>& row = sheet_.rows[at.row];
    charge(at, (at.column < row.size() ? 1 : at.column + 1 - row.size()) * sizeof(SheetCell));
    row.resize(std::max(row.size(), at.column + 1));
    cell.struck = cell.struck || font.struck;
    row[at.column] = std::move(cell);
}

void SheetBuilder::placeText(CellAddress at, const RichText& text, FontEffects font) {
    std::size_t size = 0;
    for (const TextRun& run : text) {
        size += run.text.size() + 1;
    }
    SheetCell cell = cellOfRichText(text, font);
    // One long shared string in many cells takes far more time than it does file, even if little of it is kept.
    charge(cell.empty() ? CellAddress() : at, size - std::min(size, cell.text.size()));
    place(at, std::move(cell));
}

void SheetBuilder::markFormula(CellAddress at, Result result) {
    formulas_.emplace_back(at, result);
}

void SheetBuilder::merge(CellAddress first, std::size_t lastRow) {
    merges_.emplace_back(first, lastRow);
}

void SheetBuilder::hideRow(std::size_t row) {
    sheet_.hiddenRows.push_back(row);
}

Worksheet SheetBuilder::finish() {
    std::set<std::size_t> calculated;
    for (const auto& [at, result] : formulas_) {
        if (result == Result::Saved) {
            calculated.insert(at.column);
        }
    }
    for (const auto& [at, result] : formulas_) {
        if (result == Result::Missing || (result == Result::MaybeStandIn && !calculated.contains(at.column))) {
            place(at, {SheetCell::Kind::Error, 0,
                       "a formula with no saved value (open the workbook, recalculate it and save it again)"});
        }
    }
    // LibreOffice keeps the stand-ins of a file that it converts, and then nothing else gives them away.
    const auto givesZero = [&](const auto& formula) {
        const SheetCell& cell = sheet_.at(formula.first.row, formula.first.column);
        return cell.number == 0 && cell.kind != SheetCell::Kind::Empty && cell.kind != SheetCell::Kind::Text;
    };
    if (std::ranges::all_of(formulas_, givesZero)) {
        for (const auto& [at, result] : formulas_) {
            sheet_.rows[at.row][at.column].stale = result == Result::Saved;
        }
    }
    for (const auto& [first, lastRow] : merges_) {
        SheetCell value = sheet_.at(first.row, first.column);
        value.merged = true;
        for (std::size_t row = first.row + 1; !value.empty() && row <= lastRow && row < sheet_.rows.size(); ++row) {
            place({row, first.column}, value);
        }
    }
    std::ranges::sort(sheet_.hiddenRows);
    return std::move(sheet_);
}

std::optional<double> storedNumber(std::string_view text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() && std::isfinite(value) ? std::optional(value)
                                                                                            : std::nullopt;
}

SheetCell cellOfIsoTime(std::string_view text, const NumberFormat& format) {
    constexpr double secondsInDay = 86400;
    text = text.substr(0, text.find('Z'));
    const bool dated = text.size() >= 10 && text[4] == '-';
    const auto day = dated ? plant::parseIso(text.substr(0, 10)) : std::nullopt;
    std::string_view clock = text.substr(day ? 10 : 0);
    const bool negative = !day && clock.starts_with('-');
    clock.remove_prefix(negative || clock.starts_with('T') || clock.starts_with(' ') ? 1 : 0);
    const auto hours = day && clock.empty() ? std::optional(0.0) : parseDuration(clock);
    if (!hours) {
        return damagedCell();
    }
    double days = (negative ? -*hours : *hours) / 24;
    NumberFormat shown = format;
    if (day) {
        days += plant::toSeconds(*day) / secondsInDay + serialOf1970;
        // Excel takes 1900 for a leap year, so its days before March are one fewer.
        constexpr double firstOfMarch = 61;
        days -= days >= 1 && days < firstOfMarch ? 1 : 0;
        shown.kind = format.kind == SheetCell::Kind::Hours ? format.kind : SheetCell::Kind::Date;
    } else if (format.kind != SheetCell::Kind::Hours) {
        shown = {SheetCell::Kind::Hours, {.clock = !clock.starts_with('P')}};
    }
    return shown.cellOf(days);
}

SheetCell cellOfFlag(bool flag) {
    return SheetCell::ofText(flag ? "TRUE" : "FALSE");
}

SheetCell damagedCell() {
    return {SheetCell::Kind::Error, 0, "a damaged value"};
}

} // namespace blendwright::io
