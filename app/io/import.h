#pragma once

#include "io/files.h"
#include "io/read_options.h"
#include "io/schema/schema.h"

#include <map>

// Brings one table into a scenario from a CSV file, a workbook or the clipboard.
namespace blendwright::io {

struct ImportSource {
    std::string name; ///< what messages call it
    std::string bytes;
    Path path; ///< empty for the clipboard

    /// Throws InputError.
    static ImportSource file(const Path& path) { return {path.string(), readFile(path), path}; }
};

enum class ImportMode {
    Replace, ///< the table becomes these rows; a row that keeps its name keeps its supply, specs and the like
    Append,  ///< a name that is already there is a problem
    Update,  ///< a row that is already there takes the cells that are filled in; the others are added
};

/// Whatever is left empty is worked out, and the preview says how.
struct ImportOptions {
    ImportMode mode = ImportMode::Replace;
    ReadOptions read;
    std::string sheet;
    std::optional<std::size_t> headerRow; ///< from 1, as a spreadsheet counts
    /// From a header's text to a field's key, or to "" to leave that column out. Headers that the source does not
    /// have are passed over, so a remembered mapping can always be given.
    std::map<std::string, std::string> mapping;
    /// An update by a file that was once appended. Rows with no names get those that they were given then.
    bool repeatsAppend = false;
};

/// What a column can be mapped to.
struct ImportField {
    std::string key;
    std::string title;
    bool required = false;
};

struct ImportColumn {
    std::string header;
    std::string field;   ///< a key, or empty for a column that is left out
    bool joined = false; ///< it has no field, but is read as a part of another column's time
};

struct ImportRow {
    std::size_t number = 0;            ///< in the source, from 1
    std::vector<std::string> cells;    ///< as the source has them, one for each column
    std::vector<std::string> readings; ///< as they were understood; empty where there is no value
    std::vector<bool> converted;       ///< where the reading is another figure, as in another unit
};

struct ImportProblem {
    std::string text;                  ///< the source, sheet, row, column and cause
    std::optional<std::size_t> row;    ///< an ImportRow::number
    std::optional<std::size_t> column; ///< a place in `columns`
};

struct ImportPreview {
    std::vector<std::string> sheets; ///< empty for text
    std::string sheet;
    ReadOptions read;          ///< as given or worked out; a part that nothing depends on or settles stays empty
    std::size_t headerRow = 0; ///< from 1; 0 if the source could not be read
    bool transposed = false;   ///< `headerRow` and `rows` are the source's columns
    std::vector<ImportField> fields;
    std::vector<ImportColumn> columns;
    std::vector<ImportRow> rows;
    std::vector<ImportProblem> problems;
    std::vector<std::string> notes; ///< guesses made, and rows and columns left out

    /// The scenario after the import. Present exactly when there are no problems, so nothing is imported by half.
    std::optional<plant::Scenario> scenario;
    std::size_t added = 0;
    std::size_t updated = 0;
    std::size_t removed = 0;
};

/// Reads the source and tries the import. What is wrong comes back as problems and is not thrown.
/// Specs, recipe limits and tanks' analyses may come as a matrix or a row each. Components may bring their qualities,
/// grades their specs, and certified tanks their analyses.
ImportPreview previewImport(const ImportSource& source, const plant::Scenario& scenario, schema::TableId id,
                            const ImportOptions& options = {});

/// The table that the source's headers fit best; orders if none does.
schema::TableId guessTable(const ImportSource& source, const plant::Scenario& scenario);

} // namespace blendwright::io
