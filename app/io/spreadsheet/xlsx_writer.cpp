#include "io/spreadsheet/xlsx_writer.h"

#include "io/files.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

namespace blendwright::io {
namespace {

void checkWritten(lxw_error error) {
    if (error != LXW_NO_ERROR) {
        throw OutputError(fmt::format("cannot write the workbook: {}", lxw_strerror(error)));
    }
}

bool survivesFifteenDigits(double value) {
    const std::string text = fmt::format("{:.15g}", value);
    double read = 0;
    std::from_chars(text.data(), text.data() + text.size(), read);
    return read == value;
}

/// Text such as _x0041_ would be read as an escape, unless its first character is itself escaped.
std::string withoutEscapes(const std::string& text) {
    std::string safe;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool escape = text.compare(i, 2, "_x") == 0 && i + 6 < text.size() && text[i + 6] == '_';
        safe += escape ? "_x005F_" : text.substr(i, 1);
    }
    return safe;
}

double widthOf(const OutCell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell)) {
        return static_cast<double>(displayWidth(*text));
    }
    if (const auto* number = std::get_if<double>(&cell)) {
        return static_cast<double>(fmt::format("{:.0f}", *number).size()) * 1.3 + 4;
    }
    return std::holds_alternative<plant::DateTime>(cell) ? 15 : 0;
}

void applyLook(lxw_format* format, CellStyle::Look look) {
    using Look = CellStyle::Look;
    if (look == Look::Title || look == Look::Header || look == Look::Label) {
        format_set_bold(format);
    }
    if (look == Look::Title) {
        format_set_font_size(format, 16);
        format_set_font_color(format, 0x1F3A5F);
    } else if (look == Look::Header) {
        format_set_font_color(format, 0xFFFFFF);
        format_set_bg_color(format, 0x1F3A5F);
        format_set_align(format, LXW_ALIGN_VERTICAL_CENTER);
        format_set_text_wrap(format);
    } else if (look == Look::Note) {
        format_set_font_color(format, 0x6B7280);
    } else if (look == Look::Warning) {
        format_set_font_color(format, 0x9C2A00);
        format_set_bg_color(format, 0xFDE8D7);
    }
}

} // namespace

WorkbookWriter::WorkbookWriter() : folder_(makeTemporaryFolder()) {
    book_ = workbook_new((folder_ / "workbook.xlsx").c_str());
    checkWritten(book_ != nullptr ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
}

WorkbookWriter::~WorkbookWriter() {
    lxw_workbook_free(book_);
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

lxw_worksheet* WorkbookWriter::addSheet(const std::string& name) {
    lxw_worksheet* sheet = workbook_add_worksheet(book_, name.c_str());
    checkWritten(sheet != nullptr ? LXW_NO_ERROR : LXW_ERROR_PARAMETER_VALIDATION);
    worksheet_set_landscape(sheet);
    worksheet_fit_to_pages(sheet, 1, 0);
    worksheet_set_footer(sheet, "&L&A&RPage &P of &N");
    return sheet;
}

lxw_format* WorkbookWriter::format(const CellStyle& style) {
    lxw_format*& known = formats_[style];
    if (known == nullptr) {
        known = workbook_add_format(book_);
        applyLook(known, style.look);
        if (!style.numberFormat.empty()) {
            format_set_num_format(known, style.numberFormat.c_str());
        }
        if (style.right || style.left) {
            format_set_align(known, style.right ? LXW_ALIGN_RIGHT : LXW_ALIGN_LEFT);
            format_set_indent(known, style.left ? 1 : 0);
        }
    }
    return known;
}

void WorkbookWriter::write(lxw_worksheet* sheet, std::size_t row, std::size_t column, const OutCell& cell,
                           const CellStyle& style) {
    const auto r = static_cast<lxw_row_t>(row);
    const auto c = static_cast<lxw_col_t>(column);
    if (const auto* text = std::get_if<std::string>(&cell)) {
        checkWritten(worksheet_write_string(sheet, r, c, withoutEscapes(*text).c_str(), format(style)));
    } else if (const auto* time = std::get_if<plant::DateTime>(&cell)) {
        checkWritten(worksheet_write_number(sheet, r, c, plant::toSeconds(*time) / 86400 + serialOf1970,
                                            format({style.look, dateFormat, style.right, style.left})));
    } else if (const auto* number = std::get_if<double>(&cell); number != nullptr && std::isfinite(*number)) {
        checkWritten(worksheet_write_number(sheet, r, c, *number, format(style)));
        if (!survivesFifteenDigits(*number)) {
            exactFigures_.push_back({std::string(sheet->name), static_cast<double>(row), static_cast<double>(column),
                                     fmt::format("{}", *number)});
        }
    }
}

void WorkbookWriter::writeTable(lxw_worksheet* sheet, const std::vector<std::string>& headers,
                                const std::vector<CellStyle>& styles, const std::vector<OutRow>& rows) {
    for (std::size_t c = 0; c < headers.size(); ++c) {

        // A long header has its unit on a second line.
        const std::size_t unit = headers[c].size() > 11 ? headers[c].rfind(" (") : std::string::npos;
        write(sheet, 0, c, headers[c], {CellStyle::Look::Header, {}, styles[c].right, !styles[c].right});
        double width =
            std::max(widthOf(headers[c].substr(0, unit)), widthOf(headers[c]) - widthOf(headers[c].substr(0, unit))) *
            1.1;
        for (std::size_t r = 0; r < rows.size(); ++r) {
            write(sheet, r + 1, c, rows[r][c], styles[c]);
            width = std::max(width, widthOf(rows[r][c]));
        }
        const auto column = static_cast<lxw_col_t>(c);
        worksheet_set_column(sheet, column, column, std::min(width, 90.0) + (styles[c].right ? 2.5 : 4),
                             format(styles[c]));
    }
    worksheet_set_row(sheet, 0, 34, nullptr);
    worksheet_freeze_panes(sheet, 1, 1);
    worksheet_repeat_rows(sheet, 0, 0);
}

void WorkbookWriter::keepExactFigures() {
    if (exactFigures_.empty()) {
        return;
    }
    lxw_worksheet* sheet = addSheet(std::string(exactFiguresSheet));
    writeTable(sheet, {"Sheet", "Row from 0", "Column from 0", "All its digits"}, std::vector<CellStyle>(4),
               std::exchange(exactFigures_, {}));
    worksheet_hide(sheet);
}

std::string WorkbookWriter::finish() {
    checkWritten(workbook_close(std::exchange(book_, nullptr)));
    std::string bytes = readFile(folder_ / "workbook.xlsx");
    // The library does not notice when its own temporary files run out of room.
    try {
        WorkbookReader written(bytes, "the workbook");
        written.checkParts();
    } catch (const InputError&) {
        throw OutputError("cannot write the workbook: it is too large, or there is no room for temporary files");
    }
    return bytes;
}

} // namespace blendwright::io
