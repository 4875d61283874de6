#include "io/files.h"

#include "io/limits.h"
#include "os/disk.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <list>
#include <memory>
#include <random>
#include <utility>

namespace blendwright::io {
namespace {

namespace fs = std::filesystem;

/// As many as Linux follows.
constexpr int mostLinksInARow = 40;

struct StreamCloser {
    void operator()(std::FILE* stream) const { static_cast<void>(std::fclose(stream)); }
};
using Stream = std::unique_ptr<std::FILE, StreamCloser>;

std::string systemCause() {
    return std::generic_category().message(errno);
}

[[noreturn]] void refuseToWrite(const Path& path, const std::string& cause) {
    throw OutputError(fmt::format("{}: cannot write: {}", path.string(), cause));
}

Path folderTarget(const Path& folder) {
    return linkTarget(folder.has_filename() ? folder : folder.parent_path());
}

/// A file's next content, which waits beside it until `commit`. The bytes must outlive it.
class StagedFile {
public:
    StagedFile(const Path& path, std::string_view bytes) : path_(path), target_(linkTarget(path)), bytes_(bytes) {
        if (isStream(target_)) {
            return;
        }
        checkTarget();
        // Not the process's id, which a killed writer, or one on another machine, may have had too.
        std::random_device random;
        staged_ = target_.parent_path() / fmt::format(".blendwright-{:08x}{:08x}.tmp", random(), random());
        if (const std::string cause = stage(); !cause.empty()) {
            std::error_code ignored;
            fs::remove(staged_, ignored);
            refuseToWrite(path_, cause);
        }
    }
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    ~StagedFile() {
        std::error_code ignored;
        fs::remove(staged_, ignored);
    }

    void commit() {
        if (staged_.empty()) {
            if (!os::writeToStream(target_, bytes_)) {
                refuseToWrite(path_, systemCause());
            }
        } else if (inPlace_) {
            overwriteTarget();
        } else {
            replaceTarget();
        }
    }

private:
    void checkTarget() const {
        std::error_code error;
        const fs::file_status status = fs::status(target_, error);
        if (fs::is_directory(status) || !target_.has_filename()) {
            refuseToWrite(path_, "it is a folder, and a file's name is needed");
        }
        if (error && status.type() != fs::file_type::not_found) {
            refuseToWrite(path_, error.message());
        }
        if (const Path folder = target_.parent_path(); !folder.empty() && !fs::is_directory(folder, error)) {
            refuseToWrite(path_, fmt::format("there is no folder {}", folder.string()));
        }
        if (fs::exists(status) && !os::isWritable(target_)) {
            refuseToWrite(path_, systemCause());
        }
    }

    /// The cause of a failure, or nothing.
    [[nodiscard]] std::string stage() {
        const Stream stream(std::fopen(staged_.c_str(), "wbx"));
        if (!stream) {
            return systemCause();
        }
        if (std::error_code ignored; fs::exists(target_, ignored)) {
            inPlace_ = fs::hard_link_count(target_, ignored) > 1 || !os::copyAccess(target_, staged_);
            if (inPlace_) {
                fs::permissions(staged_, fs::perms::owner_read | fs::perms::owner_write, ignored);
            }
        }
        const bool stored = std::fwrite(bytes_.data(), 1, bytes_.size(), stream.get()) == bytes_.size() &&
                            os::flushToDisk(stream.get());
        return stored ? "" : systemCause();
    }

    void replaceTarget() {
        std::error_code error;
        fs::rename(staged_, target_, error);
        if (error == std::errc::device_or_resource_busy) { // a file that is mounted into a container
            overwriteTarget();
        } else if (error) {
            refuseToWrite(path_, error.message());
        }
        os::flushNames(target_.parent_path());
    }

    void overwriteTarget() {
        os::flushNames(target_.parent_path()); // after a crash, the staged file is the only whole one
        const os::Overwritten outcome = os::overwrite(target_, bytes_);
        if (outcome == os::Overwritten::NotAtAll) {
            refuseToWrite(path_, systemCause());
        }
        if (outcome == os::Overwritten::Partly) {
            const std::string cause = systemCause();
            refuseToWrite(path_, fmt::format("{}; it is half written, and its whole new content is in {}", cause,
                                             std::exchange(staged_, {}).string()));
        }
    }

    Path path_;
    Path target_; ///< where a link leads
    std::string_view bytes_;
    Path staged_;          ///< empty for a stream
    bool inPlace_ = false; ///< a new file could not have the old one's other names, or its owner and rights
};

} // namespace

std::string readFile(const Path& path) {
    const Stream stream(std::fopen(path.c_str(), "rb"));
    std::string bytes;
    std::array<char, 65536> block{};
    while (stream && std::feof(stream.get()) == 0 && std::ferror(stream.get()) == 0) {
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), stream.get()));
        if (bytes.size() > mostFileBytes) {
            throw InputError(
                fmt::format("{}: the file is too large; the limit is {} MiB", path.string(), mostFileBytes / mebibyte));
        }
    }
    if (!stream || std::ferror(stream.get()) != 0) {
        throw InputError(fmt::format("{}: cannot read: {}", path.string(), systemCause()));
    }
    return bytes;
}

std::string extensionOf(const Path& path) {
    std::string extension = path.extension().string();
    for (char& c : extension) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return extension;
}

Path linkTarget(const Path& path) {
    Path target = path;
    std::error_code error;
    for (int links = 0; links < mostLinksInARow && fs::is_symlink(target, error) && !os::namesOpenFile(target);
         ++links) {
        target = target.parent_path() / fs::read_symlink(target, error);
    }
    return target;
}

bool isStream(const Path& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored) || os::namesOpenFile(linkTarget(path));
}

void writeFile(const Path& path, std::string_view bytes) {
    StagedFile(path, bytes).commit();
}

void writeFiles(const std::vector<FileContent>& files) {
    std::list<StagedFile> staged;
    for (const FileContent& file : files) {
        staged.emplace_back(file.path, file.bytes);
    }
    for (StagedFile& file : staged) {
        file.commit();
    }
}

void writeFolder(const Path& folder, std::vector<FileContent> files) {
    checkWritableFolder(folder);
    std::error_code error;
    fs::create_directories(folderTarget(folder), error);
    if (error) {
        refuseToWrite(folder, error.message());
    }
    for (FileContent& file : files) {
        file.path = folder / file.path;
    }
    writeFiles(files);
}

Path makeTemporaryFolder() {
    std::error_code error;
    const Path system = fs::temp_directory_path(error);
    const Path prefix = (error ? Path("/tmp") : system) / "blendwright-";
    Path folder = os::makePrivateFolder(prefix);
    if (folder.empty()) {
        refuseToWrite(prefix.parent_path(), systemCause());
    }
    return folder;
}

void checkWritableFile(const Path& path) {
    const StagedFile trial(path, "trial");
}

void checkWritableFolder(const Path& folder) {
    std::error_code error;
    Path existing = fs::absolute(folderTarget(folder), error);
    while (!fs::exists(existing, error) && existing.has_relative_path()) {
        existing = existing.parent_path();
    }
    if (!fs::is_directory(existing, error)) {
        refuseToWrite(folder, fmt::format("{} is not a folder", existing.string()));
    }
    try {
        checkWritableFile(existing / ".blendwright-trial");
    } catch (const OutputError& failure) {
        const std::string_view text = failure.what();
        refuseToWrite(folder, std::string(text.substr(text.rfind(": ") + 2)));
    }
}

} // namespace blendwright::io
