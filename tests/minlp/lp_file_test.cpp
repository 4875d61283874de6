#include "random_models.h"

#include "minlp/lp_file.h"

#include <gmock/gmock.h>

#include <regex>

namespace blendwright::minlp {
namespace {

using testing::HasSubstr;

/// max 3 + 2x - b + x y - y², 1 <= x + n + x y, x - 4b = 0, with y free, b binary and n integer up to 7.
void expectTheExample(const Model& model) {
    ASSERT_GE(model.variables.size(), 4U);
    const std::vector<double> point{4, 1, -0.5, 2, 1};
    const std::span<const double> values = std::span(point).first(model.variables.size());
    EXPECT_EQ(model.sense, Sense::Maximize);
    EXPECT_EQ(model.objective.valueAt(values), 7.75);
    EXPECT_EQ(model.violation(values), 0);
    EXPECT_EQ(model.constraints.at(0).body.valueAt(values) - model.constraints[0].lower, 3);
    EXPECT_EQ(model.variables[2].lower, -infinity);
    EXPECT_EQ(model.variables[3].upper, 7);
    EXPECT_EQ(model.statistics(), (Statistics{2, static_cast<int>(values.size()), 1, 1, 1, 1}));
}

TEST(LpFile, ReadsGurobisStyle) {
    const Model model = parseLp("\\ Model m\n\\ LP format - for model browsing.\nMaximize\n"
                                "  2 x[1,a] - b + [ 2 x[1,a] * y - 2 y ^2 ] / 2 + 3 \nSubject To\n"
                                " qc[0]: x[1,a] + n + [ x[1,a] * y ] >= 1\n R1: x[1,a] - 4 b = 0\n"
                                "Bounds\n y free\n n <= 7\nBinaries\n b\nGenerals\n n\nEnd\n");
    expectTheExample(model);
    EXPECT_EQ(model.variables[0].name, "x[1,a]");
}

TEST(LpFile, ReadsPyomosStyle) {
    expectTheExample(
        parseLp("\\* Source Pyomo model name=m *\\\n\nmax \nobj:\n+2 x(1)\n-1 b\n+ [\n+2 x(1) * y\n"
                "-2 y ^ 2\n] / 2\n+0 n\n+3 ONE_VAR_CONSTANT\n\ns.t.\n\nc_l_q_:\n+1 x(1)\n+1 n\n+ [\n"
                "+1 x(1) * y\n]\n>= 1\n\nc_e_r_:\n+1 x(1)\n-4 b\n= 0\n\nbounds\n   1 <= ONE_VAR_CONSTANT <= 1\n"
                "   0 <= x(1) <= +inf\n    -inf <= y <= +inf\n   0 <= n <= 7\n   0 <= b <= 1\n"
                "general\n  n\nbinary\n  b\nend\n"));
}

TEST(LpFile, ReadsScipsStyle) {
    expectTheExample(parseLp("\\ SCIP STATISTICS\nMaximize\n Obj: +2 x -1 b + [ +2 x * y -2 y^2 ] / 2 +3\nSubject to\n"
                             " q_lhs: +1 x +1 n + [ +1 x * y ] >= +1\n r: +1 x -4 b = +0\nBounds\n 0 <= b <= 1\n"
                             " -1e+20 <= y <= 1e+20\n 0 <= n <= 7\nBinaries\n b\nGenerals\n n\nEnd\n"));
}

TEST(LpFile, ReadsAFileTypedInNotepad) {
    expectTheExample(
        parseLp("\xEF\xBB\xBFMAXIMISE\r\n\t3+2x-b-[2y^2-2x*y]/2 \\ profit\r\nSUCH  THAT\r\n"
                "1=<x+n+[x*y]\r\nmax: x-4b==0\r\nBOUNDS\r\ny>=-Infinity\r\n7>=n\r\nBIN b\r\nGEN n\r\nSEMI\r\nEND"));
}

/// One model as each program lays it out, with @ for the name of a variable. It is listed among the binaries.
TEST(LpFile, AVariableMayBeNamedLikeAKeyword) {
    const std::vector<std::string> layouts{
        // PuLP
        ("\\* m *\\\nMaximize\nOBJ: @ + 2 n\nSubject To\n_C1: @ + n <= 4\nBounds\n @ free\n 0 <= n\n"
         "Generals\nn\nBinaries\n@\nEnd\n"),
        // Pyomo
        ("\\* m *\\\n\nmax \no:\n+1 @\n+2 n\n\ns.t.\n\nc_u_c_:\n+1 @\n+1 n\n<= 4\n\nbounds\n   0 <= @ <= 1\n"
         "binary\n  @\ngeneral\n  n\nend\n"),
        // Gurobi, CPLEX, SCIP and GLPK
        "Maximize\n  @ + 2 n\nSubject To\n @: @\n   + n <= 4\nBounds\n @ <= 1\nBinaries\n @\nGenerals\n n\nEnd\n",
        // HiGHS
        "max\n obj: +1 @ +2 n\nst\n r: +1 @ +1 n <= +4\nbounds\n @ <= 1\nbin\n @\ngen\n n\nsemi\nend\n",
        // JuMP
        "maximize\nobj: 1 @ + 2 n\nsubject to\nc: 1 @ + 1 n <= 4\nBounds\n@ >= 0\nGeneral\nn\nBinary\n@\nEnd\n",
        // wrapped at every word
        "Maximize\n obj:\n 1\n @\n + 2 n\nSubject To\n @\n + n <= 4\nBinaries\n @\nInt\n n\nEnd\n\\ the end\n",
    };
    for (const std::string& layout : layouts) {
        const auto named = [&](const char* name) { return std::regex_replace(layout, std::regex("@"), name); };
        Model expected = parseLp(named("b"));
        EXPECT_EQ(expected.statistics(), (Statistics{1, 2, 1, 1, 0, 0}));
        for (const char* name : {"gen", "end", "bin", "int", "bound", "general", "max", "semi", "sos", "free", "inf"}) {
            const Model model = parseLp(named(name));
            expected.variables[0].name = name;
            EXPECT_EQ(model.variables, expected.variables) << named(name);
            EXPECT_EQ(model.objective, expected.objective) << named(name);
            EXPECT_EQ(model.constraints.at(0).body, expected.constraints[0].body) << named(name);
        }
    }
}

TEST(LpFile, ReadsTheRarerForms) {
    const auto sizeOf = [](const char* text) { return parseLp(text).statistics(); };
    EXPECT_EQ(sizeOf("Minimize\n st\nSubject To\n st >= 1\nEnd"), (Statistics{1, 1, 0, 0, 0, 0}));
    EXPECT_EQ(sizeOf("Minimize:\n x\nSubject To:\n 95_min: x >= 1\n R0: <= 5\nEnd\n\x1A"), (Statistics{2, 1}));
    EXPECT_EQ(sizeOf("min\n obj: +1 gen\nst\nbounds\nbin\ngen\nsemi\nend"), (Statistics{0, 1, 0, 0, 0, 0}));
    EXPECT_EQ(sizeOf("min\nx\nst\n[ 3 x y ] >= 1\nend"), (Statistics{1, 2, 0, 0, 1, 0}));
    EXPECT_EQ(sizeOf("max\n3wheat + 2x1\nst\n2wheat + 2x1 <= 9\nend"), (Statistics{1, 2, 0, 0, 0, 0}));
    EXPECT_EQ(sizeOf("max\nf_(1,_'a') + t/h + m³ + x({1,2})#3\nend"), (Statistics{0, 4, 0, 0, 0, 0}));
}

TEST(LpFile, WarnsOfLikelySlips) {
    std::vector<int> lines;
    parseLp("min\nx + y\nbounds\nx <= -1\ny <= -1\ny >= -2\nbinary\nY\nend",
            [&](int line, const std::string&) { lines.push_back(line); });
    EXPECT_THAT(lines, testing::UnorderedElementsAre(4, 8));
}

TEST(LpFile, NamesTheLineAndCauseOfEachError) {
    const std::vector<std::tuple<std::string, int, std::string>> cases{
        {"", 1, "expected Minimize or Maximize"},
        {"min\nx\nst\nx >= 1\n", 4, "or End, but found the end of the file"},
        {"min\nx\nst\nx >= 1\nSOS\ns1: S1:: x:1\nend", 5, "'SOS' is not supported"},
        {"min\nx\nst\nx >= 1\nsemi-continuous\nx\nend", 5, "'semi-continuous' is not supported"},
        {"min\nx\nGeneral Constraints\ny = MAX ( x , z )\nend", 3, "'General Constraints' is not supported"},
        {"min\nx\nst\nc: b = 1 -> x >= 1\nend", 4, "indicator"},
        {"min\nx\nst\nx * y >= 1\nend", 4, "inside [ ]"},
        {"min\nx\nst\n[ x^3 ] >= 1\nend", 4, "exponent 2"},
        {"min\nx\nst\n[ x * y * z ] >= 1\nend", 4, "at most two factors"},
        {"min\n[ x^2 ] + x\nend", 2, "/ 2"},
        {"min\nx\nst\nx + y\nd: x >= 1\nend", 5, "expected <=, >= or ="},
        {"min\nx\nst\nx >= 2 y\nz >= 1\nend", 4, "right-hand side"},
        {"min\nx\nst\nx >= y\nend", 4, "expected a number"},
        {"min\n1,5 x\nend", 2, "'1,5' is not a number"},
        {"min\n1e999 x\nend", 2, "not a number"},
        {"min\nx + NaN\nend", 2, "NaN is not allowed"},
        {"min\ninf x\nend", 2, "coefficient"},
        {"min\nx\nbounds\nx >= inf\nend", 4, "infinite limit"},
        {"min\nx\nst\nx >= 1\nend\ngeneral\nx\n", 6, "after the End of line 5"},
        {"min\nx\nst\nx >= 1\nend\nmin\ny\nend", 6, "after the End"},
        {"min\nx + Gen\nBinaries\nGen\nx\nEnd", 4, "a variable or the heading"},
        {"min\nx + n\nBinaries\n x\nIntgers\n n\nEnd", 5, "nor a known section"},
        {"min\nx + n\nBinaries\n x Generals n\nEnd", 4, "out of place"},
        {"min\nx\nst\nx <= 9\nBounds:\n-5 <= x\nend", 5, "drop the colon"},
        {"min\n87AKI + 91AKI\nst\n87AKI + 91AKI >= 3\nend", 2, "'87AKI' could be a name"},
        {"\\* m *\\\nmin\n1A + 2 b\nst\n1A + b >= 3\nend", 3, "'1A' could be a name"},
        {"min\nx\nst\nx >= 1\n<= 4\nend", 5, "no variable"},
        {"min\nx\nst\n1 <= x >= 2\nend", 4, "both be <="},
        {"min\nx\nst\n2 (x + y) >= 1\nend", 4, "multiply them out"},
        {"min\nx\nst\nx/2 >= 1\nend", 4, "no '/'"},
        {"min\nx² + x\nend", 2, "no '²'"},
        {"min\nx + y\ngeneral\nx, y\nend", 4, "no ','"},
        {"min\nx\nst\n\\* note *\\ x >= 1\nend", 4, "comment"},
        {"max: 3x + 2y;\nc1: x + y <= 4;\nint x;", 1, "lp_solve"},
        {std::string("m\0i\0n\0", 6), 1, "not a plain text file"},
    };
    for (const auto& [text, line, cause] : cases) {
        try {
            parseLp(text);
            ADD_FAILURE() << "accepted: " << text;
        } catch (const LpFileError& error) {
            EXPECT_EQ(error.line(), line) << text;
            EXPECT_THAT(error.what(), HasSubstr(cause));
        }
    }
}

TEST(LpFile, WhatIsWrittenReadsBackTheSame) {
    RandomModels random(8);
    for (int round = 0; round < 100; ++round) {
        std::vector<double> feasible;
        const Model model = random.model(12, 4, 6, feasible);
        const Model read = parseLp(formatLp(model));
        const std::vector<double> point = random.pointIn(model);
        std::vector<double> reordered;
        for (const Variable& variable : read.variables) {
            const int j = std::stoi(variable.name.substr(1));
            EXPECT_EQ(variable, model.variables[j]);
            reordered.push_back(point[j]);
        }
        EXPECT_EQ(read.statistics(), model.statistics());
        EXPECT_EQ(read.sense, model.sense);
        EXPECT_NEAR(read.objective.valueAt(reordered), model.objective.valueAt(point), 1e-12);
        EXPECT_NEAR(read.violation(reordered), model.violation(point), 1e-9);
    }
}

TEST(LpFile, AnyNamesAndRangesCanBeWritten) {
    Model model{.name = "two\nlines"};
    for (const char* name : {"end", "e1", "87 octane", "a+b", "a-b", "", "罐[1]", "free", "inf"}) {
        const int j = model.addVariable({name, -1, 1, true});
        model.addConstraint({name, {{{j, 1}}}, 0, 2});
    }
    EXPECT_EQ(parseLp(formatLp(model)).statistics(), (Statistics{18, 9, 0, 9, 0, 0}));
}

TEST(LpFile, ADamagedFileIsReadOrRefusedButNothingElse) {
    RandomModels random(9);
    std::vector<double> feasible;
    const std::string whole = formatLp(random.model(4, 2, 3, feasible));
    for (std::size_t length = 0; length < whole.find("End"); ++length) {
        EXPECT_THROW(parseLp(whole.substr(0, length)), LpFileError);
    }
    for (int round = 0; round < 3000; ++round) {
        std::string text = whole;
        text[random.below(static_cast<int>(text.size()))] = "[]*^/:+-<=>. \ne9x\\"[random.below(18)];
        try {
            parseLp(text);
        } catch (const LpFileError& error) {
            EXPECT_LE(error.line(), std::ranges::count(text, '\n') + 1);
        }
    }
}

} // namespace
} // namespace blendwright::minlp
