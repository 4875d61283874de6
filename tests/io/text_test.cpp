#include "fixtures.h"
#include "io/text/dates.h"
#include "io/text/encoding.h"
#include "io/text/numbers.h"

namespace blendwright::io {
namespace {

TEST(WrittenNumbers, ReadOneWayWhereOnlyOneIsProper) {
    const std::vector<std::pair<const char*, double>> cases{
        {"1,5", 1.5},         {"0,125", 0.125},      {"1234,567", 1234.567},   {"1.250,5", 1250.5},
        {"1,250.5", 1250.5},  {"1,250,000", 1.25e6}, {"1\u00a0250,5", 1250.5}, {"1'250.5", 1250.5},
        {"1,25,000", 125000}, {"\u22127.5", -7.5},   {"(12.5)", -12.5},        {"12.5-", -12.5},
        {"-$3.5", -3.5},      {".5", 0.5},           {"1,5E-03", 0.0015},      {"+4", 4},
        {"１２", 12},         {"12,50 €", 12.5},     {"1 250", 1250}};
    for (const auto& [text, value] : cases) {
        const WrittenNumber number = parseWrittenNumber(text);
        EXPECT_FALSE(number.ambiguous()) << text;
        EXPECT_EQ(number.withPoint ? number.withPoint : number.withComma, value) << text;
    }
}

TEST(WrittenNumbers, KnowWhatIsAmbiguousOrNoNumber) {
    EXPECT_TRUE(parseWrittenNumber("1,250").ambiguous());
    EXPECT_TRUE(parseWrittenNumber("12.500").ambiguous());
    for (const char* text : {"", "nan", "inf", "1e999", "1,2,3", "12 34", "1.2.2027", "--1"}) {
        EXPECT_FALSE(parseWrittenNumber(text).readable()) << text;
    }
    EXPECT_EQ(shiftDecimals(7.1, -2), 0.071);
}

TEST(WrittenDates, ReadTheUsualSpellings) {
    for (const char* text :
         {"2027-03-04T18:30", "2027-03-04 18:30:00.000", "2027/3/4 18:30", "04.03.2027 18:30", "4.3.27 18:30",
          "4 Mar 2027 18:30", "04-MAR-27 6:30 PM", "Thursday, March 4th, 2027 at 6:30 p.m.", "18:30 4 March 2027",
          "4. März 2027, 18:30 Uhr", "4 марта 2027 г. 18:30", "20270304 18:30", "2027年3月4日 18:30"}) {
        const WrittenDate date = parseWrittenDate(text);
        EXPECT_EQ(date.dayFirst, (plant::DateTime{2027, 3, 4, 18, 30})) << text;
        EXPECT_EQ(date.monthFirst, date.dayFirst) << text;
    }
    EXPECT_EQ(parseWrittenDate("2027-03-04 12:15 AM").dayFirst, (plant::DateTime{2027, 3, 4, 0, 15}));
    EXPECT_EQ(parseWrittenDate("2027-03-31 24:00").dayFirst, (plant::DateTime{2027, 4, 1}));
    EXPECT_EQ(parseDuration("36:30"), 36.5);
}

TEST(WrittenDates, KnowWhatIsAmbiguousOrNoDate) {
    EXPECT_TRUE(parseWrittenDate("03/04/2027").ambiguous());
    EXPECT_FALSE(parseWrittenDate("03/14/2027").dayFirst);
    EXPECT_TRUE(parseWrittenDate("2027-03-04T18:30:00+01:00").hasZone);
    for (const char* text : {"30.02.2027", "4 March", "12.5", "next week", "2027-03-04 25:00", "1,250.50"}) {
        EXPECT_FALSE(parseWrittenDate(text).readable()) << text;
    }
}

TEST(Encodings, GuessWesternAndCyrillicAndSaySo) {
    const DecodedText western = decodeText("name;grade\nK\xF6ln;Super \x80", "");
    EXPECT_EQ(western.text, "name;grade\nKöln;Super €");
    EXPECT_THAT(describeGuess(western, "a.csv"), testing::HasSubstr("windows-1252, which gives \"Köln\""));
    EXPECT_EQ(decodeText("name;grade\nA1;\xC0\xC8-95", "").text, "name;grade\nA1;АИ-95");
    EXPECT_EQ(decodeText("\xA3\xF3\x64\x9F", "", "windows-1250").text, "Łódź");
    EXPECT_FALSE(decodeText("Köln", "").guessed);
}

TEST(Encodings, RefuseWhatIsNotText) {
    EXPECT_THAT(refusal([] { decodeText(std::string("a long line with a\0 zero in it", 30), ""); }),
                testing::HasSubstr("not a text file"));
    EXPECT_THAT(refusal([] { decodeText("Нафта\nx\xFF", "a"); }),
                testing::HasSubstr("a, line 2: the text is not valid UTF-8"));
    EXPECT_THAT(refusal([] { decodeText("a", "", "klingon"); }), testing::HasSubstr("no encoding"));
}

} // namespace
} // namespace blendwright::io
