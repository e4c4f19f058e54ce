#include "sim/python/native/call.hpp"

namespace bidwidth::python {

Call::Call(py::handle order)
    : order_{.scenario = value_of(order.attr("scenario"), "scenario"),
             .overrides = overrides_of(order.attr("overrides")),
             .names_its_mechanisms = order.attr("names_its_mechanisms").cast<bool>()},
      threads_{field_of(order.attr("threads"), "threads")},
      is_quiet_{order.attr("quiet").cast<bool>()} {
    for (const auto& [name, text] : py::dict{order.attr("files")}) {
        const std::filesystem::path path = bytes_of(name);
        order_.reading.files->add(path, {Location::of_file(path), bytes_of(text)});
    }
    for (const py::handle given : order.attr("plugins")) {
        Plugin plugin{bytes_of(given.attr("name")), bytes_of(given.attr("command"))};
        if (const py::object start = given.attr("start"); !start.is_none()) {
            plugin.make_rule = function_rules(start);
            plugin.fingerprint = bytes_of(given.attr("fingerprint"));
            plugin.host = std::bind_front(&CallingThread::host, thread_);
        }
        const Location where = Location::of_option("the mechanism " + in_quotes(plugin.name));
        order_.catalogue.add(std::move(plugin), where);
    }
}

void Call::perform(const std::function<void()>& work) {
    console_.emplace(Streams{&shown_, &shown_}, is_quiet_);
    try {
        thread_->wait_for(threads_, work, [&]() -> void { show_the_console(); });
    } catch (const std::exception&) {
        show_the_console(); // a note may explain the error
        console_.reset();
        throw;
    }
    show_the_console();
    console_.reset();
}

void Call::show_the_console() {
    std::string text;
    console_->progress().make_way_for([&]() -> void {
        text = shown_.str();
        shown_.str("");
    });
    if (text.empty()) return;
    using namespace py::literals;
    py::print(to_str(text), "end"_a = "", "flush"_a = true,
              "file"_a = py::module_::import("sys").attr("stderr"));
}

std::vector<Override> overrides_of(py::handle triples) {
    std::vector<Override> overrides;
    for (const py::handle item : triples) {
        const auto triple = item.cast<py::tuple>();
        overrides.push_back({bytes_of(triple[0]), value_of(triple[1], bytes_of(triple[2]))});
    }
    return overrides;
}

py::list list_of(const InputFiles& inputs) {
    py::list paths;
    for (const auto& [path, file] : inputs.all())
        paths.append(to_str(std::filesystem::absolute(path).string()));
    return paths;
}

void StepGuard::step(const std::function<void()>& work) {
    check();
    is_busy_ = true;
    try {
        work();
    } catch (const std::exception&) {
        is_busy_ = false;
        has_failed_ = true;
        throw;
    }
    is_busy_ = false;
}

void StepGuard::check() const {
    if (is_busy_) throw std::logic_error{"this run is in the middle of another step"};
    if (has_failed_)
        throw std::logic_error{
            "an exception stopped this run in the middle of a round; start again"};
}

LoadedScenario load_network_scenario(Call& call) {
    LoadedScenario loaded = load_runnable_scenario(call.order());
    if (loaded.scenario.network() == nullptr)
        throw InputError{Location::of_option("scenario"), "wrong_market",
                         "the {} market is a single auction, which cannot be stepped; use run",
                         loaded.scenario.facts().name};
    call.console().note(loaded.reading.notes);
    return loaded;
}

} // namespace bidwidth::python
