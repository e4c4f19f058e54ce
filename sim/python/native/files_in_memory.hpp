#pragma once

#include "sim/results/result_files.hpp"

#include <list>
#include <string>

namespace bidwidth::python {

/// The files that `--out` would write, in their order.
class FilesInMemory final : public ResultFiles {
public:
    class File final : public OutputFile {
    public:
        explicit File(std::string its_name) : name{std::move(its_name)} {}
        void write(std::string_view more) override { text += more; }

        std::string name;
        std::string text;
    };

    void claim(const std::filesystem::path& /*name*/) const override {}
    File& create(const std::filesystem::path& name) override { return files_.emplace_back(name); }
    void add(const std::filesystem::path& name, std::string_view text) override {
        create(name).write(text);
    }
    void commit() override {}

    std::list<File>& all() { return files_; }

private:
    std::list<File> files_;
};

} // namespace bidwidth::python
