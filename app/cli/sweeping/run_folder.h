#pragma once

#include "io/files.h"

#include <set>

namespace blendwright::cli {

/// The folder in which one run of a sweep has its cases solved. No other run has its name, and a case's files in it
/// are named by a digest of all its inputs, so a result here can only be that case's.
class RunFolder {
public:
    /// Makes one in `parent`.
    static RunFolder make(const io::Path& parent);
    static std::vector<RunFolder> allIn(const io::Path& parent);

    [[nodiscard]] const io::Path& path() const { return path_; }
    [[nodiscard]] io::Path scenario(const std::string& key) const { return path_ / (key + ".scenario.json"); }
    [[nodiscard]] io::Path result(const std::string& key) const { return path_ / (key + ".json"); }
    [[nodiscard]] io::Path exitCode(const std::string& key) const { return path_ / (key + ".exit"); }
    [[nodiscard]] io::Path start() const { return path_ / "start.json"; }
    /// Holds the id of a Slurm job for as long as that may be running.
    [[nodiscard]] io::Path liveJob() const { return path_ / "job.txt"; }

    /// A listing, unlike a look for one name, makes a network disk ask its server again.
    [[nodiscard]] std::set<io::Path> files() const;
    void remove() const;

private:
    explicit RunFolder(io::Path path) : path_(std::move(path)) {}

    io::Path path_;
};

/// Empty for a file that is not there or cannot be read.
std::string contentIfAny(const io::Path& path);

} // namespace blendwright::cli
