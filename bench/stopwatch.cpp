// stopwatch REPORT SECONDS PROGRAM [ARGUMENT...]: runs a program for at most that long, and writes what it used to the
// file REPORT, as JSON. The system counts the memory of a process from before its exec, so a program has to be started
// by one as small as this for the peak to be its own.

#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

double seconds(timeval time) { return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6; }

}  // namespace

int main(int argc, char** argv) {
  const double limit = argc > 3 ? std::atof(argv[2]) : 0;
  if (!(limit >= 1e-3 && limit < 1e9)) {
    std::fputs("Usage: stopwatch REPORT SECONDS PROGRAM [ARGUMENT...]\n", stderr);
    return 2;
  }
  sigset_t awaited;
  sigset_t before;
  sigemptyset(&awaited);
  for (const int signal : {SIGCHLD, SIGALRM, SIGINT, SIGTERM, SIGHUP}) sigaddset(&awaited, signal);
  sigprocmask(SIG_BLOCK, &awaited, &before);
  struct sigaction at_end_only {};
  at_end_only.sa_flags = SA_NOCLDSTOP;
  sigaction(SIGCHLD, &at_end_only, nullptr);

  prctl(PR_SET_CHILD_SUBREAPER, 1);  // A time-out must also count the processes that the program has started.

  const auto started = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child < 0) {
    std::perror("stopwatch");
    return 2;
  }
  setpgid(child, child);  // A group of its own, so that whatever it starts ends with it.
  if (child == 0) {
    sigprocmask(SIG_SETMASK, &before, nullptr);
    execvp(argv[3], argv + 3);
    std::perror(argv[3]);
    _exit(127);
  }
  const auto microseconds = static_cast<long>(limit * 1e6);
  const itimerval timer{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
  int cause = 0;
  sigwait(&awaited, &cause);
  kill(-child, SIGKILL);
  int ending = 0;
  waitpid(child, &ending, 0);
  while (waitpid(-child, nullptr, 0) > 0) continue;
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - started;
  if (cause != SIGCHLD && cause != SIGALRM) return 128 + cause;

  std::FILE* report = std::fopen(argv[1], "w");
  if (report == nullptr) {
    std::perror(argv[1]);
    return 2;
  }
  std::fprintf(report, R"({"status": %d, "timed_out": %s, "cpu": %.6f, "wall": %.6f, "memory": %.3f})",
               WIFEXITED(ending) ? WEXITSTATUS(ending) : -WTERMSIG(ending), cause == SIGALRM ? "true" : "false",
               seconds(usage.ru_utime) + seconds(usage.ru_stime), wall.count(),
               static_cast<double>(usage.ru_maxrss) * 1024 / 1e6);
  return std::fclose(report) == 0 ? 0 : 2;
}
