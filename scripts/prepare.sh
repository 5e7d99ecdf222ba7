# shellcheck shell=bash
# Sourced by scripts/run, scripts/test and .ci/run. Each step is skipped when there is nothing to do.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=${LIFTPOINT_VENV:-$root/.venv}

say() { echo "$*" >&2; }

find_python() {
  local candidate
  for candidate in ${PYTHON:-python3.11 python3 python3.12 python3.13 python}; do
    if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      python=$candidate
      return
    fi
  done
  say "Liftpoint needs Python 3.11 or later. Install it, or name it: PYTHON=/path/to/python $0"
  exit 1
}

is_present() {
  case $1 in
    venv) [ -x "$venv/bin/pip" ] || "$python" -c 'import ensurepip, venv' ;;
    pango)
      "$python" -c 'import ctypes.util as c, sys; sys.exit(not all(map(c.find_library, sys.argv[1:])))' \
        pango-1.0 pangoft2-1.0 harfbuzz-subset
      ;;
    chromium) command -v chromium || command -v chromium-browser || command -v google-chrome ;;
    poppler) command -v pdfsig && command -v pdftotext ;;
    git) command -v git ;;
    postgresql) command -v initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb' ;;
  esac >/dev/null 2>&1
}

packages_for() {
  case $1:$2 in
    apt-get:venv) echo python3-venv ;;
    apt-get:pango) echo libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core ;;
    dnf:venv) echo python3-pip ;;
    dnf:postgresql) echo postgresql-server ;;
    apt-get:poppler | dnf:poppler) echo poppler-utils ;;
    brew:venv) echo python ;;
    *) echo "$2" ;;
  esac
}

# need_system NAME...: install what is missing, or print the one command that does and stop.
need_system() {
  local name manager missing=() packages="" command
  for name in "$@"; do is_present "$name" || missing+=("$name"); done
  [ ${#missing[@]} -gt 0 ] || return 0

  for manager in apt-get dnf brew ""; do command -v "$manager" >/dev/null && break; done
  for name in "${missing[@]}"; do packages+=" $(packages_for "$manager" "$name")"; done
  case $manager in
    apt-get) command="apt-get update && apt-get install -y --no-install-recommends$packages" ;;
    dnf) command="dnf install -y$packages" ;;
    brew) command="brew install$packages" ;;
    *) say "Install these with your package manager, then run $0 again:$packages"; exit 1 ;;
  esac

  say "Installing$packages"
  if [ "$manager" = brew ] || [ "$(id -u)" -eq 0 ]; then
    DEBIAN_FRONTEND=noninteractive sh -c "$command" >&2 && return
  else
    sudo -n env DEBIAN_FRONTEND=noninteractive sh -c "$command" >&2 && return
    command="sudo sh -c '$command'"
  fi
  say "Could not install them. Run this command, then $0 again:"
  say "  $command"
  exit 1
}

# need_requirements FILE: install it into the virtual environment, unless the pins are as they were last time.
need_requirements() {
  local stamp="$venv/.installed-$1" pins
  pins=$(cat "$root"/requirements*.txt | cksum)
  if ! "$venv/bin/python" -c 'import pip' 2>/dev/null; then
    say "Making the virtual environment $venv"
    rm -f "$venv"/.installed-*
    "$python" -m venv "$venv" || return
  fi
  if [ "$(cat "$stamp" 2>/dev/null)" != "$pins" ]; then
    say "Installing $1"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check -r "$root/$1" >&2 || return
    echo "$pins" >"$stamp"
  fi
}

if [ "$(uname)" = Darwin ] && command -v brew >/dev/null; then
  # Homebrew's Pango lies outside the loader's search path.
  DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib:${DYLD_FALLBACK_LIBRARY_PATH:-/usr/lib}"
  export DYLD_FALLBACK_LIBRARY_PATH
fi
find_python
