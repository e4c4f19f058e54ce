#pragma once

#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace test {

using Snapshot = std::map<std::string, std::string>;

inline Snapshot snapshot_of(const std::string& folder) {
    Snapshot files;
    if (!std::filesystem::exists(folder)) return files;
    for (const auto& file : std::filesystem::recursive_directory_iterator{folder}) {
        if (file.is_regular_file())
            files[file.path().lexically_relative(folder)] = read_file(file.path());
    }
    return files;
}

/// Sets a variable of the environment for as long as it lives.
class Setting {
public:
    Setting(std::string name, const std::string& value) : name_{std::move(name)} {
        if (const char* const old = std::getenv(name_.c_str())) old_ = old;
        setenv(name_.c_str(), value.c_str(), 1);
    }
    Setting(const Setting&) = delete;
    Setting(Setting&&) = delete;
    Setting& operator=(const Setting&) = delete;
    Setting& operator=(Setting&&) = delete;
    ~Setting() { old_ ? setenv(name_.c_str(), old_->c_str(), 1) : unsetenv(name_.c_str()); }

private:
    std::string name_;
    std::optional<std::string> old_;
};

/// A small study, and stand-ins for Slurm's commands that only record how they were called.
struct Desk {
    Folder folder;
    std::string text = "# mine\ntopology: {links: [{from: a, to: b, capacity: 9}]}\nmax_demand: "
                       "3\nmechanisms: cspf\n"
                       "bidders: {generate: {count: 4}}\nstudy: {vary: {B: [2, 5]}}\n";
    std::string scenario = folder.write("study.yaml", text);
    std::string out = folder / "out";
    Setting path{"PATH", folder / "bin"};

    Desk() {
        script("sbatch", "echo 41");
        script("scontrol", "exit 1");
    }
    void script(const std::string& name, const std::string& body) const {
        std::filesystem::permissions(
            folder.write("bin/" + name, fmt::format("#!/bin/sh\necho \"$*\" >>'{}'\n{}\n",
                                                    folder / (name + ".log"), body)),
            std::filesystem::perms::owner_all);
    }
    Exit sweep(Strings options = {}) const {
        options.insert(options.begin(), {"sweep", scenario, "--out", out});
        return program(options);
    }
    /// As the array's job would, and then the merge.
    void do_shards(int count, const std::string& repeat) const {
        Strings merge{"merge", "--out", out, "--force"};
        for (int shard = 1; shard <= count; ++shard) {
            merge.push_back(fmt::format("{}/slurm/shard-{}", out, shard));
            REQUIRE(program({"sweep", out + "/scenario.yaml", "--shard",
                             fmt::format("{}/{}", shard, count), "--resume", "--repeat", repeat,
                             "--out", merge.back()})
                        .status == 0);
        }
        REQUIRE(program(merge).status == 0);
    }
};

} // namespace test
