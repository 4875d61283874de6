#pragma once

#include "io/spreadsheet/sheet_builder.h"

#include <pugixml.hpp>

#include <map>

namespace blendwright::io {

/// The styles of an OpenDocument spreadsheet, by name.
class OdsStyles {
public:
    /// Takes in those of a part, whose document must outlive this.
    void add(const pugi::xml_node& root);

    const StoredStyle& ofCell(const std::string& name);
    /// The font of a span of text that lies in text of the font `outer`.
    [[nodiscard]] FontEffects ofSpan(const std::string& name, FontEffects outer) const;
    [[nodiscard]] bool hidesSheet(const std::string& name) const;

private:
    /// The style and those that it inherits from, the most general first.
    [[nodiscard]] std::vector<pugi::xml_node> lineOf(const std::string& family, const std::string& name) const;
    const NumberFormat& formatNamed(const std::string& name);

    std::map<std::pair<std::string, std::string>, pugi::xml_node> styles_; ///< by family and name
    std::map<std::string, pugi::xml_node> dataStyles_;
    std::map<std::string, NumberFormat> formats_;
    std::map<std::string, StoredStyle> cells_;
};

} // namespace blendwright::io
