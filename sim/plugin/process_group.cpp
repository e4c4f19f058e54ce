#include "sim/model/limits.hpp"
#include "sim/plugin/conversation.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <atomic>
#include <csignal>
#include <fcntl.h>
#include <mutex>
#include <spawn.h>
#include <system_error>

extern char** environ; // NOLINT(readability-redundant-declaration): POSIX has it in no header

namespace bidwidth {
namespace {

/// Held while a descriptor could still be inherited.
std::mutex spawning;

/// For the signal handler, which may take no lock. 0 is a free place.
std::array<std::atomic<pid_t>, 2 * limits::threads> live_groups;

void replace_live_group(pid_t old, pid_t with) {
    for (std::atomic<pid_t>& place : live_groups) {
        if (pid_t expected = old; place.compare_exchange_strong(expected, with)) return;
    }
}

void kill_and_reap(pid_t group) {
    ::kill(-group, SIGKILL);
    while (::waitpid(-group, nullptr, 0) > 0 || errno == EINTR) {
    }
}

/// The watchdogs would do this too, but only just after the program has gone.
void end_groups_and_die(int signal) {
    for (std::atomic<pid_t>& place : live_groups) {
        if (const pid_t group = place.exchange(0); group != 0) kill_and_reap(group);
    }
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
}

void handle_fatal_signals() {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
        struct sigaction current{};
        ::sigaction(signal, nullptr, &current);
        if (current.sa_handler == SIG_DFL)
            static_cast<void>(std::signal(signal, end_groups_and_die));
    }
}

/// A `group` of 0 starts a new one.
pid_t spawn_shell(std::string command, ProcessGroup::Streams streams, pid_t group) {
    const std::scoped_lock lock{spawning};
    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    int number = 0;
    for (const int stream : streams) ::posix_spawn_file_actions_adddup2(&actions, stream, number++);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    ::posix_spawnattr_setpgroup(&attributes, group);

    std::string name = "sh";
    std::string flag = "-c";
    const std::array<char*, 4> arguments{name.data(), flag.data(), command.data(), nullptr};
    pid_t child = 0;
    const int failure =
        ::posix_spawn(&child, "/bin/sh", &actions, &attributes, arguments.data(), environ);
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&actions);
    if (failure != 0)
        throw std::system_error{failure, std::generic_category(), "cannot start a shell"};
    return child;
}

} // namespace

OsPipe::OsPipe() {
    const std::scoped_lock lock{spawning};
    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0)
        throw std::system_error{errno, std::generic_category(), "cannot make a pipe"};
    for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
    read_end = Descriptor{ends[0]};
    write_end = Descriptor{ends[1]};
}

ProcessGroup::ProcessGroup(const std::string& command, Streams streams) {
    handle_fatal_signals();
    // The group's leader is a watchdog: it kills the group when its input closes, as happens when
    // this process ends.
    const int lifeline = lifeline_.read_end.number();
    group_ = spawn_shell("read line; kill -s KILL 0", {lifeline, lifeline, lifeline}, 0);
    lifeline_.read_end.close();
    try {
        command_ = spawn_shell(command, streams, group_);
    } catch (const std::system_error&) {
        kill_and_reap(group_);
        throw;
    }
    replace_live_group(0, group_);
}

ProcessGroup::~ProcessGroup() {
    replace_live_group(group_, 0);
    kill_and_reap(group_);
}

const std::string& ProcessGroup::ending() {
    int status = 0;
    if (ending_.empty() && ::waitpid(command_, &status, WNOHANG) == command_) {
        ending_ = WIFEXITED(status) ? fmt::format("exited with status {}", WEXITSTATUS(status))
                                    : fmt::format("was killed by signal {}", WTERMSIG(status));
    }
    return ending_;
}

} // namespace bidwidth
