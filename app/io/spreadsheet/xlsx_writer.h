#pragma once

#include "io/spreadsheet/csv_writer.h"

#include <xlsxwriter.h>

#include <filesystem>
#include <map>
#include <tuple>

namespace blendwright::io {

struct CellStyle {
    enum class Look { Plain, Title, Header, Label, Note, Warning };
    Look look = Look::Plain;
    std::string numberFormat; ///< empty for General; "@" keeps whatever is typed as text
    bool right = false;
    bool left = false;

    bool operator<(const CellStyle& other) const {
        return std::tie(look, numberFormat, right, left) <
               std::tie(other.look, other.numberFormat, other.right, other.left);
    }
};

inline const std::string dateFormat = "yyyy-mm-dd hh:mm";

/// Builds an `.xlsx` workbook. Text is always stored as text, never as a formula. Throws OutputError.
class WorkbookWriter {
public:
    WorkbookWriter();
    WorkbookWriter(const WorkbookWriter&) = delete;
    WorkbookWriter& operator=(const WorkbookWriter&) = delete;
    ~WorkbookWriter();

    lxw_workbook* book() { return book_; }
    /// Set to print in landscape, one page wide.
    lxw_worksheet* addSheet(const std::string& name);
    lxw_format* format(const CellStyle& style);
    void write(lxw_worksheet* sheet, std::size_t row, std::size_t column, const OutCell& cell,
               const CellStyle& style = {});

    /// A frozen header over the rows, with each column as wide as its cells, and in its style to the end.
    void writeTable(lxw_worksheet* sheet, const std::vector<std::string>& headers, const std::vector<CellStyle>& styles,
                    const std::vector<OutRow>& rows);

    /// Adds the hidden sheet that keeps the digits past the fifteenth of the numbers written so far.
    void keepExactFigures();
    /// The bytes of the file.
    std::string finish();

private:
    std::filesystem::path folder_; ///< the library writes only to a file
    lxw_workbook* book_ = nullptr;
    std::map<CellStyle, lxw_format*> formats_;
    std::vector<OutRow> exactFigures_;
};

} // namespace blendwright::io
