// Result files that a user has changed, or saved again from another program.
#include "support/desk.hpp"

#include <fstream>
#include <regex>

using namespace test;

TEST_SUITE_BEGIN("sim");

TEST_CASE("an edited result is never replaced, and one that was only saved again is") {
    const Desk desk;
    REQUIRE(program({"sweep", desk.scenario, "--out", desk.out}).status == 0);
    for (const std::string name :
         {"sweep.csv", "means.csv", "rounds.csv", "summary.json", "report.html"}) {
        const std::string written = read_file(desk.out + '/' + name);
        desk.folder.write("out/" + name, written + ' ');
        const Snapshot edited = snapshot_of(desk.out);
        for (const std::string flag : {"--resume", "--force"}) {
            const auto exit = program({"sweep", desk.scenario, "--out", desk.out, flag});
            CHECK(exit.status == 2);
            CHECK_SAYS(exit.err, "[not_ours] " + name);
            CHECK(snapshot_of(desk.out) == edited);
        }
        CHECK(program({"report", desk.out}).status == (name == "report.html" ? 2 : 0));
        desk.folder.write("out/" + name,
                          "\xEF\xBB\xBF" + std::regex_replace(written, std::regex{"\n"}, "\r\n"));
        CHECK(program({"sweep", desk.scenario, "--out", desk.out, "--resume"}).status == 0);
    }
    // Copying a folder with `*` leaves the hidden file behind.
    for (const std::string command : {"sweep", "run"}) {
        REQUIRE(program({command, desk.scenario, "--out", desk.out, "--force", "--bound"}).status ==
                0);
        std::filesystem::remove(desk.out + "/.bidwidth-checksums");
    }
    CHECK(program({"run", desk.scenario, "--out", desk.out, "--force"}).status == 0);
}

TEST_CASE("an edited figure or replay stays") {
    const Desk desk;
    const Strings audit{"audit", project_file("scenarios/textbook-fptas.yaml"), "--force", "--out",
                        desk.out};
    program(audit);
    program(audit);
    CHECK(files_in(desk.out).size() == 2);
    desk.folder.write("out/lie-textbook-fptas.yaml",
                      read_file(desk.out + "/lie-textbook-fptas.yaml") + "seed: 2\n");
    program(audit);
    CHECK(files_in(desk.out).size() == 3);

    program({"run", desk.scenario, "--out", desk.out});
    const Strings report{"report", desk.out, "--figures", desk.folder / "paper"};
    REQUIRE(program(report).status == 0);
    desk.folder.write("paper/table.tex", read_file(desk.folder / "paper/table.tex") + "% mine\n");
    CHECK_SAYS(program(report).err, "[not_ours] table.tex");
}

TEST_CASE("a folder that a spreadsheet has saved gives the same figures") {
    const auto run = Run::of_file(project_file("scenarios/abilene.yaml"),
                                  {"-m", "cspf,greedy1-fill", "--set", "rounds=3"});
    const auto figures = [&] {
        return run.text("report.html").substr(run.text("report.html").find("<h1>"));
    };
    const std::string whole = run.text("report.html");
    const std::string expected = figures();
    const auto replaced = [](const std::string& text, const char* from, const char* to) {
        return std::regex_replace(text, std::regex{from}, to);
    };
    using Saver = std::function<std::string(const std::string&)>;
    const std::vector<Saver> savers{
        [&](const auto& text) { return "\xEF\xBB\xBF" + text; },
        [&](const auto& text) { return replaced(text, "\n", "\r\n"); },
        [&](const auto& text) { return replaced(text, "\n", "\r"); },
        [&](const auto& text) { return replaced(replaced(text, ",", ";"), "\\.", ","); },
        [&](const auto& text) {
            return replaced(text, "([^\n]*)\n", "\"my, note\",$1\n") + ",,,\n";
        },
        [&](const auto& text) {
            std::string wide = "\xFF\xFE";
            for (const char letter : replaced(text, ",", "\t")) wide.append({letter, '\0'});
            return wide;
        }};
    const Snapshot written = snapshot_of(run.path(""));
    for (std::size_t way = 0; way < savers.size(); ++way) {
        CAPTURE(way);
        for (const auto& [name, text] : written) {
            if (name.ends_with(".csv"))
                std::ofstream{run.path(name), std::ios::binary} << savers[way](text);
        }
        const auto exit = program({"report", run.path("")});
        CHECK(exit.status == 0);
        CHECK((figures() == expected));
        CHECK((run.text("report.html") == whole) == (way < 2));
        CHECK(says(exit.err, "[edited] links.csv") == (way >= 2));
    }
    std::filesystem::remove(run.path("bids.csv"));
    CHECK_SAYS(program({"report", run.path("")}).err, "[edited] bids.csv … gone");
}
