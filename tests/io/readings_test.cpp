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
                                      {"Tank\tGauge (t)\nTK-101\t9000", "has levels in kbbl"},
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
    EXPECT_THAT(analyses("Sample\tRON\tRVP (psig)\tAKI\tGum\nButane\t9O\t350\t91\t2\nButan\t93"),
                ElementsAre("1RON ?9O"));
    EXPECT_THAT(notes,
                ElementsAre(HasSubstr("(is it Butane?)"), testing::AllOf(HasSubstr("\"Gum\""), HasSubstr("AKI, which"),
                                                                         HasSubstr("in psig and not psi"))));
}

TEST_F(Readings, GaugesAreConvertedWhereverTheirUnitStands) {
    plant.tanks[0].max = 80;
    for (const char* text :
         {"Tank\tGauge (m3)\nTK-101\t7949.365", "Tank,Volume m3,Level mm\nTK-101,7949.365,9100",
          "Tank;Level;Volume\n;ft;m³\nTK-101;31,2;7949,365", ",ft,bbl\nTank,Level,Volume\nTK-101,31.2,50000",
          "Tank report, all volumes in bbl\n\nTank,Stock\n----,-----\nTK-101,50000", "TK-101: 50000 bbl",
          "Tank,Stock,UoM\nTK-101,2100000,gal\nButane,NULL,gal", "TK-101\t50000\tbbl", "Tank,% full\nTK-101,62.5",
          "Tank,Level %,Volume (MB),Volume (m3)\nTK-101,60,50,7950", "Tank,Mass t,Stock bbl\nTK-101,5900,50000"}) {
        EXPECT_THAT(gauges(text), ElementsAre("2 50")) << text;
    }
    EXPECT_THAT(notes, testing::Contains("Converted from bbl to kbbl."));
    EXPECT_THAT(gauges("Tank,Stock,Unit\nTK-101,50,kbbl\nButane,400,t"), ElementsAre("2 50"));
    EXPECT_THAT(notes, ElementsAre("Left out: Butane, which is in t."));
    for (const char* text :
         {"Tank,Level ft\nTK-101,31", "Stocks in tonnes\nTK-101,5900", "Tank,Gauge\n,t\nTK-101,5900"}) {
        EXPECT_THROW(gauges(text), InputError) << text;
    }
}

TEST_F(Readings, AnalysesAreConvertedWhereverTheirUnitStands) {
    for (const char* text :
         {"Sample,RVP (kPa)\nButane,344.738", "Sample,RVP kPa\nButane,344.738", "Sample,RVP\nUnit,bar\nButane,3.44738",
          ",kPa\nSample,RVP D5191\nButane,344.738", "Test,Unit,Butane\nRVP,kPa,344.738", "Butane,RVP,kPa,344.738",
          "Butane,RVP,344.738,kPa", "Butane;RVP;344,7379 kPa", "Pressures in kPa\nSample,RVP\nButane,344.738",
          "Point,Test,UoM,Spec,Reported value\nButane,RVP,kPa,400,344.738\nButane,RON,,,pending"}) {
        EXPECT_THAT(analyses(text), ElementsAre("1RVP 50")) << text;
        EXPECT_THAT(notes, ElementsAre(HasSubstr("to psi for RVP"))) << text;
    }
    EXPECT_THAT(analyses("Sample,RON,RVP\nButane,>100,< 0.5"), ElementsAre("1RON 100", "1RVP 0.5"));
    EXPECT_THAT(notes, ElementsAre(HasSubstr("at the lab's limit")));
}

} // namespace
} // namespace blendwright::io
