#include "io/tables/headings.h"

#include "io/text/footnotes.h"
#include "io/text/phrases.h"
#include "io/text/unicode.h"
#include "io/text/units.h"
#include "io/text/worded_limits.h"

#include <algorithm>
#include <map>

namespace blendwright::io::tables {
namespace {

using Role = Field::Role;

/// What other systems call our columns, as word keys.
std::vector<std::string> synonymsOf(std::string_view key) {
    static const std::map<std::string_view, std::vector<std::string>> synonyms{
        {"name", {"id", "ref", "reference", "nomination"}},
        {"grade", {"product", "productgrade", "gradename", "material"}},
        {"quantity", {"qty", "volume", "amount", "orderquantity", "orderqty", "deliveryquantity", "deliveryqty"}},
        {"earliest",
         {"from", "start", "startdate", "starttime", "ready", "opens", "windowstart", "windowfrom", "earlieststart"}},
        {"due", {"to", "end", "enddate", "endtime", "deadline", "latest", "dueby", "windowend", "windowto"}},
        {"max_rate", {"rate", "liftrate", "maxliftrate", "loadingrate", "maxloadingrate"}},
        {"rate",
         {"flow", "flowrate", "rundown", "rundownrate", "production", "productionrate", "supply", "supplyrate"}},
        {"demurrage", {"demurragerate", "demurragecost", "penalty"}},
        {"outlet", {"berth", "jetty", "dock"}},
        {"cost", {"price", "unitcost", "unitprice"}},
        {"initial", {"opening", "openingstock", "initialstock", "initiallevel", "stock"}},
        {"min", {"minlevel", "heel", "lower"}}, // some plants' own tables call it the heel
        {"max", {"maxlevel", "capacity", "upper"}},
        {"from", {"start", "hour", "date"}},
        {"to", {"end", "until"}},
        {"hold_hours", {"hold", "holdtime"}},
        {"setup_hours", {"setup", "setuptime"}},
        {"gap_hours", {"gap"}},
        {"side", {"buysell", "buyorsell", "direction"}}};
    const auto found = synonyms.find(key);
    return found != synonyms.end() ? found->second : std::vector<std::string>();
}

/// "Start time", "Date from" and the like, for the two ends of a window.
std::vector<std::string> windowSynonymsOf(const Field& field) {
    const bool opens = field.key == "earliest" || field.key == "from";
    if (field.role != Role::Own || field.column->unit != schema::Unit::Time ||
        !(opens || field.key == "due" || field.key == "to")) {
        return {};
    }
    using Words = std::array<std::string, 4>;
    std::vector<std::string> synonyms;
    for (const std::string& end :
         opens ? Words{"from", "start", "begin", "earliest"} : Words{"to", "end", "finish", "due"}) {
        for (const std::string& part : Words{"date", "day", "time", "datetime"}) {
            synonyms.insert(synonyms.end(), {end + part, part + end});
        }
    }
    std::erase(synonyms, "today");
    return synonyms;
}

/// The same for what labs, historians and sheets of specs call theirs.
std::vector<std::string> labSynonymsOf(const Field& field) {
    const bool sampled = field.table == schema::TableId::Quality && field.role == Role::Own;
    if (sampled || field.role == Role::Sampled) {
        return {"date",      "datetime",  "timestamp",   "sampledate", "sampletime",    "sampledatetime", "sampled",
                "sampledon", "sampledat", "datesampled", "validfrom",  "effectivedate", "samplingdate"};
    }
    if (field.role == Role::Entry && field.column->refersTo == schema::TableId::Properties) {
        return {"test", "parameter", "analysis", "analyte", "characteristic"};
    }
    if (field.role != Role::Value) {
        return {};
    }
    if (field.eitherLimit) {
        return {"limits", "spec", "specs", "specification", "speclimit", "value", "range", "requirement"};
    }
    if (field.isResult()) {
        return {"result", "results", "testresult", "reading", "reportedvalue", "reportedresult", "resultvalue"};
    }
    const bool least = field.key == "min";
    const std::string side = least ? "lower" : "upper";
    return {side,
            side + "limit",
            least ? "low" : "high",
            least ? "lsl" : "usl",
            field.key + "limit",
            field.key + "value",
            field.key + "level",
            field.key + "share",
            field.key + "spec",
            "spec" + field.key};
}

constexpr std::array<std::string_view, 9> unitHeadings{"unit", "units",    "uom",  "unitofmeasure", "unitofmeasurement",
                                                       "um",   "currency", "curr", "engunits"};

/// A level may as well be in feet, so these are a stock only where a unit says so.
bool namesStock(const std::string& key) {
    constexpr std::array<std::string_view, 8> words{"level", "volume", "inventory",        "gauge",
                                                    "full",  "fill",   "openinginventory", "openinglevel"};
    return std::ranges::find(words, key) != words.end();
}

/// "RON min" for "RON ≥".
std::string withSignsAsWords(std::string text) {
    for (const auto& [sign, word] :
         {std::pair<std::string_view, const char*>{">=", " min "}, {"≥", " min "}, {"<=", " max "}, {"≤", " max "}}) {
        if (const std::size_t at = text.find(sign); at != std::string::npos) {
            text.replace(at, sign.size(), word);
        }
    }
    return text;
}

/// "Butane max" is no butane in minutes, and "Window to" no window in SAP's tonnes.
bool canBeUnitOf(const std::string& unit, const Field& field) {
    const std::string key = nameKey(unit);
    return isUnit(unit) && key != "to" && (key != "min" || field.column->unit == schema::Unit::Hours);
}

} // namespace

std::string headerKey(std::string_view text) {
    std::string key = wordKey(text);
    for (const auto& [word, shorter] :
         {std::pair<std::string_view, const char*>{"minimum", "min"}, {"maximum", "max"}, {"sulph", "sulf"}}) {
        if (const std::size_t at = key.find(word); at != std::string::npos) {
            key.replace(at, word.size(), shorter);
        }
    }
    return key;
}

std::pair<std::string, std::string> splitUnit(const std::string& header) {
    const bool bracketed = header.ends_with(')') || header.ends_with(']');
    const std::size_t open = header.find_last_of(bracketed ? "([" : ",\n");
    if (open == std::string::npos || open == 0) {
        return {header, {}};
    }
    const std::string unit = header.substr(open + 1, header.size() - open - (bracketed ? 2 : 1));
    return {std::string(trimmed(header.substr(0, open))), std::string(trimmed(unit))};
}

bool headsUnits(std::string_view text) {
    return std::ranges::find(unitHeadings, wordKey(text)) != unitHeadings.end();
}

Headings::Headings(const schema::Table& table, const std::vector<Field>& fields) : fields_(fields) {
    for (const Field& field : fields) {
        addSpellings(field);
        if (field.role == Role::Matrix && field.index == 1) { // that for either limit comes last, and stays
            entries_[field.entry] = &field;
            const Field*& loose = entries_[headerKey(field.entry)];
            loose = loose == nullptr || loose->entry == field.entry ? &field : loose;
        }
        if (ownersField_ == nullptr && (field.role == Role::Value ? field.eitherLimit || field.isResult()
                                                                  : field.role == Role::Own && field.isFigure())) {
            ownersField_ = &field;
        }
    }
    entries_.erase("");
    for (const std::string& name : spreadsByOwner(table) ? fields.front().names : schema::Names()) {
        owners_.emplace_back(headerKey(name), name);
    }
    std::ranges::stable_sort(owners_, std::greater(), [](const auto& owner) { return owner.first.size(); });
}

void Headings::addSpelling(const std::string& words, const Field& field, Match match) {
    if (const std::string key = headerKey(words); !key.empty()) {
        loose_.emplace(key, Spelling{&field, match});
    }
}

void Headings::addSpellings(const Field& field) {
    exact_[field.header()].push_back(&field);
    exact_[field.title].push_back(&field);
    for (const std::string& name : {field.title, field.key}) {
        addSpelling(name, field, Match::SameWords);
        for (const char* ending : {"date", "time", "datetime", "hour", "hours"}) {
            addSpelling(field.column->unit == schema::Unit::Time ? name + ending : "", field, Match::SameWords);
        }
    }
    if (field.role == Role::Matrix) {
        addSpelling(field.eitherLimit ? field.entry + "spec" : std::string(field.column->key) + field.entry, field,
                    Match::SameWords);
        return;
    }
    if (field.column->type == schema::Type::Name) {
        for (const char* ending : {"", "name", "id", "no", "nr", "number", "ref"}) {
            addSpelling(std::string(schema::table(field.table).noun) + ending, field,
                        field.role == Role::Own ? Match::Synonym : Match::SameWords);
        }
        addSpelling("name", field, Match::Synonym);
    }
    for (const auto& synonyms :
         {synonymsOf(field.role == Role::Own ? field.key : ""), windowSynonymsOf(field), labSynonymsOf(field)}) {
        for (const std::string& synonym : synonyms) {
            addSpelling(synonym, field, Match::Synonym);
        }
    }
}

std::vector<const Field*> Headings::spelt(const std::string& text) const {
    const auto found = exact_.find(text);
    return found != exact_.end() ? found->second : std::vector<const Field*>();
}

const Field* Headings::ownField(std::string_view key) const {
    const auto found =
        std::ranges::find_if(fields_, [&](const Field& field) { return field.role == Role::Own && field.key == key; });
    return found != fields_.end() ? &*found : nullptr;
}

HeaderCell Headings::byKey(const std::string& key) const {
    const auto found = loose_.find(key);
    return found != loose_.end() ? HeaderCell{"", found->second.field, found->second.match} : byOwnersKey(key);
}

HeaderCell Headings::byOwnersKey(const std::string& key) const {
    for (const auto& [ownersKey, name] : owners_) {
        for (const bool before : {true, false}) {
            if (ownersKey.empty() || !(before ? key.starts_with(ownersKey) : key.ends_with(ownersKey))) {
                continue;
            }
            const std::string rest = key.substr(before ? ownersKey.size() : 0, key.size() - ownersKey.size());
            const auto found = loose_.find(rest);
            const Field* field = rest.empty() ? ownersField_ : found != loose_.end() ? found->second.field : nullptr;
            const auto alike = std::ranges::count(owners_, ownersKey, &std::pair<std::string, std::string>::first);
            if (field != nullptr && field->isFigure() && alike == 1) {
                return {.field = field, .match = Match::SameWords, .owner = name};
            }
        }
    }
    return {};
}

HeaderCell Headings::besideUnit(const std::string& text) const {
    constexpr std::size_t longest = 90;
    constexpr std::size_t mostWords = 12;
    // With a tab or several semicolons, it is a whole line that is being tried under the wrong separator.
    const bool line =
        text.size() > longest || text.find('\t') != std::string::npos || text.find(';') != text.rfind(';');
    const Phrase phrase(line ? "" : text);
    if (phrase.size() > mostWords) {
        return {};
    }
    std::vector<std::string> keys;
    for (std::size_t place = 0; place < phrase.size(); ++place) {
        keys.push_back(headerKey(phrase.keyAt(place)));
    }
    for (const Phrase::Span span : phrase.spans()) {
        const std::size_t first = span.first - (span.first > 0 && phrase.keyAt(span.first - 1) == "in" ? 1 : 0);
        std::string key;
        for (std::size_t place = 0; place < keys.size(); ++place) {
            if (place < first || place >= span.end) {
                key += keys[place];
            }
        }
        HeaderCell cell = byKey(key);
        if (cell.field == nullptr && !key.empty() && !namesStock(key)) {
            continue;
        }
        const std::string unit = phrase.textOf(span);
        if (hasUnitSign(phrase.textOf({0, first}) + phrase.textOf({span.end, phrase.size()})) ||
            (span.end - span.first > 1 && sideCalled(phrase.textOf({span.end - 1, span.end})) &&
             phrase.keyAt(span.end - 2) != "per")) {
            continue;
        }
        if (cell.field == nullptr && isUnit(unit)) {
            // A column that is headed "m3" and no more is the quantity.
            const bool amount = sortOf(unit) == Sort::Amount;
            const bool fits = key.empty() ? amount && isPlainlyUnit(unit) : amount || sortOf(unit) == Sort::Share;
            cell = {"", fits ? ownField(key.empty() ? "quantity" : "initial") : nullptr, Match::Synonym};
        }
        if (cell.field == nullptr || !cell.field->isNumber()) {
            continue;
        }
        const bool inMiddle = phrase.isBracketed(span) && span.end < phrase.size() && !sideCalled(unit);
        if (canBeUnitOf(unit, *cell.field) || inMiddle) {
            // "Quantity - m3", and "Quantity/m3" as physicists write it.
            const bool whole = cell.field->column->unit == schema::Unit::Quantity ||
                               cell.field->column->unit == schema::Unit::OfProperty;
            cell.unit = unit.substr(std::min(unit.find_first_not_of(whole ? "-/ " : "- "), unit.size()));
            return cell;
        }
        if (!wordKey(unit).empty() && wordKey(unit) == wordKey(cell.field->unit)) {
            return cell; // the scenario's own, which need not be a known one
        }
    }
    return {};
}

/// "UoM", "Currency" or "Rate unit".
HeaderCell Headings::asUnitColumn(const std::string& key) const {
    const Field* units = fieldWith(fields_, Role::Unit);
    if (const Field* price = byKey("price").field; units != nullptr && price != nullptr && key == "per") {
        return {.field = units, .match = Match::SameWords, .unitOf = price};
    }
    for (const std::string_view heading : unitHeadings) {
        if (units == nullptr || !key.ends_with(heading)) {
            continue;
        }
        const std::string rest = key.substr(0, key.size() - heading.size());
        const Field* served = byKey(rest).field;
        if (rest.empty() || rest == "base" || rest == "sales" || (served != nullptr && served->isFigure())) {
            return {.field = units, .match = Match::SameWords, .unitOf = served};
        }
    }
    return {};
}

HeaderCell Headings::byWords(const std::string& text) const {
    const std::string key = headerKey(text);
    HeaderCell cell = hasUnitSign(text) ? HeaderCell() : byKey(key);
    cell = cell.field != nullptr ? cell : besideUnit(text);
    return cell.field != nullptr ? cell : asUnitColumn(key);
}

/// What stands in brackets or after a comma is taken for a unit even if it is no known one, so that it is questioned.
HeaderCell Headings::beforeBrackets(const std::string& text) const {
    const auto [title, unit] = splitUnit(text);
    if (!unit.empty() && unit.find_first_not_of("0123456789.") == std::string::npos && text.ends_with(unit)) {
        return {}; // a row of figures that was split at the wrong separator
    }
    const std::vector<const Field*> exact = spelt(title);
    HeaderCell cell = exact.empty() ? byWords(title) : HeaderCell{"", exact.front(), Match::Exact};
    if (cell.field == nullptr && hasUnitSign(title)) {
        cell = byKey(headerKey(title));
    }
    cell.unit += (cell.unit.empty() || unit.empty() ? "" : " ") + unit;
    return cell.field != nullptr || unit.empty() ? cell : HeaderCell{.unit = unit};
}

const HeaderCell& Headings::meaningOf(const std::string& text) const {
    const auto [entry, fresh] = known_.try_emplace(text);
    HeaderCell& cell = entry->second;
    if (!fresh) {
        return cell;
    }
    if (text.find_first_not_of("0123456789.,:-/ ") == std::string::npos) { // as most cells under the header are
        cell = byKey(wordKey(text));
        cell.text = text;
        return cell;
    }
    std::string plain = withSignsAsWords(text);
    cell = byWords(plain);
    for (int tries = 0; tries < 2 && cell.field == nullptr && !entries_.empty() && withoutTestMethod(plain) != plain;
         ++tries) {
        plain = withoutTestMethod(plain);
        cell = byWords(plain);
        cell = cell.field != nullptr && cell.field->holdsMatrixValue() ? cell : HeaderCell();
    }
    cell = cell.field != nullptr ? cell : beforeBrackets(text);
    // A property may well be spelt with a bracket or a sign, and "Quantity (kbbl)" is as sure as "Quantity".
    if (const std::vector<const Field*> exact = spelt(splitUnit(text).first);
        !exact.empty() && !sideCalled(splitUnit(text).second) &&
        (cell.field == nullptr || cell.field == exact.front())) {
        const bool settled = cell.field != nullptr && cell.field->isFigure();
        cell = {"", exact.front(), Match::Exact, settled ? cell.unit : splitUnit(text).second};
    }
    if (cell.field == nullptr) {
        const std::string unit = cell.unit;
        cell = byKey(headerKey(text));
        cell.unit = cell.field != nullptr ? "" : unit;
    }
    if (const std::string bare(withoutFootnoteMarks(text)); cell.field == nullptr && bare.size() < text.size()) {
        cell = meaningOf(bare);
    }
    cell.text = text;
    return cell;
}

HeaderCell Headings::entryCalled(const std::string& text) const {
    for (const std::string& key : {text, hasUnitSign(text) ? "" : headerKey(text)}) {
        if (const auto found = entries_.find(key); found != entries_.end()) {
            return {text, found->second, Match::SameWords};
        }
    }
    const HeaderCell& cell = meaningOf(text);
    return cell.field != nullptr && cell.field->role == Role::Matrix && cell.owner.empty() ? cell : HeaderCell{text};
}

} // namespace blendwright::io::tables
