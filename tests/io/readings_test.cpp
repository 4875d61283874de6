#include "io/readings.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace blendwright::io {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Readings : public testing::Test {
protected:
    std::vector<std::string> gauges(const std::string& text) { return told(findGauges({"Mail", text}, plant, '.')); }
    std::vector<std::string> analyses(const std::string& text) { return told(findAnalyses({"Lab", text}, plant, '.')); }

    std::vector<std::string> told(const FoundReadings& found) {
        std::vector<std::string> lines;
        lines.reserve(found.readings.size());
        for (const FoundReading& reading : found.readings) {
            lines.push_back(fmt::format("{}{} {}", reading.stock, reading.property,
                                        reading.value ? fmt::format("{:g}", *reading.value) : '?' + reading.text));
        }
        notes = found.notes;
        return lines;
    }

    plant::Scenario plant{.quantityUnit = "kbbl",
                          .properties = {{"RON"}, {"RVP", "psi"}, {.name = "AKI", .rule = plant::Rule::Mean}},
                          .components = {{"Light FCC"}, {"Butane"}},
                          .tanks = {{"TK-101"}, {"7"}},
                          .certify = plant::Certify::Tanks};
    std::vector<std::string> notes;
};

TEST_F(Readings, GaugesComeFromAnyListOfNamesAndLevels) {
    for (const char* text :
         {"TK-101\t78.5\nlight fcc\t12", "tk 101;78,5\nLight FCC;12,0\n", "Tank,Gauge\nTK101,78.5\n\nLight FCC,12",
          "Good morning\nTK-101: 78,5 kbbl\nLight FCC 12\nButane -", "\tTK-101\tRegular\t78.5\nT9\tLight FCC\t\t12"}) {
        EXPECT_THAT(gauges(text), ElementsAre("2 78.5", "0 12")) << text;
    }
    EXPECT_THAT(gauges("7\t7\nTK-9\t7"), ElementsAre("3 7"));
}

TEST_F(Readings, TheHeadingsChooseAmongColumns) {
    EXPECT_THAT(gauges("Tank report\nTank\tLevel (ft)\tMax\tVolume (kbbl)\tTemp\n"
                       "TK-101\t31.2\t90\t78.5\t61\nTK-110\t3\t9\t8\t60"),
                ElementsAre("2 78.5"));
    EXPECT_THAT(notes, ElementsAre(HasSubstr("\"Volume (kbbl)\""), HasSubstr("\"TK-110\"")));
}

TEST_F(Readings, WhatIsInDoubtIsNotGuessed) {
    EXPECT_THAT(gauges("TK-101\t7O.5\nButane\t5\nButane\t6\nLight FCC\t80%\n7\t#N/A"),
                ElementsAre("2 ?7O.5", "1 ?5 or 6", "0 ?80%", "3 ?#N/A"));
    for (const auto& [text, cause] : {std::pair{"TK-101\t31\t78", "several columns"},
                                      {"Tank\tGauge (m3)\nTK-101\t9000", "has levels in kbbl"},
                                      {"Order\tDue\nBarge\t4", "nothing in it is the name"}}) {
        const auto read = [this, report = text] { gauges(report); };
        EXPECT_THAT(read, testing::ThrowsMessage<InputError>(HasSubstr(cause)));
    }
}

TEST_F(Readings, AnalysesComeDownAcrossOrOneToARow) {
    for (const char* text : {"Lab sheet\nSample\tRON\tRVP (psi)\nLight FCC\t91.2\tn/a\ntk-101\t\t8.1",
                             "Test;Light FCC;TK-101\nRON;91,2;\nRVP;;8,1", "Light FCC,ron,91.2\nTK-101,RVP,8.1 psi",
                             "Id,Tank,Test,Min,Result,Unit\n41,Light FCC,RON,90,91.2,\n42,TK-101,RVP,5,8.1,psi"}) {
        EXPECT_THAT(analyses(text), ElementsAre("0RON 91.2", "2RVP 8.1")) << text;
    }
}

TEST_F(Readings, WhatAnAnalysisCannotTakeIsNamed) {
    EXPECT_THAT(analyses("Sample\tRON\tRVP (kPa)\tAKI\tGum\nButane\t<90\t350\t91\t2\nButan\t93"),
                ElementsAre("1RON ?<90"));
    EXPECT_THAT(notes,
                ElementsAre(HasSubstr("(is it Butane?)"), testing::AllOf(HasSubstr("\"Gum\""), HasSubstr("AKI, which"),
                                                                         HasSubstr("in kPa and not psi"))));
}

} // namespace
} // namespace blendwright::io
