#pragma once

#include "../support/fixtures.h"
#include "os/child.h"

#include <thread>

namespace blendwright::cli {

/// Runs the real program in a folder of its own, which holds the starter sample as plant.json.
class Terminal : public testing::Test {
protected:
    Terminal() {
        std::filesystem::copy(io::Path(BLENDWRIGHT_SOURCE_DIR) / "samples/starter.json", folder / "plant.json");
    }

    /// `prefix` is shell text that goes before the program.
    std::unique_ptr<os::Child> launch(const std::string& arguments, const std::string& prefix = "exec") {
        const std::string line = "cd \"$1\" && " + prefix + " \"$0\" " + arguments;
        return std::make_unique<os::Child>(
            std::vector<std::string>{"sh", "-c", "exec >\"$1/stdout\"; " + line, BLENDWRIGHT_CLI, folder.folder},
            folder / "stderr");
    }

    int finish(os::Child& child) {
        child.wait();
        out = file("stdout");
        err = file("stderr");
        return child.exitCode().value();
    }

    int run(const std::string& arguments, const std::string& prefix = "exec") {
        return finish(*launch(arguments, prefix));
    }

    /// False if the program ends first.
    bool waitForText(os::Child& child, const std::string& name, const std::string& text) const {
        while (!exists(name) || file(name).find(text) == std::string::npos) {
            if (child.exitCode()) {
                return false;
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        return true;
    }

    [[nodiscard]] std::string file(const std::string& name) const { return io::readFile(folder / name); }
    [[nodiscard]] bool exists(const std::string& name) const { return std::filesystem::exists(folder / name); }
    [[nodiscard]] plant::Result result(const std::string& name) const { return io::readResult(folder / name).result; }
    [[nodiscard]] plant::Scenario scenario(const std::string& name) const {
        return io::readScenario(folder / name).scenario;
    }
    void write(const std::string& name, const std::string& text) const { io::writeFile(folder / name, text); }
    void edit(const std::string& name, const std::string& from, const std::string& to) const {
        write(name, io::replaced(file(name), from, to));
    }

    /// Ends a solve at its first good schedule, however slow the machine.
    const std::string quickly = " --threads 1 --gap 0.2 ";
    const std::string endless =
        " '" BLENDWRIGHT_SOURCE_DIR "/samples/week.json' --threads 1 --gap 0 --time-limit 1000 ";
    io::Scratch folder;
    std::string out;
    std::string err;
};

} // namespace blendwright::cli
