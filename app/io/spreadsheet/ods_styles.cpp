#include "io/spreadsheet/ods_styles.h"

#include <algorithm>

namespace blendwright::io {
namespace {

FontEffects withTextProperties(FontEffects font, const pugi::xml_node& style) {
    const pugi::xml_node properties = style.child("text-properties");
    const std::string_view line = properties.attribute("text-line-through-style").value();
    const std::string_view count = properties.attribute("text-line-through-type").value();
    if (!line.empty() || !count.empty()) {
        font.struck = line != "none" && count != "none";
    }
    if (const std::string_view height = properties.attribute("text-position").value(); !height.empty()) {
        font.raised = height.starts_with("super") || (height[0] >= '1' && height[0] <= '9');
    }
    return font;
}

std::string codeOfDigits(const pugi::xml_node& number) {
    constexpr unsigned mostDigits = 30;
    std::string code = number.attribute("grouping").as_bool() ? "#,##" : "";
    code.append(std::clamp(number.attribute("min-integer-digits").as_uint(), 1U, mostDigits), '0');
    for (const pugi::xml_node& inner : number.children("embedded-text")) {
        // Its position counts the digits to its right.
        std::size_t at = code.size();
        for (unsigned digits = inner.attribute("position").as_uint(); digits > 0 && at > 0;) {
            digits -= code[--at] == '0' ? 1 : 0;
        }
        code.insert(at, '"' + std::string(inner.child_value()) + '"');
        if (code.size() > 4 * std::size_t{mostDigits}) {
            break;
        }
    }
    code += number.attribute("decimal-places").as_uint(1) > 0 ? ".0" : "";
    return code + (number.attribute("display-factor").as_double(1) > 1 ? "," : "");
}

/// As much of the same format in Excel's notation as bears on a cell's meaning.
std::string codeOfDataStyle(const pugi::xml_node& style) {
    static const std::map<std::string_view, std::string_view> codes{
        {"year", "yy"},     {"month", "mmm"},   {"day", "d"},       {"hours", "h"},
        {"minutes", ":mm"}, {"seconds", ":ss"}, {"am-pm", "AM/PM"}, {"scientific-number", "0.0E0"}};
    std::string code = style.attribute("truncate-on-overflow").as_bool(true) ? "" : "[h]";
    for (const pugi::xml_node& part : style.children()) {
        const std::string_view name = part.name();
        if (const auto found = codes.find(name); found != codes.end()) {
            code += found->second;
        } else if (name == "number") {
            code += codeOfDigits(part);
        } else if (name == "text" || name == "currency-symbol") {
            std::string text = part.child_value();
            std::erase(text, '"');
            code += '"' + text + '"';
        }
    }
    return code;
}

} // namespace

void OdsStyles::add(const pugi::xml_node& root) {
    for (const char* list : {"styles", "automatic-styles"}) {
        for (const pugi::xml_node& style : root.child(list).children()) {
            const std::string name = style.attribute("name").value();
            if (std::string_view(style.name()) == "style") {
                styles_[{style.attribute("family").value(), name}] = style;
            } else if (!name.empty()) {
                dataStyles_[name] = style;
            }
        }
    }
}

std::vector<pugi::xml_node> OdsStyles::lineOf(const std::string& family, const std::string& name) const {
    constexpr std::size_t mostAncestors = 16; // a damaged file may have a ring of them
    std::vector<pugi::xml_node> line;
    for (auto found = styles_.find({family, name}); found != styles_.end() && line.size() < mostAncestors;
         found = styles_.find({family, found->second.attribute("parent-style-name").value()})) {
        line.insert(line.begin(), found->second);
    }
    return line;
}

const NumberFormat& OdsStyles::formatNamed(const std::string& name) {
    const auto [entry, fresh] = formats_.try_emplace(name);
    if (fresh) {
        pugi::xml_node style = dataStyles_[name];
        for (const pugi::xml_node& map : dataStyles_[name].children("map")) {
            if (std::string_view(map.attribute("condition").value()).starts_with("value()>")) { // for positive numbers
                style = dataStyles_[map.attribute("apply-style-name").value()];
            }
        }
        entry->second = NumberFormat::ofCode(codeOfDataStyle(style));
    }
    return entry->second;
}

const StoredStyle& OdsStyles::ofCell(const std::string& name) {
    const auto [entry, fresh] = cells_.try_emplace(name);
    for (const pugi::xml_node& style : fresh ? lineOf("table-cell", name) : std::vector<pugi::xml_node>()) {
        entry->second.font = withTextProperties(entry->second.font, style);
        if (const pugi::xml_attribute data = style.attribute("data-style-name")) {
            entry->second.format = formatNamed(data.value());
        }
    }
    return entry->second;
}

FontEffects OdsStyles::ofSpan(const std::string& name, FontEffects outer) const {
    for (const pugi::xml_node& style : lineOf("text", name)) {
        outer = withTextProperties(outer, style);
    }
    return outer;
}

bool OdsStyles::hidesSheet(const std::string& name) const {
    const std::vector<pugi::xml_node> line = lineOf("table", name);
    return !line.empty() && !line.back().child("table-properties").attribute("display").as_bool(true);
}

} // namespace blendwright::io
