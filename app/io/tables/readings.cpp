#include "io/readings.h"

#include "io/spreadsheet/csv_reader.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/tables/headings.h"
#include "io/tables/units_around.h"
#include "io/text/encoding.h"
#include "io/text/numbers.h"
#include "io/text/phrases.h"
#include "io/text/unicode.h"
#include "io/text/units.h"
#include "io/text/worded_limits.h"
#include "plant/lookup.h"
#include "plant/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace blendwright::io {
namespace {

/// Knows names however they are spaced, dashed or capitalised, as long as only one fits.
class LooseNames {
public:
    explicit LooseNames(std::vector<std::string> names) : names_(std::move(names)) {
        for (std::size_t place = 0; place < names_.size(); ++place) {
            byName_.emplace(nameKey(names_[place]), place);
            byWord_.emplace(tables::headerKey(names_[place]), place);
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
        const std::string key = tables::headerKey(text);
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

/// The unit that the cell itself has, in its text or in its format.
std::string unitInCell(const SheetCell& cell) {
    if (cell.kind == SheetCell::Kind::Number) {
        return cell.marks.percent ? "%" : cell.marks.unit;
    }
    return parseWrittenNumber(cell.shown()).label;
}

bool meansNoReading(const SheetCell& cell) {
    return cell.kind != SheetCell::Kind::Error && meansNoResult(cell.shown());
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

/// The unit in the heading of a column of gauges. One in brackets or of a depth need not be known to rule it out.
std::string unitInHeading(const std::string& heading) {
    constexpr std::array<std::string_view, 10> depths{"mm",   "cm",   "m",      "ft",     "feet",
                                                      "ftin", "inch", "inches", "metres", "meters"};
    if (const std::vector<std::string> units = unitsMentionedIn(heading); !units.empty()) {
        return units.front();
    }
    const Phrase phrase(heading);
    for (const Phrase::Span span : phrase.spans()) {
        std::string text = phrase.textOf(span);
        const bool last = span.end == phrase.size();
        if (last && (sortOf(text) == Sort::Amount || std::ranges::find(depths, wordKey(text)) != depths.end())) {
            return text;
        }
    }
    return heading.ends_with(')') || heading.ends_with(']') ? tables::splitUnit(heading).second : "";
}

/// The reading of one sheet.
class ReadingFinder {
public:
    ReadingFinder(Worksheet sheet, const plant::Scenario& scenario, const LooseNames& stocks, char decimalMark)
        : sheet_(std::move(sheet)), scenario_(scenario), stocks_(stocks),
          fields_(tables::readableFields(scenario, schema::table(schema::TableId::TankQuality))),
          headings_(schema::table(schema::TableId::TankQuality), fields_), decimalMark_(decimalMark) {
        for (std::size_t row = 0; row < sheet_.rows.size(); ++row) {
            const bool wordy = sheet_.filledIn(row) > 0 && !hasFigure(row) && !stockIn(row);
            for (const SheetCell& cell : sheet_.rows[row]) {
                // A comma may have split a title.
                if (wordy && (sheet_.filledIn(row) == 1 || cell.text.find("s in ") != std::string::npos)) {
                    std::ranges::copy(unitsMentionedIn(cell.text), std::back_inserter(titleUnits_));
                }
            }
            wordy_.push_back(wordy);
        }
    }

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
                takeGauge(stock->place, row, column);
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
        constexpr std::size_t longest = 200;
        const tables::Field* field = heading.size() <= longest ? headings_.entryCalled(heading).field : nullptr;
        if (field == nullptr) {
            return std::nullopt;
        }
        return static_cast<std::size_t>(plant::findNamed(scenario_.properties, field->entry) -
                                        scenario_.properties.data());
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

    /// The texts that head a cell's column, the nearest first: "m3", "Volume".
    [[nodiscard]] std::vector<std::string> headingsAbove(std::size_t row, std::size_t column) const {
        constexpr std::size_t mostHeaderRows = 3;
        std::vector<std::string> texts;
        while (row-- > 0 && texts.size() < mostHeaderRows && (texts.empty() || wordy_[row])) {
            const std::string& text = sheet_.at(row, column).text;
            if (wordy_[row] && (!wordKey(text).empty() || hasUnitSign(text))) {
                texts.push_back(text);
            }
        }
        return texts;
    }

    /// From a column of units: that which is nearest after the figure, or else before it.
    [[nodiscard]] std::string unitInRow(std::size_t row, std::size_t column) const {
        const std::size_t width = sheet_.rows[row].size();
        for (std::size_t step = 1; step < width && column < width; ++step) {
            const std::size_t other = column + step < width ? column + step : width - 1 - step;
            const SheetCell& cell = sheet_.at(row, other);
            if (cell.kind != SheetCell::Kind::Text || isBareFigure(cell) || cell.text == "-") {
                continue;
            }
            const bool beside = other == column + 1 && (isPlainlyUnit(cell.text) || sortOf(cell.text) == Sort::Amount);
            if (beside ||
                (other + 1 == column && isPlainlyUnit(cell.text) && !isFigureCell(sheet_.at(row, other - 1))) ||
                std::ranges::any_of(headingsAbove(row, other), tables::headsUnits)) {
                return cell.text;
            }
        }
        return {};
    }

    /// Wherever it stands, the nearest first.
    [[nodiscard]] std::string unitOfGauge(std::size_t row, std::size_t column) const {
        std::string unit = unitInCell(sheet_.at(row, column));
        for (const std::string& heading : headingsAbove(row, column)) {
            unit = unit.empty() ? unitInHeading(heading) : unit;
        }
        unit = unit.empty() ? unitInRow(row, column) : unit;
        for (const std::string& stated : titleUnits_) {
            unit = unit.empty() && sortOf(stated) == Sort::Amount ? stated : unit;
        }
        return unit;
    }

    [[nodiscard]] double maxOf(std::size_t stock) const {
        const std::size_t components = scenario_.components.size();
        return stock < components ? scenario_.components[stock].max : scenario_.tanks[stock - components].max;
    }

    [[nodiscard]] std::optional<Conversion> gaugeConversion(const std::string& unit, std::size_t stock) const {
        const std::string own = scenario_.quantityUnit.value_or("");
        if (isSameUnit(unit, "%")) {
            return maxOf(stock) > 0 ? std::optional(Conversion{maxOf(stock) / 100}) : std::nullopt;
        }
        const bool open = own.empty() && sortOf(unit) == Sort::Amount;
        return unit.empty() || open ? Conversion() : conversionOf(unit, own);
    }

    /// How much a column looks like the gauges. Below 0, it is something else.
    [[nodiscard]] int gaugeLikeness(const std::string& heading, const std::string& unit, std::size_t stock) const {
        if (hasWordOf(heading,
                      {"min", "max", "capacity", "ullage", "room", "plan", "temp", "differ", "available", "water"})) {
            return -1;
        }
        // A volume is exact and a percentage rounded, and the scenario's own unit needs no converting.
        if (isSameUnit(unit, "%")) {
            return 0;
        }
        const int stated = unit.empty() ? 0 : gaugeConversion(unit, stock).value().changes() ? 6 : 8;
        return 1 + stated + (hasWordOf(heading, {"gauge", "gage", "reading", "actual", "measured"}) ? 6 : 0) +
               (hasWordOf(heading, {"volume", "stock", "inventory", "quantity", "initial", "opening"}) ? 4 : 0) +
               (hasWordOf(heading, {"level"}) ? 2 : 0);
    }

    std::size_t gaugeColumn(const std::vector<std::size_t>& rows) {
        std::map<std::size_t, std::string> headings;
        std::multimap<int, std::size_t, std::greater<>> ranked;
        for (const std::size_t row : rows) {
            const Mention stock = stockIn(row).value();
            for (std::size_t column = stock.column + 1; column < sheet_.rows[row].size(); ++column) {
                if (headings.contains(column) || !isFigureCell(sheet_.at(row, column))) {
                    continue;
                }
                if (const std::string stated = unitOfGauge(row, column); gaugeConversion(stated, stock.place)) {
                    const std::vector<std::string> texts = headingsAbove(row, column);
                    headings[column] = fmt::format("{}", fmt::join(texts.rbegin(), texts.rend(), " "));
                    ranked.emplace(gaugeLikeness(headings[column], stated, stock.place), column);
                }
            }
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

    void takeGauge(std::size_t stock, std::size_t row, std::size_t column) {
        const SheetCell& cell = sheet_.at(row, column);
        if (meansNoReading(cell)) {
            return;
        }
        const std::string unit = unitOfGauge(row, column);
        const auto conversion = gaugeConversion(unit, stock);
        // Its bare figure must not pass for one in the scenario's unit.
        if (!conversion && isBareFigure(cell)) {
            leftOut_.insert(fmt::format("{}, which is in {}", stocks_.names()[stock], unit));
            return;
        }
        if (conversion && conversion->changes()) {
            converted_.insert(isSameUnit(unit, "%") ? "% of each tank's max" : unit + " to " + *scenario_.quantityUnit);
        }
        take({stock, "", cell.shown()}, cell, conversion);
    }

    /// A row with one result: under a heading that says so, or else next after the property and its unit.
    void takeResult(std::size_t row, Mention stock, Mention property) {
        std::size_t chosen = std::max(stock.column, property.column) + 1;
        chosen += isUnit(sheet_.at(row, chosen).text) && isFigureCell(sheet_.at(row, chosen + 1)) ? 1 : 0;
        for (std::size_t column = 0; column < sheet_.rows[row].size(); ++column) {
            for (const std::string& heading : headingsAbove(row, column)) {
                const tables::Field* field = headings_.meaningOf(heading).field;
                chosen = field != nullptr && field->role == tables::Field::Role::Value ? column : chosen;
            }
        }
        takeProperty(stock.place, sheet_.at(row, property.column).shown(), unitInRow(row, chosen),
                     sheet_.at(row, chosen));
    }

    /// In a row under the header, or in that over it.
    [[nodiscard]] std::string unitBesideHeader(std::size_t header, std::size_t column) const {
        for (const std::size_t row : {header + 1, header + 2, header - 1}) {
            std::string unit = unwrappedUnit(sheet_.at(row, column).text);
            const bool labelled = tables::headsUnits(sheet_.at(row, 0).text) && !wordKey(unit).empty();
            if (row < wordy_.size() && wordy_[row] && (isUnit(unit) || labelled)) {
                return unit;
            }
        }
        return {};
    }

    void takeSample(std::size_t row, Mention stock, std::size_t header) {
        for (std::size_t column = 0; column < sheet_.rows[row].size(); ++column) {
            const std::string heading = sheet_.at(header, column).shown();
            if (propertyCalled(heading)) {
                takeProperty(stock.place, heading, unitBesideHeader(header, column), sheet_.at(row, column));
            } else if (column != stock.column && !heading.empty() && isBareFigure(sheet_.at(row, column))) {
                noteUnknownProperty(heading);
            }
        }
    }

    void takeProperty(std::size_t stock, const std::string& heading, const std::string& beside, const SheetCell& cell) {
        if (meansNoReading(cell)) {
            return;
        }
        const tables::HeaderCell named = headings_.entryCalled(heading);
        const plant::Property& property = scenario_.properties[propertyCalled(heading).value()];
        const std::string& own = named.field->unit;
        const std::optional<std::string> limit = limitOfResult(cell.text);
        const SheetCell figure = limit ? SheetCell::ofText(*limit) : cell;
        const std::string label = unitInCell(figure);
        const bool garbled =
            !label.empty() && !isUnit(label) && !isSameUnit(label, own) && figure.kind == SheetCell::Kind::Text;
        std::string unit = !label.empty() && !garbled ? label : !beside.empty() ? beside : named.unit;
        for (const std::string& stated : titleUnits_) {
            unit = unit.empty() && tables::aptnessOf(stated, *named.field, own) > 0 ? stated : unit;
        }
        const auto conversion = unit.empty() || own.empty() ? Conversion() : conversionOf(unit, own);
        if (property.isDerived()) {
            leftOut_.insert(property.name + ", which is worked out from other properties");
        } else if (!conversion) {
            leftOut_.insert(fmt::format("{}, which is in {} and not {}", property.name, unit, own));
        } else if (stock >= scenario_.components.size() && !scenario_.certifiesTanks()) {
            leftOut_.insert("the product tanks, which this scenario does not certify");
        } else {
            if (conversion->changes()) {
                converted_.insert(fmt::format("{} to {} for {}", unit, own, property.name));
            }
            if (limit) {
                limits_.insert(plant::inQuotes(cell.text));
            }
            take({stock, property.name, cell.shown()}, figure, garbled ? std::nullopt : conversion);
        }
    }

    /// With no conversion, the cell is no figure.
    void take(FoundReading reading, const SheetCell& cell, std::optional<Conversion> conversion) {
        clues_.add(cell.text);
        const auto [earlier, isNew] = places_.try_emplace({reading.stock, reading.property}, found_.readings.size());
        if (isNew) {
            found_.readings.push_back(std::move(reading));
            figures_.emplace_back(cell, conversion);
        } else if (FoundReading& first = found_.readings[earlier->second]; first.text != reading.text) {
            first.text += " or " + reading.text; // no figure, until someone chooses
            figures_[earlier->second].second.reset();
        }
    }

    void noteStranger(std::size_t row) {
        const std::string name = std::ranges::find(sheet_.rows[row], false, &SheetCell::empty)->shown();
        strangers_.insert(withLikelyName(name, stocks_));
    }

    void noteUnknownProperty(const std::string& heading) {
        leftOut_.insert(withLikelyName(heading, LooseNames(plant::namesOf(scenario_.properties))) +
                        ", which is no property");
    }

    FoundReadings finish() {
        const bool comma = clues_.mark().value_or(decimalMark_) == ',';
        for (std::size_t i = 0; i < figures_.size(); ++i) {
            const auto& [cell, conversion] = figures_[i];
            const WrittenNumber number = parseWrittenNumber(cell.shown());
            const bool written = cell.kind == SheetCell::Kind::Text;
            const auto value =
                (written && comma && number.withComma) || !number.withPoint ? number.withComma : number.withPoint;
            if (value && conversion && isFigureCell(cell) && !(written && number.ambiguous() && clues_.conflict())) {
                found_.readings[i].value = (*conversion)(*value);
            }
        }
        if (!converted_.empty()) {
            found_.notes.push_back(fmt::format("Converted from {}.", fmt::join(converted_, ", and from ")));
        }
        if (!limits_.empty()) {
            found_.notes.push_back(
                fmt::format("Taken at the lab's limit: {}.", plant::listed({limits_.begin(), limits_.end()})));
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
    std::vector<tables::Field> fields_; ///< of an analysis
    tables::Headings headings_;
    char decimalMark_;
    DecimalClues clues_;
    FoundReadings found_;
    std::map<std::pair<std::size_t, std::string>, std::size_t> places_;
    std::set<std::string> strangers_;
    std::set<std::string> leftOut_;
    std::set<std::string> converted_;
    std::set<std::string> limits_;
    std::vector<std::pair<SheetCell, std::optional<Conversion>>> figures_; ///< one for each reading
    std::vector<bool> wordy_; ///< for each row, whether it can be a title or a part of a header
    std::vector<std::string> titleUnits_;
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
