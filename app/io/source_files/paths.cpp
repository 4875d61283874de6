#include "io/source_files/paths.h"

namespace blendwright::io {
namespace {

Path withLinksFollowed(const Path& path) {
    std::error_code error;
    const Path real = std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    return error ? absolutePath(path) : real;
}

Path withoutLastSlash(const Path& folder) {
    return folder.has_filename() ? folder : folder.parent_path();
}

/// All that lies on a disk is below its root, so that says nothing of what is moved together.
bool liesBelow(const Path& file, const Path& folder) {
    const Path way = file.lexically_relative(folder);
    return folder.has_relative_path() && !way.empty() && *way.begin() != "..";
}

} // namespace

Path absolutePath(const Path& path) {
    std::error_code ignored;
    return std::filesystem::absolute(path, ignored).lexically_normal();
}

SourceBase SourceBase::beside(const Path& file) {
    if (isStream(linkTarget(file))) {
        return inside(".");
    }
    const Path real = withLinksFollowed(linkTarget(file)).parent_path();
    const Path named = absolutePath(file).parent_path();
    return {withLinksFollowed(named) == real ? named : real, real};
}

SourceBase SourceBase::inside(const Path& folder) {
    return {withoutLastSlash(absolutePath(folder)), withoutLastSlash(withLinksFollowed(folder))};
}

plant::Scenario SourceBase::forDisk(plant::Scenario scenario) const {
    for (plant::SourceFile& source : scenario.sourceFiles) {
        const Path file = source.file;
        if (liesBelow(file, named_)) {
            source.file = file.lexically_relative(named_).generic_string();
        } else if (liesBelow(file, real_) || liesBelow(file, real_.parent_path())) {
            source.file = file.lexically_relative(real_).generic_string();
        }
    }
    return scenario;
}

plant::Scenario SourceBase::forMemory(plant::Scenario scenario) const {
    for (plant::SourceFile& source : scenario.sourceFiles) {
        if (!source.file.empty()) {
            source.file = (real_ / source.file).lexically_normal().string();
        }
    }
    return scenario;
}

} // namespace blendwright::io
