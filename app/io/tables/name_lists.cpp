#include "io/tables/name_lists.h"

#include "io/spreadsheet/worksheet.h"
#include "io/text/unicode.h"

namespace blendwright::io::tables {

std::string joinNames(const schema::Names& names) {
    std::string text;
    for (const std::string& name : names) {
        text += text.empty() ? "" : "; ";
        if (name.find_first_of(";,|\"\r\n") == std::string::npos && protect(name) == name && name != noNames) {
            text += name;
            continue;
        }
        text += '"';
        for (const char c : name) {
            text.append(c == '"' ? 2 : 1, c);
        }
        text += '"';
    }
    return names.empty() ? std::string(noNames) : text;
}

schema::Names splitNames(const std::string& text) {
    const char* separators = text.find_first_of(";|\n") != std::string::npos ? ";|\n" : ",";
    schema::Names names;
    for (std::size_t at = text.find_first_not_of(' '); at < text.size() && text != noNames;) {
        std::string name;
        while (at < text.size() && text[at] == '"') {
            const std::size_t close = std::min(text.find('"', at + 1), text.size());
            name += text.substr(at + 1, close - at - 1);
            at = std::min(close + 1, text.size());
            name.append(text[at] == '"' ? 1 : 0, '"');
        }
        const std::size_t end = std::min(text.find_first_of(separators, at), text.size());
        name += trimmed(std::string_view(text).substr(at, end - at));
        if (!name.empty()) {
            names.push_back(name);
        }
        at = text.find_first_not_of(' ', end + 1);
    }
    return names;
}

} // namespace blendwright::io::tables
