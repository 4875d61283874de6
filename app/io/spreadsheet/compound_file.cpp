#include "io/spreadsheet/compound_file.h"

#include "io/error.h"
#include "io/text/unicode.h"

#include <algorithm>

namespace blendwright::io {
namespace {

/// Where the header has its fields.
namespace cfb_header {
constexpr std::size_t sectorShift = 30;
constexpr std::size_t tableSectorCount = 44;
constexpr std::size_t directoryStart = 48;
constexpr std::size_t smallTableStart = 60;
constexpr std::size_t moreTableSectors = 68;
constexpr std::size_t tableSectors = 76;
constexpr std::size_t size = 512;
} // namespace cfb_header

/// Where an entry of the directory has its fields.
namespace cfb_entry {
constexpr std::size_t nameBytes = 64;
constexpr std::size_t left = 68;
constexpr std::size_t right = 72;
constexpr std::size_t child = 76;
constexpr std::size_t start = 116;
constexpr std::size_t length = 120;
constexpr std::size_t size = 128;
} // namespace cfb_entry

constexpr std::size_t linkSize = 4;
constexpr std::size_t lastSectorNumber = 0xFFFFFFFA;
constexpr std::size_t smallSectorSize = 64;
/// A shorter stream lies in small sectors, which are themselves the root entry's stream.
constexpr std::size_t leastLargeStream = 4096;

std::size_t linkAt(std::string_view bytes, std::size_t at) {
    return littleEndian(bytes, at, linkSize);
}

std::string nameOfEntry(std::string_view entry) {
    std::u16string name;
    for (std::size_t at = 0; at < cfb_entry::nameBytes && littleEndian(entry, at, 2) != 0; at += 2) {
        name += static_cast<char16_t>(littleEndian(entry, at, 2));
    }
    return toUtf8(name);
}

} // namespace

bool isCompoundFile(std::string_view bytes) {
    return bytes.starts_with("\xD0\xCF\x11\xE0");
}

std::uint64_t littleEndian(std::string_view bytes, std::size_t at, std::size_t size) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size && at + i < bytes.size(); ++i) {
        value |= std::uint64_t{static_cast<unsigned char>(bytes[at + i])} << (8 * i);
    }
    return value;
}

CompoundFile::CompoundFile(std::string_view bytes, std::string source) : bytes_(bytes), source_(std::move(source)) {
    const std::size_t shift = littleEndian(bytes, cfb_header::sectorShift, 2);
    if ((shift != 9 && shift != 12) || bytes.size() <= std::size_t{1} << shift) {
        refuseAsDamaged();
    }
    sectorSize_ = std::size_t{1} << shift;
    const std::size_t count = std::min(linkAt(bytes, cfb_header::tableSectorCount), bytes.size() / sectorSize_);
    // The header lists the table's first sectors. Each further list ends with the number of the next.
    std::string list(bytes.substr(cfb_header::tableSectors, cfb_header::size - cfb_header::tableSectors));
    for (std::size_t next = linkAt(bytes, cfb_header::moreTableSectors); list.size() < count * linkSize;) {
        const std::string_view more = sector(largeSectors(), next);
        list += more.substr(0, sectorSize_ - linkSize);
        next = linkAt(more, sectorSize_ - linkSize);
    }
    for (std::size_t i = 0; i < count; ++i) {
        table_ += sector(largeSectors(), linkAt(list, i * linkSize));
    }
    directory_ = chain(largeSectors(), linkAt(bytes, cfb_header::directoryStart));
}

std::optional<std::string> CompoundFile::stream(std::string_view name) const {
    // Siblings form a tree. An embedded workbook has the same names, but lies under another parent.
    std::vector<bool> seen(directory_.size() / cfb_entry::size);
    std::vector<std::size_t> waiting{linkAt(directory_, cfb_entry::child)};
    while (!waiting.empty()) {
        const std::size_t index = waiting.back();
        waiting.pop_back();
        if (index >= seen.size() || seen[index]) {
            continue;
        }
        seen[index] = true;
        const std::string_view entry = std::string_view(directory_).substr(index * cfb_entry::size, cfb_entry::size);
        if (nameKey(nameOfEntry(entry)) == nameKey(name)) {
            return contentOf(entry);
        }
        waiting.push_back(linkAt(entry, cfb_entry::left));
        waiting.push_back(linkAt(entry, cfb_entry::right));
    }
    return std::nullopt;
}

std::string CompoundFile::contentOf(std::string_view entry) const {
    const std::size_t length = linkAt(entry, cfb_entry::length);
    const std::size_t start = linkAt(entry, cfb_entry::start);
    std::string content;
    if (length >= leastLargeStream) {
        content = chain(largeSectors(), start);
    } else {
        const std::string small = chain(largeSectors(), linkAt(directory_, cfb_entry::start));
        const std::string table = chain(largeSectors(), linkAt(bytes_, cfb_header::smallTableStart));
        content = chain({small, smallSectorSize, table}, start);
    }
    if (content.size() < length) {
        refuseAsDamaged();
    }
    content.resize(length);
    return content;
}

CompoundFile::Sectors CompoundFile::largeSectors() const {
    return {bytes_.substr(sectorSize_), sectorSize_, table_};
}

std::string_view CompoundFile::sector(const Sectors& sectors, std::size_t index) const {
    if (index * sectors.size >= sectors.bytes.size()) {
        refuseAsDamaged();
    }
    return sectors.bytes.substr(index * sectors.size, sectors.size);
}

std::string CompoundFile::chain(const Sectors& sectors, std::size_t first) const {
    std::string content;
    for (std::size_t index = first; index <= lastSectorNumber; index = linkAt(sectors.table, index * linkSize)) {
        content += sector(sectors, index);
        if (content.size() > sectors.bytes.size()) { // it runs in a ring
            refuseAsDamaged();
        }
    }
    return content;
}

void CompoundFile::refuseAsDamaged() const {
    throw InputError(source_ + ": the .xls workbook is damaged or cut off; save it again");
}

} // namespace blendwright::io
