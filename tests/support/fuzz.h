#pragma once

#include "fixtures.h"

#include <array>
#include <random>

namespace blendwright::io {

/// Damaged files must be read or refused, never crash. BLENDWRIGHT_FUZZ_ROUNDS asks for a longer run.
class Fuzz : public testing::Test {
protected:
    std::size_t below(std::size_t limit) { return random() % limit; }

    std::string damaged(std::string bytes) {
        static const std::vector<std::string> pieces{"\"",
                                                     ",",
                                                     ";",
                                                     "\n",
                                                     "\r",
                                                     "{",
                                                     "]",
                                                     "null",
                                                     "-",
                                                     "1e308",
                                                     "0",
                                                     "99999999999",
                                                     "%",
                                                     "(",
                                                     ")",
                                                     "\xFF",
                                                     "\xD0",
                                                     "#N/A",
                                                     "Total",
                                                     "31/12/9999",
                                                     "12:",
                                                     " pm",
                                                     "sep=",
                                                     "<c r='ZZ99'>",
                                                     "<row r='0'/>",
                                                     "_x0000_",
                                                     "name",
                                                     "min",
                                                     "1,250",
                                                     "'",
                                                     "\t"};
        for (std::size_t edits = 1 + below(4); edits > 0 && !bytes.empty(); --edits) {
            const std::size_t at = below(bytes.size());
            const std::size_t kind = below(8);
            if (kind < 4) {
                bytes.replace(at, below(4), pieces[below(pieces.size())]);
            } else if (kind < 6) {
                bytes.replace(at, below(20), bytes.substr(below(bytes.size()), below(60)));
            } else if (const std::size_t digit = bytes.find_first_of("0123456789", at); digit != std::string::npos) {
                bytes[digit] = kind == 6 ? static_cast<char>(random()) : static_cast<char>('0' + below(10));
            }
        }
        return bytes;
    }

    /// XML that stays well formed, so that the damage reaches what reads it.
    std::string withValuesDamaged(std::string xml) {
        static const std::vector<std::string> values{
            "",     "0",    "-1", "3", "4294967295", "1e308",         "nan", "A60000",
            "date", "time", "d",  "s", "true",       "PT9999999999H", "[h]", "Default"};
        for (std::size_t edits = 1 + below(8); edits > 0 && !xml.empty(); --edits) {
            const std::size_t open = xml.find("=\"", below(xml.size()));
            if (open != std::string::npos) {
                xml.replace(open + 2, xml.find('"', open + 2) - open - 2, values[below(values.size())]);
            }
        }
        return xml;
    }

    /// For a binary file, where all that follows a change must stay in its place.
    std::string withBytesDamaged(std::string bytes) {
        for (std::size_t edits = 1 + below(12); edits > 0; --edits) {
            // The tables of a compound file lie near its two ends.
            const std::size_t reach = below(2) == 0 ? bytes.size() : std::min<std::size_t>(bytes.size(), 1200);
            const std::size_t at = below(2) == 0 ? below(reach) : bytes.size() - 1 - below(reach);
            bytes[at] = static_cast<char>(std::array<std::size_t, 4>{0, 0xFF, below(8), below(256)}.at(below(4)));
        }
        return bytes;
    }

    /// Any exception but a refusal fails the test. Both outcomes must occur, or the damage says nothing.
    void repeat(const std::function<void()>& read) {
        const char* asked = std::getenv("BLENDWRIGHT_FUZZ_ROUNDS");
        const int rounds = asked != nullptr ? std::stoi(asked) : 100;
        int refused = 0;
        for (int round = 0; round < rounds; ++round) {
            random.seed(static_cast<unsigned>(round));
            try {
                read();
            } catch (const InputError&) {
                ++refused;
            } catch (const std::exception& error) {
                FAIL() << "round " << round << ": " << error.what();
            }
        }
        EXPECT_GT(refused, 0);
        EXPECT_LT(refused, rounds);
    }

    std::mt19937 random;
    const plant::Scenario scenario = fixtureScenario();
};

} // namespace blendwright::io
