#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>

#include "check.hpp"

constexpr const char* usage = R"(Usage: oasolve-check FILE

Verifies a certificate from 'oasolve gma --certificate FILE', and prints what it proves. '-' is standard input.
The exit status is 0 if the proof holds, 1 if it does not, and 2 if the file is no certificate.
This program reads version 1 of the format.
)";

int main(int count, char** arguments) {
  using oasolve_check::Verdict;
  std::ios::sync_with_stdio(false);
  const std::string name = count == 2 ? arguments[1] : "";
  if (name == "--help" || name == "-h") return (std::cout << usage) ? 0 : 2;
  if (name.empty() || (name[0] == '-' && name != "-")) {
    std::cerr << usage;
    return Verdict::no_certificate;
  }
  std::filebuf file;
  if (name != "-" && file.open(name, std::ios::in | std::ios::binary) == nullptr) {
    std::cerr << "oasolve-check: cannot read " << name << ": " << std::strerror(errno) << '\n';
    return Verdict::no_certificate;
  }
  const Verdict verdict = oasolve_check::check(name == "-" ? *std::cin.rdbuf() : file);
  if (verdict.status == Verdict::proved) {
    std::cout << verdict.text;
  } else {
    const char* what = verdict.status == Verdict::refused ? " is refused: " : " is no certificate: ";
    std::cerr << "oasolve-check: " << (name == "-" ? "the input" : name) << what << verdict.text << '\n';
  }
  return verdict.status;
}
