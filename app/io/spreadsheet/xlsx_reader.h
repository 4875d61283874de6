#pragma once

#include "io/spreadsheet/number_format.h"

#include <memory>

namespace blendwright::io {

class XlsxPackage;

/// Spreadsheets keep 15 digits. A hidden sheet of this name holds the rest, for cells that have not been changed:
/// its columns are sheet, row, column (both from 0) and the number as text.
inline constexpr std::string_view exactFiguresSheet = "Exact figures";

/// Days from the day 0 of each of Excel's two epochs to 1970.
inline constexpr double serialOf1970 = 25569;
inline constexpr double macSerialOf1970 = 24107;

/// Whether the bytes are a workbook rather than text. For a kind that cannot be read, such as `.xls`, it throws an
/// InputError that says how to save it.
bool isWorkbook(std::string_view bytes, const std::string& source);

/// Reads the sheets of an `.xlsx` workbook, each when it is asked for. Throws InputError.
class WorkbookReader {
public:
    /// The bytes must outlive it.
    WorkbookReader(std::string_view bytes, const std::string& source);
    ~WorkbookReader();

    /// Of the worksheets that hold a user's data, hidden ones last.
    [[nodiscard]] std::vector<std::string> sheetNames() const;
    /// A merged cell's value is repeated down its first column.
    Worksheet sheet(const std::string& name);
    /// Throws unless every sheet is whole.
    void checkParts();

private:
    struct Entry {
        std::string name;
        std::string part;
        bool hidden;
    };
    class SheetBuilder;

    Worksheet parseSheet(const Entry& entry);
    void readStrings(const std::string& part);
    void readStyles(const std::string& part);

    std::string source_;
    std::unique_ptr<XlsxPackage> package_;
    std::vector<Entry> entries_;
    std::vector<std::string> strings_;
    std::vector<NumberFormat> styles_; ///< of each cell style
    Worksheet exactFigures_;
    double serialOf1970_ = serialOf1970;
    std::size_t bytesHeld_ = 0;
};

} // namespace blendwright::io
