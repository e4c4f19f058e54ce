#include "sim/plugin/rule.hpp"
#include "sim/python/native/call.hpp"
#include "sim/scenario/reading.hpp"

#include <system_error>

namespace bidwidth::python {
namespace {

void raise_as(const char* name, const Error& error) {
    const py::object type = py::module_::import("bidwidth._errors").attr(name);
    const py::object raised = type(to_str(printable_lines(error.what())));
    raised.attr("kind") = error.kind().name;
    PyErr_SetObject(type.ptr(), raised.ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 sets the signature
void translate(std::exception_ptr thrown) {
    try {
        if (thrown) std::rethrow_exception(thrown);
    } catch (const InputError& error) {
        raise_as("InputError", error);
    } catch (const Refusal& error) {
        raise_as("InputError", error);
    } catch (const SearchTooLarge& error) {
        raise_as("InputError", {"too_costly", error.what()});
    } catch (const PluginFault& error) {
        raise_as("MechanismError", error);
    } catch (const std::system_error& error) {
        PyErr_SetObject(PyExc_OSError,
                        py::make_tuple(error.code().value(), to_str(error.what())).ptr());
    }
}

} // namespace
} // namespace bidwidth::python

PYBIND11_MODULE(_native, module) {
    using namespace bidwidth::python;
    module.doc() = "The engine of bidwidth. Use it through the package, whose names are stable.";
    module.attr("version") = BIDWIDTH_VERSION;
    py::register_local_exception_translator(translate);
    module.def("find_shipped_files_in", [](const py::str& folder) -> void {
        bidwidth::find_shipped_files_in(bytes_of(folder));
    });
    module.def("stop_other_threads", CallingThread::stop_all_others);
    bind_commands(module);
    bind_results(module);
    bind_auctions(module);
    bind_simulation(module);
    bind_episodes(module);
}
