#include "io/tables/header.h"

#include "io/text/numbers.h"
#include "io/text/unicode.h"

#include <algorithm>

namespace blendwright::io::tables {
namespace {

/// What other systems call our columns, as word keys.
std::vector<std::string> synonymsOf(std::string_view key) {
    static const std::map<std::string_view, std::vector<std::string>> synonyms{
        {"name", {"id", "ref", "reference", "nomination"}},
        {"grade", {"product", "productgrade", "gradename", "material"}},
        {"quantity", {"qty", "volume", "amount", "orderquantity"}},
        {"earliest",
         {"from", "start", "startdate", "starttime", "ready", "opens", "windowstart", "windowfrom", "earlieststart"}},
        {"due", {"to", "end", "enddate", "endtime", "deadline", "latest", "dueby", "windowend", "windowto"}},
        {"max_rate", {"rate", "liftrate", "maxliftrate", "loadingrate", "maxloadingrate"}},
        {"demurrage", {"demurragerate", "demurragecost", "penalty"}},
        {"outlet", {"berth", "jetty", "dock"}},
        {"cost", {"price", "unitcost"}},
        {"initial", {"opening", "openingstock", "initialstock", "initiallevel", "stock"}},
        {"min", {"minlevel", "heel", "lower"}}, // some plants' own tables call it the heel
        {"max", {"maxlevel", "capacity", "upper"}},
        {"from", {"start", "hour", "date"}},
        {"to", {"end", "until"}},
        {"hold_hours", {"hold", "holdtime"}},
        {"gap_hours", {"gap"}},
        {"side", {"buysell", "buyorsell", "direction"}}};
    const auto found = synonyms.find(key);
    return found != synonyms.end() ? found->second : std::vector<std::string>();
}

std::string headerKey(std::string_view text) {
    std::string key = wordKey(text);
    for (const std::string_view word : {"minimum", "maximum"}) {
        if (const std::size_t at = key.find(word); at != std::string::npos) {
            key.erase(at + 3, 4);
        }
    }
    return key;
}

std::string headerText(const SheetCell& cell) {
    constexpr std::size_t longest = 1000;
    return cell.text.size() <= longest ? unprotect(cell.shown()) : "";
}

bool holdsFigures(const std::vector<SheetCell>& row) {
    return std::ranges::any_of(row, [](const SheetCell& cell) {
        const WrittenNumber number = parseWrittenNumber(cell.shown());
        return number.readable() && number.label.empty();
    });
}

} // namespace

std::pair<std::string, std::string> splitUnit(const std::string& header) {
    const bool bracketed = header.ends_with(')') || header.ends_with(']');
    const std::size_t open = header.find_last_of(bracketed ? "([" : ",\n");
    if (open == std::string::npos || open == 0) {
        return {header, {}};
    }
    const std::string unit = header.substr(open + 1, header.size() - open - (bracketed ? 2 : 1));
    return {std::string(trimmed(header.substr(0, open))), std::string(trimmed(unit))};
}

std::size_t Header::matches() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(columns, [](const HeaderCell& cell) { return cell.field != nullptr; }));
}

std::optional<std::size_t> Header::columnOf(const Field& field) const {
    const auto found = std::ranges::find(columns, &field, &HeaderCell::field);
    return found != columns.end() ? std::optional(static_cast<std::size_t>(found - columns.begin())) : std::nullopt;
}

HeaderFinder::HeaderFinder(const schema::Table& table, const std::vector<Field>& fields, const ImportOptions& options)
    : table_(table), fields_(fields), options_(options) {
    for (const Field& field : fields) {
        addSpellings(field);
    }
}

void HeaderFinder::addSpellings(const Field& field) {
    const auto add = [&](const std::string& words, Match match) {
        if (const std::string key = headerKey(words); !key.empty()) {
            loose_[key].push_back({&field, match});
        }
    };
    exact_[field.header()].push_back({&field, Match::Exact});
    exact_[field.title].push_back({&field, Match::Exact});
    for (const std::string& name : {field.title, field.key}) {
        add(name, Match::SameWords);
        for (const char* ending : {"date", "time", "datetime", "hour", "hours"}) {
            add(field.column->unit == schema::Unit::Time ? name + ending : "", Match::SameWords);
        }
    }
    if (field.role == Field::Role::Matrix) {
        add(std::string(field.column->key) + field.entry, Match::SameWords);
        return;
    }
    if (field.column->type == schema::Type::Name) {
        for (const char* ending : {"", "name", "id", "no", "nr", "number", "ref"}) {
            add(std::string(schema::table(field.table).noun) + ending,
                field.role == Field::Role::Own ? Match::Synonym : Match::SameWords);
        }
        add("name", Match::Synonym);
    }
    for (const std::string& synonym : synonymsOf(field.role == Field::Role::Own ? field.key : "")) {
        add(synonym, Match::Synonym);
    }
}

HeaderCell HeaderFinder::recognise(const std::string& text, const Header& sofar) const {
    const auto [title, unit] = splitUnit(text);
    if (const auto chosen = options_.mapping.find(text); chosen != options_.mapping.end()) {
        const auto field = std::ranges::find(fields_, chosen->second, &Field::key);
        if (field != fields_.end() || chosen->second.empty()) {
            return {text, field != fields_.end() ? &*field : nullptr, Match::Chosen, unit};
        }
    }
    const auto lookUp = [&](const Spellings& spellings, const std::string& key, const std::string& stated) {
        const auto found = spellings.find(key);
        if (found == spellings.end()) {
            return HeaderCell{text};
        }
        // Two fields can be spelt alike, as when a property is called "From": they are then taken in turn.
        const auto free =
            std::ranges::find_if(found->second, [&](const Spelling& one) { return !sofar.columnOf(*one.field); });
        const Spelling& spelling =
            free != found->second.end() && free->match == Match::Exact ? *free : found->second.front();
        return HeaderCell{text, spelling.field, spelling.match, stated};
    };
    // As in quantity_kbbl. Only the scenario's own unit is known without brackets.
    const std::size_t gap = std::min(text.find_last_of("_ "), text.size());
    const std::string ending = text.substr(std::min(gap + 1, text.size()));
    HeaderCell withEnding = lookUp(loose_, headerKey(text.substr(0, gap)), "");
    if (withEnding.field != nullptr &&
        (withEnding.field->unit.empty() || wordKey(ending) != wordKey(withEnding.field->unit))) {
        withEnding = {text};
    }
    for (const HeaderCell& cell :
         {lookUp(exact_, text, ""), lookUp(exact_, title, unit), lookUp(loose_, headerKey(title), unit),
          lookUp(loose_, headerKey(text), ""), withEnding}) {
        if (cell.field != nullptr) {
            return cell;
        }
    }
    return {text, nullptr, Match::None, unit};
}

Header HeaderFinder::read(const Worksheet& sheet, std::size_t row, bool withRowAbove) const {
    Header header{row};
    std::string group; // a merged cell above has its text only in its first column
    const std::size_t width = std::max(sheet.rows[row].size(), withRowAbove ? sheet.rows[row - 1].size() : 0);
    for (std::size_t c = 0; c < width; ++c) {
        const std::string own = headerText(sheet.at(row, c));
        const std::string above = withRowAbove ? headerText(sheet.at(row - 1, c)) : "";
        group = above.empty() ? group : above;
        HeaderCell cell;
        if (!group.empty() && !own.empty()) {
            const auto [title, unit] = splitUnit(group);
            cell = recognise(title + " " + own + (unit.empty() ? "" : " (" + unit + ")"), header);
        }
        if (cell.field == nullptr && !(own + above).empty()) {
            cell = recognise(own.empty() ? above : own, header);
        }
        // The surer of two columns for one field has it.
        if (const auto other = cell.field != nullptr ? header.columnOf(*cell.field) : std::nullopt) {
            HeaderCell& loser = header.columns[*other].match < cell.match ? header.columns[*other] : cell;
            loser.rival = loser.field;
            loser.field = nullptr;
        }
        header.columns.push_back(std::move(cell));
    }
    return header;
}

Header HeaderFinder::find(const Worksheet& sheet) const {
    constexpr std::size_t mostTitleRows = 40;
    std::size_t first = 0;
    while (first < sheet.rows.size() && sheet.filledIn(first) == 0) {
        ++first;
    }
    std::size_t end = std::min(first + mostTitleRows, sheet.rows.size());
    if (options_.headerRow && !sheet.transposed) {
        first = std::max<std::size_t>(*options_.headerRow, 1) - 1;
        end = std::min(first + 1, sheet.rows.size());
    }
    Header best{first};
    // With no name known, the header is taken to be the first row as full as any.
    std::pair<std::size_t, std::size_t> bestScore;
    for (const bool withRowAbove : {false, true}) {
        for (std::size_t row = std::max<std::size_t>(first, withRowAbove ? 1 : 0); row < end; ++row) {
            if (withRowAbove && holdsFigures(sheet.rows[row])) {
                continue;
            }
            Header header = read(sheet, row, withRowAbove);
            const std::pair<std::size_t, std::size_t> score(
                header.matches(), withRowAbove || holdsFigures(sheet.rows[row]) ? 0 : sheet.filledIn(row));
            if (score.first > bestScore.first || (score.first == 0 && score > bestScore) || best.columns.empty()) {
                bestScore = score;
                best = std::move(header);
            }
        }
    }
    return best;
}

std::size_t HeaderFinder::fit(const Worksheet& sheet) const {
    return std::max(find(sheet).matches(), isVertical(table_) ? find(sheet.turned()).matches() : 0);
}

} // namespace blendwright::io::tables
