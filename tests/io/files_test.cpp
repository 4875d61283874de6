#include "fixtures.h"

#include <csignal>
#include <fcntl.h>
#include <grp.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace blendwright::io {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;

constexpr uid_t owner = 1201;
constexpr uid_t colleague = 1202;
constexpr gid_t team = 1300;

/// user::rw-, user:1202:rw-, group::r--, mask::rw-, other::---, as the kernel stores it.
std::string accessList() {
    return "\2\0\0\0"
           "\1\0\6\0\xff\xff\xff\xff"
           "\2\0\6\0\xb2\4\0\0"
           "\4\0\4\0\xff\xff\xff\xff"
           "\x10\0\6\0\xff\xff\xff\xff"
           "\x20\0\0\0\xff\xff\xff\xff"s;
}

bool setAccessList(const Path& path, const char* kind) {
    return setxattr(path.c_str(), kind, accessList().data(), accessList().size(), 0) == 0;
}

std::string accessListOf(const Path& path) {
    std::string list(100, '\0');
    const ssize_t size = getxattr(path.c_str(), "system.posix_acl_access", list.data(), list.size());
    return size < 0 ? "" : list.substr(0, static_cast<std::size_t>(size));
}

std::tuple<uid_t, gid_t, mode_t> accessOf(const Path& path) {
    struct stat status = {};
    EXPECT_EQ(stat(path.c_str(), &status), 0);
    return {status.st_uid, status.st_gid, status.st_mode & ALLPERMS};
}

class Files : public testing::Test {
protected:
    Files() { writeFile(file, "the old text"); }
    [[nodiscard]] auto fileCount() const { return std::distance(fs::directory_iterator(scratch.folder), {}); }

    Scratch scratch;
    Path file = scratch / "plan.json";
};

TEST_F(Files, EveryHardLinkGetsTheNewContent) {
    fs::create_hard_link(file, scratch / "twin");
    for (const char* text : {"a text that is longer than the old", "short", ""}) {
        writeFile(file, text);
        EXPECT_EQ(readFile(scratch / "twin"), text);
    }
    checkWritableFile(file);
    EXPECT_EQ(readFile(file), "");
    EXPECT_EQ(fileCount(), 2);
}

TEST_F(Files, AFullDiskLeavesAHardLinkedFileWhole) {
    fs::create_hard_link(file, scratch / "twin");
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{100, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    EXPECT_THROW(writeFile(file, std::string(200, 'x')), OutputError);
    setrlimit(RLIMIT_FSIZE, &usual);
    static_cast<void>(std::signal(SIGXFSZ, handler));
    EXPECT_EQ(readFile(file), "the old text");
    EXPECT_EQ(fileCount(), 2);
}

TEST_F(Files, AnAccessListIsKeptAndNoneIsGained) {
    const Path plain = scratch / "plain";
    writeFile(plain, "old");
    if (!setAccessList(file, "system.posix_acl_access") || !setAccessList(scratch.folder, "system.posix_acl_default")) {
        GTEST_SKIP() << "this disk has no access lists";
    }
    writeFile(plain, "new");
    EXPECT_EQ(accessListOf(plain), "");
    removexattr(scratch.folder.c_str(), "system.posix_acl_default");
    writeFile(file, "new");
    EXPECT_EQ(accessListOf(file), accessList());
}

TEST_F(Files, TheOwnerAndGroupOutlastAnotherUsersWrite) {
    if (geteuid() != 0 || chown(file.c_str(), owner, team) != 0) {
        GTEST_SKIP() << "only an administrator can act as two users";
    }
    fs::permissions(file, fs::perms{0660});
    fs::permissions(scratch.folder, fs::perms::all);
    writeFile(file, "by the administrator");
    EXPECT_EQ(accessOf(file), std::tuple(owner, team, 0660U));
    const auto writeAsColleague = [&] {
        const bool changed = chdir(scratch.folder.c_str()) == 0 && setgroups(1, &team) == 0 && setgid(colleague) == 0 &&
                             setuid(colleague) == 0;
        writeFile(file.filename(), "by a colleague");
        _exit(changed ? 0 : 1);
    };
    EXPECT_EXIT(writeAsColleague(), testing::ExitedWithCode(0), "");
    EXPECT_EQ(readFile(file), "by a colleague");
    EXPECT_EQ(accessOf(file), std::tuple(owner, team, 0660U));
    EXPECT_EQ(fileCount(), 1);
}

TEST_F(Files, ADanglingLinkIsWrittenThrough) {
    fs::create_directory(scratch / "in");
    fs::create_symlink("in/second", scratch / "first");
    fs::create_symlink("../real", scratch / "in/second");
    writeFile(scratch / "first", "new");
    EXPECT_TRUE(fs::is_symlink(scratch / "first") && fs::is_symlink(scratch / "in/second"));
    EXPECT_EQ(readFile(scratch / "real"), "new");

    fs::create_symlink("tables", scratch / "folder");
    writeFolder(scratch / "folder/", {{"a.csv", "a"}});
    EXPECT_EQ(readFile(scratch / "tables/a.csv"), "a");
}

TEST_F(Files, ALinkThatLeadsNowhereIsRefusedAndKept) {
    fs::create_symlink("loop", scratch / "loop");
    fs::create_symlink("none/real", scratch / "astray");
    for (const char* name : {"loop", "astray"}) {
        EXPECT_THROW(writeFile(scratch / name, "new"), OutputError);
        EXPECT_TRUE(fs::is_symlink(scratch / name));
    }
}

TEST_F(Files, ALinkToStandardOutputAddsToTheLogBehindIt) {
    fs::create_symlink("/dev/stdout", scratch / "out.json");
    const auto writeBetweenLines = [&] {
        dup2(open(file.c_str(), O_WRONLY | O_TRUNC), STDOUT_FILENO);
        std::fputs("before ", stdout);
        for (const Path& name : {scratch / "out.json", Path("/dev/fd/1"), Path("/proc/self/fd/1")}) {
            checkWritableFile(name);
            writeFile(name, "result ");
        }
        std::fputs("after", stdout);
        _exit(std::fflush(stdout));
    };
    static_cast<void>(std::fflush(stdout));
    EXPECT_EXIT(writeBetweenLines(), testing::ExitedWithCode(0), "");
    EXPECT_EQ(readFile(file), "before result result result after");
}

TEST_F(Files, APipeIsWrittenAndStaysAPipe) {
    const Path pipe = scratch / "pipe";
    ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
    const int reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
    writeFile(pipe, "new");
    std::string got(3, ' ');
    EXPECT_EQ(read(reader, got.data(), got.size()), 3);
    close(reader);
    EXPECT_EQ(got, "new");
    EXPECT_TRUE(fs::is_fifo(pipe));
}

} // namespace
} // namespace blendwright::io
