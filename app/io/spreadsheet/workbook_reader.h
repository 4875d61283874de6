#pragma once

#include "io/spreadsheet/workbook_file.h"

namespace blendwright::io {

/// Spreadsheets keep 15 digits. A hidden sheet of this name holds the rest, for cells that have not been changed:
/// its columns are sheet, row, column (both from 0) and the number as text.
inline constexpr std::string_view exactFiguresSheet = "Exact figures";

/// Whether the bytes are a workbook rather than text. For a kind that cannot be read, such as a web page that is
/// named `.xls`, it throws an InputError that says what it is.
bool isWorkbook(std::string_view bytes, const std::string& source);

/// Reads the sheets of an `.xlsx`, `.xls` or `.ods` workbook, each when it is asked for. Throws InputError.
class WorkbookReader {
public:
    /// The bytes must outlive it. They decide the format, whatever the file is called.
    WorkbookReader(std::string_view bytes, std::string source);

    /// Of the worksheets that hold a user's data, hidden ones last.
    [[nodiscard]] std::vector<std::string> sheetNames() const;
    [[nodiscard]] bool isHidden(const std::string& name) const;
    /// `plant.xlsx, sheet "Orders"`
    [[nodiscard]] std::string describe(const std::string& name) const;
    [[nodiscard]] std::size_t fileSize() const { return fileSize_; }

    /// A merged cell's value is repeated down its first column.
    Worksheet sheet(const std::string& name);
    /// Throws unless every sheet is whole.
    void checkParts();

private:
    Worksheet parseSheet(const SheetEntry& entry);

    std::string source_;
    std::size_t fileSize_;
    std::unique_ptr<WorkbookFile> file_;
    std::vector<SheetEntry> entries_;
    Worksheet exactFigures_;
    std::size_t bytesHeld_ = 0;
};

} // namespace blendwright::io
