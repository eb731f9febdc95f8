#!/usr/bin/env bash
# Builds everything and runs every kind of check. --deep adds hours of longer searches. Other arguments go to Maven.
set -euo pipefail
cd "$(dirname "$0")"

deep=false
if [[ ${1:-} == --deep ]]; then
  deep=true
  shift
fi

has_browser() {
  command -v chromedriver && { command -v chromium || command -v chromium-browser || command -v google-chrome; }
} >/dev/null

# Only where that takes no password: as root, or under CI.
install_browser() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  command -v apt-get >/dev/null || return
  if [[ $EUID != 0 ]]; then
    [[ ${CI:-} == true ]] || return
    apt=(sudo -n "${apt[@]}")
  fi
  echo "test.sh: installing chromium and chromium-driver for the explorer's tests" >&2
  "${apt[@]}" update || true # One broken source fails it, though the others may do.
  "${apt[@]}" install -y --no-install-recommends chromium chromium-driver fonts-liberation fonts-dejavu-core >/dev/null
}

has_browser || install_browser ||
  echo "test.sh: without chromium and chromedriver the browser tests are skipped, or fail under CI=true" >&2

# "clean", because other builds leave the linters out, and Maven would not compile their classes again.
mvn --batch-mode --no-transfer-progress clean verify -Dlint "$@"
# Apart from the rest, since real threads do not race unless they have the cores to themselves.
mvn --batch-mode --no-transfer-progress verify -Praces --threads=1 --projects lincheck-tests,jcstress-tests --also-make "$@"

if $deep; then
  exec .ci/deep
fi
