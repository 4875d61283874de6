#include "io/readings.h"

#include "io/spreadsheet/csv_reader.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/tables/header.h"
#include "io/text/encoding.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "io/text/units.h"
#include "plant/lookup.h"
#include "plant/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace blendwright::io {
namespace {

std::string spellingKey(const std::string& text) {
    std::string key = wordKey(text);
    if (const std::size_t at = key.find("sulph"); at != std::string::npos) {
        key.replace(at, 5, "sulf");
    }
    return key;
}

/// Knows names however they are spaced, dashed or capitalised, as long as only one fits.
class LooseNames {
public:
    explicit LooseNames(std::vector<std::string> names) : names_(std::move(names)) {
        for (std::size_t place = 0; place < names_.size(); ++place) {
            byName_.emplace(nameKey(names_[place]), place);
            byWord_.emplace(spellingKey(names_[place]), place);
        }
    }

    [[nodiscard]] std::optional<std::size_t> find(const std::string& text) const {
        constexpr std::size_t longest = 200;
        if (text.empty() || text.size() > longest) {
            return std::nullopt;
        }
        if (const std::string key = nameKey(text); byName_.count(key) == 1) {
            return byName_.find(key)->second;
        }
        // A level of 10.1 is not the tank 101.
        const std::string key = spellingKey(text);
        const bool isFigure = key.find_first_not_of("0123456789") == std::string::npos;
        return !isFigure && byWord_.count(key) == 1 ? std::optional(byWord_.find(key)->second) : std::nullopt;
    }
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

private:
    std::vector<std::string> names_;
    std::multimap<std::string, std::size_t> byName_;
    std::multimap<std::string, std::size_t> byWord_;
};

LooseNames stocksOf(const plant::Scenario& scenario) {
    std::vector<std::string> names = plant::namesOf(scenario.components);
    std::ranges::copy(plant::namesOf(scenario.tanks), std::back_inserter(names));
    return LooseNames(std::move(names));
}

std::string withLikelyName(const std::string& text, const LooseNames& known) {
    const auto like = plant::closestName(text, known.names());
    return plant::inQuotes(text) + (like ? fmt::format(" (is it {}?)", *like) : "");
}

bool isFigureCell(const SheetCell& cell) {
    return cell.kind != SheetCell::Kind::Date && parseWrittenNumber(cell.shown()).readable();
}

bool isBareFigure(const SheetCell& cell) {
    return isFigureCell(cell) && parseWrittenNumber(cell.shown()).label.empty();
}

bool meansNoReading(const SheetCell& cell) {
    const std::string key = wordKey(cell.shown());
    return cell.kind != SheetCell::Kind::Error && (key.empty() || key == "na" || key == "none" || key == "null");
}

/// A line of a message, such as "TK-101: 78.2", becomes a name and a figure.
void partLines(Worksheet& sheet, const LooseNames& stocks) {
    constexpr std::size_t longestLine = 200;
    for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
        const std::string line = sheet.at(row, 0).text;
        if (sheet.filledIn(row) != 1 || line.size() > longestLine) {
            continue;
        }
        for (std::size_t gap = line.find_last_of(" :="); gap != std::string::npos && gap > 0;
             gap = line.find_last_of(" :=", gap - 1)) {
            const std::string name = line.substr(0, gap);
            const SheetCell figure = SheetCell::ofText(line.substr(gap + 1));
            const bool parts = stocks.find(name) && (isFigureCell(figure) || !stocks.find(line));
            if (parts || (isBareFigure(figure) && !stocks.find(line))) {
                sheet.rows[row] = {SheetCell::ofText(name), figure};
            }
            if (parts) {
                break;
            }
        }
    }
}

std::size_t stocksNamedIn(const Worksheet& sheet, const LooseNames& stocks) {
    std::size_t count = 0;
    for (const std::vector<SheetCell>& row : sheet.rows) {
        count += static_cast<std::size_t>(
            std::ranges::count_if(row, [&](const SheetCell& cell) { return stocks.find(cell.shown()).has_value(); }));
    }
    return count;
}

/// The sheets that name a stock. Throws if none does.
std::vector<Worksheet> sheetsOf(const ImportSource& source, const LooseNames& stocks) {
    std::vector<Worksheet> sheets;
    if (isWorkbook(source.bytes, source.name)) {
        WorkbookReader book(source.bytes, source.name);
        for (const std::string& name : book.sheetNames()) {
            sheets.push_back(book.sheet(name));
        }
    } else {
        sheets.push_back(parseCsv(decodeText(source.bytes, source.name).text, source.name, {}, [&](Worksheet sample) {
            partLines(sample, stocks);
            return stocksNamedIn(sample, stocks);
        }));
        partLines(sheets.back(), stocks);
    }
    std::erase_if(sheets, [&](const Worksheet& sheet) { return stocksNamedIn(sheet, stocks) == 0; });
    if (sheets.empty()) {
        throw InputError(fmt::format("{}: nothing in it is the name of a component or a tank, such as {}", source.name,
                                     plant::inQuotes(stocks.names().back())));
    }
    return sheets;
}

bool hasWordOf(const std::string& heading, std::initializer_list<std::string_view> words) {
    const std::string key = wordKey(heading);
    return std::ranges::any_of(words, [&](std::string_view word) { return key.find(word) != std::string::npos; });
}

bool unitsDiffer(const std::string& stated, const std::optional<std::string>& own) {
    return !stated.empty() && own && !own->empty() && unitKey(stated) != unitKey(*own) &&
           (wordKey(stated).empty() || wordKey(stated) != wordKey(*own)); // F is °F
}

/// The reading of one sheet.
class ReadingFinder {
public:
    ReadingFinder(Worksheet sheet, const plant::Scenario& scenario, const LooseNames& stocks, char decimalMark)
        : sheet_(std::move(sheet)), scenario_(scenario), stocks_(stocks),
          properties_(plant::namesOf(scenario.properties)), decimalMark_(decimalMark) {}

    FoundReadings gauges() {
        std::vector<std::size_t> named;
        for (std::size_t row = 0; row < sheet_.rows.size(); ++row) {
            if (stockIn(row)) {
                named.push_back(row);
            }
        }
        const std::size_t column = gaugeColumn(named);
        for (std::size_t row = 0; row < sheet_.rows.size(); ++row) {
            if (const auto stock = stockIn(row)) {
                take(stock->place, nullptr, sheet_.at(row, column));
            } else if (isBareFigure(sheet_.at(row, column))) {
                noteStranger(row);
            }
        }
        return finish();
    }

    FoundReadings analyses() {
        std::optional<std::size_t> header;
        for (std::size_t row = 0; row < sheet_.rows.size(); ++row) {
            const auto stock = stockIn(row);
            const auto property = propertyIn(row);
            if (stock && property) {
                takeResult(row, *stock, *property);
            } else if (property && !hasFigure(row)) {
                header = row;
            } else if (stock && header) {
                takeSample(row, *stock, *header);
            } else if (stock && hasFigure(row)) {
                noteUnknownProperty(sheet_.at(row, stock->column + 1).shown());
            } else if ((header || property) && hasFigure(row)) {
                noteStranger(row);
            }
        }
        return finish();
    }

private:
    struct Mention {
        std::size_t place;
        std::size_t column;
    };

    /// A name that is a figure counts only where the row begins.
    [[nodiscard]] std::optional<Mention> stockIn(std::size_t row) const {
        bool first = true;
        for (std::size_t column = 0; column < sheet_.rows[row].size(); ++column) {
            const SheetCell& cell = sheet_.at(row, column);
            if (const auto place = stocks_.find(cell.shown()); place && (first || !isBareFigure(cell))) {
                return Mention{*place, column};
            }
            first = first && cell.empty();
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<std::size_t> propertyCalled(const std::string& heading) const {
        const auto whole = properties_.find(heading);
        return whole ? whole : properties_.find(tables::splitUnit(heading).first);
    }

    [[nodiscard]] std::optional<Mention> propertyIn(std::size_t row) const {
        for (std::size_t column = 0; column < sheet_.rows[row].size(); ++column) {
            if (const auto place = propertyCalled(sheet_.at(row, column).shown())) {
                return Mention{*place, column};
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] bool hasFigure(std::size_t row) const { return std::ranges::any_of(sheet_.rows[row], isBareFigure); }

    /// The nearest text above a row of figures.
    [[nodiscard]] std::string headingAbove(std::size_t row, std::size_t column) const {
        while (row-- > 0) {
            if (!sheet_.at(row, column).empty() && !hasFigure(row) && !stockIn(row)) {
                return sheet_.at(row, column).shown();
            }
        }
        return {};
    }

    /// How much a heading sounds like a gauge. Below 0, it is something else.
    [[nodiscard]] int gaugeLikeness(const std::string& heading) const {
        const auto [title, unit] = tables::splitUnit(heading);
        const bool bracketed = heading.ends_with(')') || heading.ends_with(']');
        if ((bracketed && unitsDiffer(unit, scenario_.quantityUnit)) || heading.find('%') != std::string::npos ||
            hasWordOf(title, {"min", "max", "capacity", "ullage", "room", "plan", "temp", "differ", "available"})) {
            return -1;
        }
        return (bracketed ? 4 : 0) + (hasWordOf(title, {"gauge", "gage", "reading", "actual", "measured"}) ? 3 : 0) +
               (hasWordOf(title, {"volume", "stock", "inventory", "quantity", "initial", "opening"}) ? 2 : 0) +
               (hasWordOf(title, {"level"}) ? 1 : 0);
    }

    std::size_t gaugeColumn(const std::vector<std::size_t>& rows) {
        std::map<std::size_t, std::string> headings;
        for (const std::size_t row : rows) {
            for (std::size_t column = stockIn(row).value().column + 1; column < sheet_.rows[row].size(); ++column) {
                const std::string label = parseWrittenNumber(sheet_.at(row, column).shown()).label;
                if (isFigureCell(sheet_.at(row, column)) && !headings.contains(column) &&
                    !unitsDiffer(label, scenario_.quantityUnit)) {
                    headings[column] = headingAbove(row, column);
                }
            }
        }
        std::multimap<int, std::size_t, std::greater<>> ranked;
        for (const auto& [column, heading] : headings) {
            ranked.emplace(gaugeLikeness(heading), column);
        }
        const std::string unit = scenario_.quantityUnit ? " in " + *scenario_.quantityUnit : "";
        if (ranked.empty() || ranked.begin()->first < 0) {
            throw InputError(fmt::format("{}: no column beside the names has levels{}", sheet_.source, unit));
        }
        if (ranked.count(ranked.begin()->first) > 1) {
            throw InputError(fmt::format("{}: several columns have figures; head the one with the levels{} \"Gauge\"",
                                         sheet_.source, unit));
        }
        if (ranked.size() > 1) {
            found_.notes.push_back(
                fmt::format("The gauges are from the column {}.", plant::inQuotes(headings[ranked.begin()->second])));
        }
        return ranked.begin()->second;
    }

    /// A row with one result: under a heading that says so, or else next after the property.
    void takeResult(std::size_t row, Mention stock, Mention property) {
        std::size_t chosen = std::max(stock.column, property.column) + 1;
        std::string unit;
        for (std::size_t column = 0; column < sheet_.rows[row].size(); ++column) {
            const std::string heading = wordKey(headingAbove(row, column));
            chosen = heading == "result" || heading == "value" ? column : chosen;
            unit = heading == "unit" || heading == "units" || heading == "uom" ? sheet_.at(row, column).shown() : unit;
        }
        takeProperty(stock.place, sheet_.at(row, property.column).shown(), unit, sheet_.at(row, chosen));
    }

    void takeSample(std::size_t row, Mention stock, std::size_t header) {
        for (std::size_t column = 0; column < sheet_.rows[row].size(); ++column) {
            const std::string heading = sheet_.at(header, column).shown();
            if (propertyCalled(heading)) {
                takeProperty(stock.place, heading, {}, sheet_.at(row, column));
            } else if (column != stock.column && !heading.empty() && isBareFigure(sheet_.at(row, column))) {
                noteUnknownProperty(heading);
            }
        }
    }

    void takeProperty(std::size_t stock, const std::string& heading, std::string unit, const SheetCell& cell) {
        const plant::Property& property = scenario_.properties[propertyCalled(heading).value()];
        if (unit.empty() && !properties_.find(heading)) {
            unit = tables::splitUnit(heading).second;
        }
        if (meansNoReading(cell)) {
            return;
        }
        if (property.isDerived()) {
            leftOut_.insert(property.name + ", which is worked out from other properties");
        } else if (unitsDiffer(unit, property.unit)) {
            leftOut_.insert(fmt::format("{}, which is in {} and not {}", property.name, unit, *property.unit));
        } else if (stock >= scenario_.components.size() && !scenario_.certifiesTanks()) {
            leftOut_.insert("the product tanks, which this scenario does not certify");
        } else {
            take(stock, &property, cell);
        }
    }

    void take(std::size_t stock, const plant::Property* property, const SheetCell& cell) {
        if (meansNoReading(cell)) {
            return;
        }
        FoundReading reading{stock, property != nullptr ? property->name : "", cell.shown()};
        if (cell.kind == SheetCell::Kind::Number) {
            reading.value = cell.number;
        } else {
            clues_.add(reading.text);
        }
        const auto [earlier, isNew] = places_.try_emplace({stock, reading.property}, found_.readings.size());
        if (isNew) {
            found_.readings.push_back(std::move(reading));
        } else if (FoundReading& first = found_.readings[earlier->second]; first.text != reading.text) {
            first = {stock, reading.property, first.text + " or " + reading.text}; // no figure, until someone chooses
        }
    }

    void noteStranger(std::size_t row) {
        const std::string name = std::ranges::find(sheet_.rows[row], false, &SheetCell::empty)->shown();
        strangers_.insert(withLikelyName(name, stocks_));
    }

    void noteUnknownProperty(const std::string& heading) {
        leftOut_.insert(withLikelyName(heading, properties_) + ", which is no property");
    }

    FoundReadings finish() {
        const bool comma = clues_.mark().value_or(decimalMark_) == ',';
        for (FoundReading& reading : found_.readings) {
            const plant::Property* property = plant::findNamed(scenario_.properties, reading.property);
            const auto& unit = property != nullptr ? property->unit : scenario_.quantityUnit;
            const WrittenNumber number = parseWrittenNumber(reading.text);
            if (!reading.value && (number.label.empty() || unitKey(number.label) == unitKey(unit.value_or(""))) &&
                !(number.ambiguous() && clues_.conflict())) {
                reading.value = (comma && number.withComma) || !number.withPoint ? number.withComma : number.withPoint;
            }
        }
        if (!strangers_.empty()) {
            found_.notes.push_back(fmt::format("Left out, as no component or tank is called so: {}.",
                                               plant::listed({strangers_.begin(), strangers_.end()})));
        }
        if (!leftOut_.empty()) {
            found_.notes.push_back(fmt::format("Left out: {}.", fmt::join(leftOut_, "; ")));
        }
        return std::move(found_);
    }

    Worksheet sheet_;
    const plant::Scenario& scenario_;
    const LooseNames& stocks_;
    LooseNames properties_;
    char decimalMark_;
    DecimalClues clues_;
    FoundReadings found_;
    std::map<std::pair<std::size_t, std::string>, std::size_t> places_;
    std::set<std::string> strangers_;
    std::set<std::string> leftOut_;
};

/// Of a workbook's sheets, the one with the most readings. If none has any, the first refusal is thrown.
template <class Read>
FoundReadings fromBestSheet(const std::vector<Worksheet>& sheets, Read read) {
    FoundReadings best;
    std::string chosen;
    std::string refusal;
    for (const Worksheet& sheet : sheets) {
        try {
            if (FoundReadings found = read(sheet); found.readings.size() > best.readings.size() || chosen.empty()) {
                best = std::move(found);
                chosen = sheet.source;
            }
        } catch (const InputError& error) {
            refusal = refusal.empty() ? error.what() : refusal;
        }
    }
    if (best.readings.empty() && !refusal.empty()) {
        throw InputError(refusal);
    }
    if (sheets.size() > 1) {
        best.notes.push_back(fmt::format("Only {} was read.", chosen));
    }
    return best;
}

} // namespace

FoundReadings findGauges(const ImportSource& source, const plant::Scenario& scenario, char decimalMark) {
    const LooseNames stocks = stocksOf(scenario);
    return fromBestSheet(sheetsOf(source, stocks), [&](const Worksheet& sheet) {
        return ReadingFinder(sheet, scenario, stocks, decimalMark).gauges();
    });
}

FoundReadings findAnalyses(const ImportSource& source, const plant::Scenario& scenario, char decimalMark) {
    const LooseNames stocks = stocksOf(scenario);
    return fromBestSheet(sheetsOf(source, stocks), [&](const Worksheet& sheet) {
        FoundReadings down = ReadingFinder(sheet, scenario, stocks, decimalMark).analyses();
        FoundReadings across = ReadingFinder(sheet.turned(), scenario, stocks, decimalMark).analyses();
        return across.readings.size() > down.readings.size() ? across : down;
    });
}

} // namespace blendwright::io
