#pragma once

#include "io/load.h"

#include <gmock/gmock.h>

#include <functional>

namespace blendwright::io {

inline Path fixture(const std::string& name) {
    return Path(BLENDWRIGHT_SOURCE_DIR) / "tests/io/fixtures" / name;
}

/// It has every field of format 1. It starts at 06:00 on 1 March 2027 and lasts 40 days, in kbbl and k$.
inline plant::Scenario fixtureScenario() {
    return readScenario(fixture("scenario-v1.json")).scenario;
}

/// It has every field of logistics and commerce. In result-v2.json its ship is late and short.
inline plant::Scenario logisticsScenario() {
    return readScenario(fixture("scenario-v2.json")).scenario;
}

/// It has every field of quality. In result-v2-quality.json, run 2 is off spec by itself.
inline plant::Scenario qualityScenario() {
    return readScenario(fixture("scenario-v2-quality.json")).scenario;
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
    const std::size_t at = text.find(from);
    EXPECT_NE(at, std::string::npos) << from;
    return at == std::string::npos ? text : text.replace(at, from.size(), to);
}

/// The message of the InputError that the action throws.
inline std::string refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "nothing was refused";
}

/// A folder that is removed with the object.
struct Scratch {
    Scratch() = default;
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() { std::filesystem::remove_all(folder); }
    Path operator/(const std::string& name) const { return folder / name; }

    const Path folder = makeTemporaryFolder();
};

} // namespace blendwright::io
