#pragma once

#include "fixtures.h"
#include "io/import.h"
#include "workbooks.h"

namespace blendwright::io {

/// Imports tables into the fixture's scenario, which starts at 06:00 on Monday 1 March 2027 and lasts 40 days.
class TableImport : public testing::Test {
protected:
    /// The problems, a line for each.
    std::string problemsOf(const std::string& bytes, schema::TableId table = schema::TableId::Orders) {
        preview = previewImport({"in", bytes}, scenario, table, options);
        std::string texts;
        for (const ImportProblem& problem : preview.problems) {
            texts += problem.text + '\n';
        }
        return texts;
    }

    plant::Scenario imported(const std::string& bytes, schema::TableId table = schema::TableId::Orders) {
        EXPECT_EQ(problemsOf(bytes, table), "") << bytes.substr(0, 400);
        return preview.scenario.value_or(scenario);
    }

    void expectNote(const std::string& words) {
        EXPECT_THAT(preview.notes, testing::Contains(testing::HasSubstr(words)));
    }

    plant::Scenario scenario = fixtureScenario();
    ImportOptions options;
    ImportPreview preview;
};

} // namespace blendwright::io
