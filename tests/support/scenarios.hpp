#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/input/scenario_reader.hpp"
#include "sim/text/yaml.hpp"

namespace test {

inline bidwidth::LoadedScenario load_scenario(const std::filesystem::path& file,
                                              const std::vector<bidwidth::Override>& overrides) {
    bidwidth::Reading reading;
    const bidwidth::Value document = bidwidth::read_scenario_document(file, overrides, reading);
    return bidwidth::read_scenario(document, std::move(reading));
}

inline bidwidth::Scenario scenario_of_text(const std::string& yaml) {
    return bidwidth::read_scenario(bidwidth::parse_yaml({{}, yaml}), {}).scenario;
}

} // namespace test
