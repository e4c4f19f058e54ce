// Runs on an input that is now read differently never share a mean with new ones.

#include "sim/scenario/input_fingerprint.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <regex>

using namespace test;

namespace {

std::string fingerprint_of(const std::string& yaml) {
    return input_fingerprint(read_scenario(parse_yaml({{}, yaml}), {}));
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
    REQUIRE(contains(text, old));
    return text.replace(text.find(old), old.size(), with);
}

const std::string one_bid = R"(topology: {links: [{from: a, to: b, capacity: 10, delay: 2}]}
bidders: [{terminals: [a, b], demand: 3, value: 5, duration: 2, max_delay: 9}]
)";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a fingerprint follows what was read, and not how it was spelt") {
    const std::string own = fingerprint_of(one_bid);
    for (const auto& [old, with] : {std::pair{"capacity: 10", "capacity: 11"},
                                    {"delay: 2", "delay: 3"},
                                    {"delay: 2", "length: 600"},
                                    {"[a, b]", "[b, a]"},
                                    {"demand: 3", "demand: 4"},
                                    {"value: 5", "value: 6"},
                                    {"duration: 2", "duration: 3"},
                                    {"max_delay: 9", "max_delay: 8"}})
        CHECK(fingerprint_of(replaced(one_bid, old, with)) != own);
    CHECK(fingerprint_of(one_bid + "direction: one-way") != own);
    CHECK(fingerprint_of(replaced(one_bid, "capacity: 10", "capacity: 0.01G")) == own);
    CHECK(fingerprint_of(replaced(one_bid, "value: 5", "value: 5.0, patience: 0")) == own);
    CHECK(fingerprint_of(one_bid + "mechanisms: clock") == own);
}

TEST_CASE("a fingerprint is the same in every version") {
    // zlib.crc32 of "2 false false;0 1 10000000;2000000 ns;0 1 3000000 0x1.4p+2
    // 0x0p+0;duration=2;max_delay=9;"
    CHECK(fingerprint_of(one_bid) == "e3177099");
}

TEST_CASE("stored runs with another fingerprint are done again, and never merged with others") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", one_bid + "mechanisms: cspf");
    const auto sweep = [&](const std::string& out, const std::string& repeat,
                           const std::string& shard) {
        return program({"sweep", scenario, "--out", folder / out, "--resume", "--repeat", repeat,
                        "--shard", shard})
            .err;
    };
    const auto age = [&](const std::string& out, const std::string& fingerprint) {
        const std::string journal = read_file(folder / (out + "/runs.jsonl"));
        folder.write(out + "/runs.jsonl",
                     std::regex_replace(
                         journal,
                         std::regex{R"("version\\":\\"[^\\]*\\",\\"input_fingerprint\\":\\"\w+)"},
                         R"("version\":\"0.2.9\",\"input_fingerprint\":\")" + fingerprint));
    };

    sweep("same", "2", "1/1");
    age("same", fingerprint_of(one_bid));
    CHECK_CONTAINS(sweep("same", "3", "1/1"), "1 of the study's 3 runs");

    sweep("other", "2", "1/1");
    age("other", "00000000");
    CHECK_CONTAINS(sweep("other", "2", "1/1"), "0 of the study's 2 runs");
    const std::string notes = sweep("other", "3", "1/1");
    CHECK_CONTAINS(notes, "version 0.2.9 read an input file differently");
    CHECK_CONTAINS(notes, "3 of the study's 3 runs");

    sweep("first", "2", "1/2");
    sweep("second", "2", "2/2");
    age("second", "00000000");
    CHECK_CONTAINS(
        program({"merge", folder / "first", folder / "second", "--out", folder / "m"}).err,
        "run " + folder / "second" + " again with --force");
}
