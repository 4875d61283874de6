#include "io/tables/sheet_choice.h"

#include "io/limits.h"
#include "io/spreadsheet/csv_reader.h"
#include "io/text/unicode.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io::tables {

std::size_t fitOfSheet(const Worksheet& sheet, const plant::Scenario& scenario, const schema::Table& table,
                       const ImportOptions& options) {
    const std::vector<Field> fields = readableFields(scenario, table);
    return HeaderFinder(table, fields, options).fit(sheet);
}

namespace {

class SheetChooser {
public:
    SheetChooser(WorkbookReader& book, const plant::Scenario& scenario, const schema::Table& table,
                 const ImportOptions& options, Findings& findings)
        : book_(book), scenario_(scenario), table_(table), options_(options), findings_(findings),
          names_(book.sheetNames()) {}

    std::string choose() {
        const auto named =
            std::ranges::find(names_, &table_, [](const std::string& name) { return tableCalled(name); });
        if (names_.size() == 1) {
            return names_.front();
        }
        if (named != names_.end() && !book_.isHidden(*named)) {
            noteRivalsOf(*named);
            return *named;
        }
        const bool hasNamed = named != names_.end();
        const Best shown = bestOf([&](const std::string& name) {
            return !book_.isHidden(name) && (!hasNamed || tableCalled(name) == nullptr);
        });
        // Only when nothing in view has the table's main columns is a hidden sheet looked at.
        const Best hidden = bestOf([&](const std::string& name) {
            return book_.isHidden(name) && shown.fit < neededFit() && (!hasNamed || name == *named);
        });
        const Best& best = hidden.fit > shown.fit || shown.names.empty() ? hidden : shown;
        const std::string source = book_.describe(best.names.front());
        if (best.names.size() > 1) {
            findings_.problems.push_back({fmt::format("{}: the sheets {} all look like {}; say which to read (--sheet)",
                                                      source, plant::listed(best.names), table_.key)});
        } else if (&best == &hidden) {
            findings_.notes.push_back(fmt::format(
                "{}: read as the {}, though it is hidden, since no sheet in view fits", source, table_.key));
        } else if (hasNamed) {
            findings_.notes.push_back(fmt::format("{}: read as the {}; the hidden sheet {} was left out", source,
                                                  table_.key, plant::inQuotes(*named)));
        } else {
            findings_.notes.push_back(
                fmt::format("{}: read as the {}; the other sheets were left out", source, table_.key));
        }
        return best.names.front();
    }

private:
    struct Best {
        std::vector<std::string> names;
        std::size_t fit = 0;
    };

    [[nodiscard]] std::size_t neededFit() const {
        const std::vector<Field> fields = readableFields(scenario_, table_);
        return static_cast<std::size_t>(
            std::clamp<std::ptrdiff_t>(std::ranges::count_if(fields, &Field::required), 2, 4));
    }

    std::size_t fitOf(const std::string& name) {
        return fitOfSheet(sheetOfWorkbook(book_, name, scenario_, table_, options_), scenario_, table_, options_);
    }

    template <class Test>
    Best bestOf(Test test) {
        Best best;
        for (const std::string& name : names_) {
            if (!test(name)) {
                continue;
            }
            const std::size_t fit = fitOf(name);
            if (fit > best.fit || best.names.empty()) {
                best = {{name}, fit};
            } else if (fit == best.fit && fit > 0) {
                best.names.push_back(name);
            }
        }
        return best;
    }

    /// The copy "Orders (2)" may well be the newer one.
    void noteRivalsOf(const std::string& chosen) {
        // A large workbook's other sheets could use up the limits on reading.
        const bool small = book_.fileSize() < mebibyte / 4;
        std::vector<std::string> rivals;
        for (const std::string& name : names_) {
            const schema::Table* other = tableCalled(name);
            if (name != chosen && !book_.isHidden(name) && (other == nullptr || other == &table_) &&
                (isCopyOf(name, table_) || (small && fitsQuietly(name)))) {
                rivals.push_back(plant::inQuotes(name));
            }
        }
        if (!rivals.empty()) {
            findings_.notes.push_back(
                fmt::format("{}: read as the {}, but {} may hold them too; to read another sheet, name it (--sheet)",
                            book_.describe(chosen), table_.key, plant::listed(rivals)));
        }
    }

    bool fitsQuietly(const std::string& name) {
        try {
            return fitOf(name) >= neededFit();
        } catch (const InputError&) {
            return false; // a fault in a sheet that is not read is no concern
        }
    }

    WorkbookReader& book_;
    const plant::Scenario& scenario_;
    const schema::Table& table_;
    const ImportOptions& options_;
    Findings& findings_;
    std::vector<std::string> names_;
};

} // namespace

bool isCopyOf(const std::string& name, const schema::Table& table) {
    std::string stem = name.substr(0, name.find_last_not_of("0123456789()_-. ") + 1);
    for (const std::string_view mark : {"Copy of ", " - Copy", " copy", "Kopie von "}) {
        if (const std::size_t at = stem.find(mark); at != std::string::npos) {
            stem.erase(at, mark.size());
        }
    }
    return tableCalled(name) == nullptr && tableCalled(stem) == &table;
}

std::string chooseSheet(WorkbookReader& book, const plant::Scenario& scenario, const schema::Table& table,
                        const ImportOptions& options, Findings& findings) {
    if (options.sheet.empty()) {
        return SheetChooser(book, scenario, table, options, findings).choose();
    }
    const std::vector<std::string> names = book.sheetNames();
    const auto asked =
        std::ranges::find(names, nameKey(options.sheet), [](const std::string& name) { return nameKey(name); });
    return asked != names.end() ? *asked : options.sheet;
}

Worksheet sheetOfWorkbook(WorkbookReader& book, const std::string& name, const plant::Scenario& scenario,
                          const schema::Table& table, const ImportOptions& options) {
    return splitWholeLines(book.sheet(name),
                           [&](const Worksheet& sheet) { return fitOfSheet(sheet, scenario, table, options); });
}

std::vector<std::pair<std::string, std::string>> sheetsOfScenario(const WorkbookReader& book, Findings& findings) {
    std::vector<std::pair<std::string, std::string>> sheets;
    for (const std::string& name : book.sheetNames()) {
        const schema::Table* table = book.isHidden(name) ? tableCalled(name) : nullptr;
        const auto inItsPlace = [&](const auto& sheet) {
            return table != nullptr && !book.isHidden(sheet.second) &&
                   (tableCalled(sheet.second) == table || isCopyOf(sheet.second, *table));
        };
        if (std::ranges::count_if(sheets, inItsPlace) == 1) {
            auto& [title, shown] = *std::ranges::find_if(sheets, inItsPlace);
            title = name;
            findings.notes.push_back(fmt::format("{}: read as the {}; the hidden sheet {} was left out",
                                                 book.describe(shown), table->key, plant::inQuotes(name)));
            continue;
        }
        if (table != nullptr &&
            !std::ranges::all_of(sheets, [](const auto& sheet) { return tableCalled(sheet.first) != nullptr; })) {
            findings.notes.push_back(
                fmt::format("{}: read as the {}, though it is hidden", book.describe(name), table->key));
        }
        sheets.emplace_back(name, name);
    }
    return sheets;
}

} // namespace blendwright::io::tables
