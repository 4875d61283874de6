#include "io/text/dates.h"
#include "table_import.h"

#include <fmt/core.h>

namespace blendwright::io {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr DateHints inMay2027{.near = plant::DateTime{2027, 5, 4}};

TEST(WrittenTimes, ReadEachSpellingOfOneMoment) {
    for (const char* text : {"14 May 2000 hrs",
                             "14 May 2000",
                             "14MAY27 2000",
                             "14 May 2027 2000 LT",
                             "2000 hrs 14 May 2027",
                             "14.05.2027 20.00",
                             "14.05.27 20.00",
                             "14.05. 20:00",
                             "14.05.2027, 20.00 Uhr",
                             "20270514T200000",
                             "20270514T2000",
                             "202705142000",
                             "20270514200000",
                             "2027051420",
                             "20270514 200000",
                             "20270514_2000",
                             "14052027 2000",
                             "2027-05-14T20",
                             "2027-05-14 20",
                             "142000 MAY 27",
                             "2000 14/05/2027",
                             "14-MAY-27 08.00.00.000000 PM",
                             "14-MAY-27 20.00.00",
                             "2027-05-14-20.00.00.000000",
                             "14MAY2027:20:00:00",
                             "14MAY27:20:00",
                             "May 14 2027  8:00:00:000PM",
                             "2027-05-14 20:00:00.0000000",
                             "Fri May 14 20:00:00 2027",
                             "Fri 14th May 8pm",
                             "Friday the 14th of May, 8 p.m.",
                             "ven. 14 mai 2027 20h00",
                             "14 de mayo de 2027 20:00",
                             "14 maggio 2027 20.00",
                             "14-May 20:00",
                             "May-14 8:00 PM",
                             "14/5/2027 20:00 PM",
                             "27-05-14 20:00",
                             "2027年5月14日 20時00分",
                             "13 May 2027 20:00 next day"}) {
        const WrittenDate date = parseWrittenDate(text, inMay2027);
        EXPECT_EQ(date.dayFirst, (plant::DateTime{2027, 5, 14, 20})) << text;
        EXPECT_FALSE(date.hasZone || date.wrongWeekday) << text;
    }
}

TEST(WrittenTimes, KnowTheEndsAndTheMiddleOfADay) {
    const std::vector<std::pair<const char*, plant::DateTime>> cases{{"May 12 noon", {2027, 5, 12, 12}},
                                                                     {"4 May 12 noon", {2027, 5, 4, 12}},
                                                                     {"4 May 2400", {2027, 5, 5}},
                                                                     {"4 May 2027 midnight", {2027, 5, 4}},
                                                                     {"4 May 2027 0:30 AM", {2027, 5, 4, 0, 30}},
                                                                     {"4 May 0000 hrs", {2027, 5, 4}},
                                                                     {"4 May 2027", {2027, 5, 4}},
                                                                     {"4 May 2026", {2026, 5, 4}},
                                                                     {"mar. 4 mai 2027", {2027, 5, 4}},
                                                                     {"Tue 05/04/2027", {2027, 5, 4}},
                                                                     {"31.12.9999", {9999, 12, 31}}};
    for (const auto& [text, moment] : cases) {
        EXPECT_EQ(parseWrittenDate(text, inMay2027).dayFirst, moment) << text;
    }
}

TEST(WrittenTimes, TakeNoFigureForADate) {
    for (const char* text :
         {"12.5", "12.05", "12.05 h", "8-12", "1 250", "1 250,5", "1.250,5", "1,250.50", "1400", "36:30", "12:05:27",
          "May 2027", "4 May 2027 PM", "4 May 25:00", "4 May 2027 14:60", "46510.25", "1e-05", "Tuesday"}) {
        EXPECT_FALSE(parseWrittenDate(text, inMay2027).readable()) << text;
    }
    for (const char* text :
         {"Tue May 04 14:00:00 CEST 2027", "4 May 2027 1400Z", "Tue May 04 2027 14:00:00 GMT+0200 (CEST)"}) {
        EXPECT_TRUE(parseWrittenDate(text, inMay2027).hasZone) << text;
    }
}

TEST(WrittenTimes, ReadLengthsOfTime) {
    for (const char* text : {"36:30:00.000", "36:30 h", "1 day, 12:30:00", "1 days 12:30:00", "1d 12h 30m", "PT36H30M",
                             "P1DT12H30M00.0S"}) {
        EXPECT_EQ(parseDuration(text), 36.5) << text;
    }
    for (const char* text : {"", "P1M", "36:75", "1.5:30", "12", "1.5h 30m"}) {
        EXPECT_EQ(parseDuration(text), std::nullopt) << text;
    }
}

class ImportedTimes : public TableImport {
protected:
    using Window = std::pair<double, double>;

    /// A table of orders with these further columns.
    static std::string table(const std::string& header, const std::vector<std::string>& rows) {
        std::string text = "Name,Grade,Quantity," + header + '\n';
        for (std::size_t i = 0; i < rows.size(); ++i) {
            text += fmt::format("O{},Regular,5,{}\n", i, rows[i]);
        }
        return text;
    }

    std::vector<Window> windows(const std::string& bytes) {
        std::vector<Window> found;
        for (const plant::Order& order : imported(bytes).orders) {
            found.emplace_back(order.earliest.value_or(0), order.due);
        }
        return found;
    }
};

TEST_F(ImportedTimes, AMissingYearIsTheHorizonsAlsoAcrossNewYear) {
    scenario.start = "2027-12-30T00:00";
    EXPECT_THAT(windows(table("Earliest,Due", {"31 Dec 2000,2 Jan 0600"})), ElementsAre(Window{44, 78}));
    expectNote("the year was taken from the horizon");
    EXPECT_THAT(windows(table("Earliest,Due", {"12/31 20:00,1/2 06:00"})), ElementsAre(Window{44, 78}));
    scenario.start.reset();
    EXPECT_THAT(problemsOf(table("Due", {"2 Jan 0600"})), HasSubstr("no start"));
}

TEST_F(ImportedTimes, AWeekdayIsCheckedOrStandsForItsDate) {
    windows(table("Due", {"Mon 2 Mar 06:00"}));
    expectNote("another day of the week");
    EXPECT_THAT(problemsOf(table("Due", {"Tue 06:00"})), HasSubstr("more than once"));
    scenario.horizon = 72;
    EXPECT_THAT(windows(table("Due", {"Tue 06:00"})), ElementsAre(Window{0, 24}));
    EXPECT_THAT(problemsOf(table("Due", {"Sat 06:00"})), HasSubstr("not fall within the horizon"));
}

TEST_F(ImportedTimes, TheOrderOfDayAndMonthHoldsForEverySeparator) {
    EXPECT_THAT(windows(table("Earliest,Due", {"03.02.2027 06:00,03.14.2027 06:00"})), ElementsAre(Window{24, 312}));
    windows(table("Due", {"03.02.2027 06:00"}));
    expectNote("would fit the horizon with the month first");
    options.read.dateOrder = DateOrder::MonthFirst;
    for (const char* due : {"03.02.2027 06:00", "03-02-2027 06:00", "3/2/27 0600", "03.02. 06:00", "03022027 06:00"}) {
        EXPECT_THAT(windows(table("Due", {due})), ElementsAre(Window{0, 24})) << due;
    }
}

TEST_F(ImportedTimes, ADayAndItsTimeUnderAnyHeaders) {
    for (const char* header :
         {"Earliest date,Time,Due date,Time", "Earliest,Time,Due,Time.1", "Start date,Start time,End date,End time",
          "Earliest,,Due,", "Date from,Time from,Date to,Time to", "Earliest,Uhrzeit,Due,Uhrzeit",
          "Earliest,,Due,\n,,,Date,Time,Date,Time"}) {
        for (const char* row : {"2027-03-01,14:00,2027-03-02,02:00", "20270301,140000,20270302,020000",
                                "20270301,140000,20270302,20000", "1 Mar,1400,2 Mar,200",
                                "2027-03-01 00:00:00.000,1900-01-01 14:00:00,2027-03-02 00:00:00.000,02:00:00.0000000",
                                "01.03.2027,14.00,02.03.2027,2.00", "46447,0.583333,46448,0.083333",
                                "1 March 2027,2 PM,2 March 2027,2"}) {
            EXPECT_THAT(windows(table(header, {row})), ElementsAre(Window{8, 20})) << header << '\n' << row;
        }
    }
    EXPECT_THAT(windows(table("Time,Due", {"24:00,2027-03-01"})), ElementsAre(Window{0, 18}));
}

TEST_F(ImportedTimes, ATimeApartFromItsDayOrInPieces) {
    for (const std::string& text :
         {table("Earliest date,Due date,Time,Time", {"2027-03-01,2027-03-02,14:00,02:00"}),
          table("Earliest,Time,AM/PM,Due,Time,AM/PM", {"2027-03-01,2:00,PM,2027-03-02,2:00,AM"})}) {
        EXPECT_THAT(windows(text), ElementsAre(Window{8, 20})) << text;
    }
    for (const std::string& text :
         {table("Due date,Remark,Delivery time", {"2027-03-02,x,02:30"}),
          table("Earliest,Due date,Hour,Minute", {"00.00.0000,2027-03-02,2,30"}), table("Due", {"2703020230"})}) {
        EXPECT_THAT(windows(text), ElementsAre(Window{0, 20.5})) << text;
    }
}

TEST_F(ImportedTimes, AnotherTimeIsNotJoinedAndABadOneIsNamed) {
    EXPECT_THAT(windows(table("Due date,Pumping time", {"2027-03-02,08:00"})), ElementsAre(Window{0, 18}));
    EXPECT_THAT(windows(table("Order date,Due", {"2027-02-02,8", "2027-02-03,20"})),
                ElementsAre(Window{0, 8}, Window{0, 20}));
    EXPECT_THAT(problemsOf(table("Due date,Time", {"2027-03-02,08:00", "2027-03-02,25:00"})),
                AllOf(HasSubstr("row 3"), HasSubstr("25:00")));
    EXPECT_THAT(problemsOf(table("Due date,Time", {"2027-03-02 09:00,08:00"})), HasSubstr("also given as 08:00"));
    EXPECT_THAT(problemsOf(table("Due date,Time", {"2027-03-02,08:00", ",08:00"})), HasSubstr("a time with no date"));
}

TEST_F(ImportedTimes, OneDayServesBothEndsOfAWindow) {
    for (const std::string& text : {table("Date,From,To", {"2027-03-01,08:00,20:00", "2027-03-02,22:00,06:00"}),
                                    table("From,To,Delivery date", {"0800,2000,1 Mar 2027", "2200,0600,2 Mar 2027"}),
                                    table("Earliest,Due", {"2027-03-01 08:00,20:00", "2027-03-02 22:00,6 AM"})}) {
        EXPECT_THAT(windows(text), ElementsAre(Window{2, 14}, Window{40, 48})) << text;
        expectNote("read as on the next day");
    }
    for (const std::string header : {"Date,From,To", "Date,Start,End", "Day,Start time,End time"}) {
        EXPECT_THAT(
            imported("Tank," + header + "\nT2,2027-03-02,22:00,06:00\n", schema::TableId::TankOutages).tanks[1].outages,
            ElementsAre(plant::Outage{40, 48}))
            << header;
    }
}

TEST_F(ImportedTimes, AClockWithNoDateIsNeverSilentlyHours) {
    EXPECT_THAT(windows(table("Earliest,Due", {"8:00 AM,2 AM"})), ElementsAre(Window{2, 20}));
    expectNote("the first after the start");
    EXPECT_THAT(problemsOf(table("Earliest,Due", {"08:00,20:00"})), HasSubstr("a time of day or hours from the start"));
    EXPECT_THAT(windows(table("Earliest,Due", {"08:00,36:30"})), ElementsAre(Window{8, 36.5}));
    EXPECT_THAT(windows(table("Earliest (h),Due (h)", {"08:00,20:00"})), ElementsAre(Window{8, 20}));
    EXPECT_THAT(windows(table("Earliest,Due", {"100 h,120 hours"})), ElementsAre(Window{100, 120}));
}

TEST_F(ImportedTimes, DatesThatBecameNumbers) {
    EXPECT_THAT(windows(table("Due (h)", {"46448.25", "202703020600"})), ElementsAre(Window{0, 24}, Window{0, 24}));
    EXPECT_THAT(windows(table("Due (h)", {"50000"})), ElementsAre(Window{0, 50000}));
    EXPECT_THAT(problemsOf(table("Due", {"2.02703E+11"})), HasSubstr("lost some digits"));
    EXPECT_THAT(problemsOf(table("Due", {"1803967200"})), HasSubstr("Unix time"));
}

TEST_F(ImportedTimes, AFarTimeIsReadAndQuestioned) {
    EXPECT_THAT(windows(table("Due", {"2026-03-01 06:00"})), ElementsAre(Window{0, -8760}));
    expectNote("365 days before the start");
}

TEST(StoredTimes, AClockWithNoDateStillOpensAsHours) {
    const Scratch scratch;
    std::filesystem::copy(fixture("scenario-v1"), scratch / "plant");
    writeFile(scratch / "plant" / "tank_outages.csv", "tank,from,to\nT1,08:00,12:30\n");
    const ScenarioReading reading = readScenario(scratch / "plant");
    EXPECT_THAT(reading.scenario.tanks[0].outages, ElementsAre(plant::Outage{8, 12.5}));
    EXPECT_THAT(reading.notes, testing::Contains(HasSubstr("was read as hours")));
}

} // namespace
} // namespace blendwright::io
