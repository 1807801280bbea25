# shellcheck shell=bash
# Sourced by the other scripts: the Debian packages that each job needs, and a function that installs them.
# shellcheck disable=SC2034

build_packages=(
  g++ cmake make ninja-build pkg-config
  libgecode-dev libnauty2-dev libfmt-dev libgmp-dev libtbb-dev libcli11-dev nlohmann-json3-dev zlib1g-dev
  libminizip-dev libpugixml-dev libutfcpp-dev libeigen3-dev
)
test_packages=(doctest-dev libsimde-dev python3 python3-venv)
install_packages=(dpkg-dev file man-db git python3)
baseline_packages=(coinor-libcbc-dev libbz2-dev liblapack-dev clasp python3)
browser_packages=(chromium fonts-dejavu-core python3)
slurm_packages=(slurmctld slurmd slurm-client munge iproute2 util-linux hostname)
python_packages=(python3 python3-dev python3-venv git)
wheel_packages=(dpkg-dev gcc binutils)
r_packages=(r-base-core r-cran-jsonlite r-cran-testthat)
lint_packages=(clang-format clang-tidy shellcheck flake8 mypy python3 git)
sanitize_packages=(clang libclang-rt-dev)
fuzz_packages=("${sanitize_packages[@]}")

# need PACKAGE...: installs those that are missing. Without apt it only names them; CMake then says what it lacks.
need() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    [[ -d build ]] || echo "This is not Debian or Ubuntu. Install your system's equivalents of: $*" >&2
    return 0
  fi
  local installed package missing=()
  installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  local as_root=()
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Missing packages, and no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  # A source that cannot be reached need not be one that we use: the installation decides.
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
  # Later releases of Debian and Ubuntu dropped the 2 from nauty's package name.
  apt-cache show libnauty2-dev 2>/dev/null | grep -q '^Version' || missing=("${missing[@]/libnauty2-dev/libnauty-dev}")
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# python_environment FOLDER REQUIREMENTS: makes a virtual environment with these packages from PyPI, unless it is there.
python_environment() {
  local python=${PYTHON:-/usr/bin/python3} wanted
  wanted=$("$python" -VV && cat "$2")
  [[ ! -f $1/wanted || $(<"$1/wanted") != "$wanted" ]] || return 0
  "$python" -m venv --clear "$1"
  "$1/bin/pip" install --quiet --no-compile --prefer-binary --requirement "$2" >&2
  echo "$wanted" >"$1/wanted"
}
