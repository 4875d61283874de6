#pragma once

#include "io/error.h"

#include <filesystem>
#include <string_view>

// Whole files in and out.
namespace blendwright::io {

using Path = std::filesystem::path;

/// Throws InputError, also past `mostFileBytes`.
std::string readFile(const Path& path);

/// The extension in lower case, with its dot.
std::string extensionOf(const Path& path);

struct FileContent {
    Path path;
    std::string bytes;
};

/// Where a symbolic link leads in the end, whether or not anything is there yet. Any other path is itself.
Path linkTarget(const Path& path);
/// A pipe, a device or an open file such as /dev/stdout. Writing adds to it, and replaces nothing.
bool isStream(const Path& path);

/// Replaces a file in one step, so that a crash or a full disk leaves the old one whole. Its links, owner and rights
/// are kept: where a new file cannot have them, the old one is overwritten once a whole copy lies beside it.
/// Throws OutputError.
void writeFile(const Path& path, std::string_view bytes);
/// The same for several: none is replaced until all are safely on the disk.
void writeFiles(const std::vector<FileContent>& files);
/// Makes the folder if need be. The paths are relative to it.
void writeFolder(const Path& folder, std::vector<FileContent> files);

/// A new, private folder among the system's temporary files. The caller removes it.
Path makeTemporaryFolder();

/// Throws the OutputError that writing there would, and changes nothing.
void checkWritableFile(const Path& path);
void checkWritableFolder(const Path& folder);

} // namespace blendwright::io
