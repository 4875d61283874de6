#include "io/spreadsheet/zip_package.h"

#include "io/error.h"
#include "io/limits.h"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <filesystem>

namespace blendwright::io {
namespace {

class PrefixRemover final : public pugi::xml_tree_walker {
public:
    bool for_each(pugi::xml_node& node) override {
        removePrefix(node);
        for (const pugi::xml_attribute& attribute : node.attributes()) {
            removePrefix(attribute);
        }
        return true;
    }

private:
    template <class Item>
    static void removePrefix(Item item) {
        if (const char* colon = std::strchr(item.name(), ':')) {
            item.set_name(std::string(colon + 1).c_str());
        }
    }
};

} // namespace

ZipPackage::ZipPackage(std::string_view bytes, std::string source)
    : source_(std::move(source)), archive_(nullptr, zip_discard) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* buffer = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    archive_.reset(buffer != nullptr ? zip_open_from_source(buffer, ZIP_RDONLY, &error) : nullptr);
    zip_error_fini(&error);
    if (!archive_) {
        zip_source_free(buffer);
        refuse("this is not a workbook, or it is damaged or cut off");
    }
}

bool ZipPackage::has(const std::string& part) const {
    return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string ZipPackage::unpack(const std::string& part) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE),
                                                                 zip_fclose);
    std::string bytes;
    std::array<char, 65536> block{};
    // The sizes that the archive states are not trusted.
    for (zip_int64_t count = 1; count != 0;) {
        count = file ? zip_fread(file.get(), block.data(), block.size()) : -1;
        if (count < 0) {
            refuse(fmt::format("the workbook is damaged: its part {} cannot be unpacked", part));
        }
        bytes.append(block.data(), static_cast<std::size_t>(count));
        if ((unpacked_ += static_cast<std::size_t>(count)) > mostUnpackedBytes) {
            refuse(
                fmt::format("the workbook is too large; the limit is {} MiB unpacked", mostUnpackedBytes / mebibyte));
        }
    }
    return bytes;
}

pugi::xml_node ZipPackage::load(const std::string& part, pugi::xml_document& document, Spaces spaces) {
    const std::string bytes = unpack(part);
    // The tree takes memory by the element and the attribute, not by the byte.
    if (static_cast<std::size_t>(std::ranges::count(bytes, '<') + std::ranges::count(bytes, '=')) > 2 * mostValues) {
        refuse(fmt::format("the workbook is too large: its part {} has more than {} tags and attributes", part,
                           2 * mostValues));
    }
    const auto parsed = document.load_buffer(
        bytes.data(), bytes.size(),
        pugi::parse_default | (spaces == Spaces::Kept ? pugi::parse_ws_pcdata : pugi::parse_ws_pcdata_single));
    if (!parsed) {
        refuse(fmt::format("the workbook is damaged: {} in its part {}", parsed.description(), part));
    }
    PrefixRemover remover;
    document.traverse(remover);
    return document.document_element();
}

std::vector<ZipPackage::Relation> ZipPackage::relationsOf(const std::string& part) {
    const std::filesystem::path path(part);
    const std::string list = (path.parent_path() / "_rels" / (path.filename().string() + ".rels")).generic_string();
    std::vector<Relation> relations;
    if (!has(list)) {
        return relations;
    }
    pugi::xml_document document;
    for (const pugi::xml_node& node : load(list, document).children("Relationship")) {
        const std::string type = node.attribute("Type").value();
        const auto target = (path.parent_path() / node.attribute("Target").value()).lexically_normal();
        relations.push_back(
            {node.attribute("Id").value(), type.substr(type.rfind('/') + 1), target.relative_path().generic_string()});
    }
    return relations;
}

void ZipPackage::refuse(const std::string& cause) const {
    throw InputError(fmt::format("{}: {}", source_, cause));
}

} // namespace blendwright::io
