#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The container of Microsoft's older formats: named streams in a small file system, as [MS-CFB] describes it.
namespace blendwright::io {

bool isCompoundFile(std::string_view bytes);

/// The whole number of up to eight bytes at `at`, least byte first. Bytes past the end count as 0.
std::uint64_t littleEndian(std::string_view bytes, std::size_t at, std::size_t size);

/// Throws InputError.
class CompoundFile {
public:
    /// The bytes must outlive it.
    CompoundFile(std::string_view bytes, std::string source);

    /// A stream at the top level, by its name in any case.
    [[nodiscard]] std::optional<std::string> stream(std::string_view name) const;

private:
    /// Sectors of one size, and the table that says which follows which.
    struct Sectors {
        std::string_view bytes;
        std::size_t size = 0;
        std::string_view table;
    };

    [[nodiscard]] std::string_view sector(const Sectors& sectors, std::size_t index) const;
    [[nodiscard]] std::string chain(const Sectors& sectors, std::size_t first) const;
    [[nodiscard]] std::string contentOf(std::string_view entry) const;
    [[nodiscard]] Sectors largeSectors() const;
    [[noreturn]] void refuseAsDamaged() const;

    std::string_view bytes_;
    std::string source_;
    std::size_t sectorSize_ = 0;
    std::string table_;
    std::string directory_;
};

} // namespace blendwright::io
