#pragma once

#include <pugixml.hpp>

#include <memory>
#include <string>
#include <vector>

struct zip;

namespace blendwright::io {

/// The zip archive of XML parts that an .xlsx or .ods workbook is. Throws InputError.
class ZipPackage {
public:
    struct Relation {
        std::string id;
        std::string type; ///< the last word of it, such as "worksheet"
        std::string part;
    };

    /// Whether white space between two elements is text, as it is in a paragraph.
    enum class Spaces { Dropped, Kept };

    /// The bytes must outlive it.
    ZipPackage(std::string_view bytes, std::string source);

    [[nodiscard]] bool has(const std::string& part) const;
    /// The part's root element. Names of elements and attributes lose their namespace prefixes.
    pugi::xml_node load(const std::string& part, pugi::xml_document& document, Spaces spaces = Spaces::Dropped);
    /// What a part refers to; "" is the package itself.
    std::vector<Relation> relationsOf(const std::string& part);
    [[noreturn]] void refuse(const std::string& cause) const;

private:
    std::string unpack(const std::string& part);

    std::string source_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t unpacked_ = 0;
};

} // namespace blendwright::io
