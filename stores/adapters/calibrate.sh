#!/usr/bin/env bash
# Holds the kit to what is known of seven databases: the levels that they keep, no false alarm, and DuckDB's two bugs.
# It needs the servers of PostgreSQL and MariaDB, and the drivers: build the adapters first, as docs/kit.md says.
# Usage: calibrate.sh [SECONDS], where that is the time for each run of fuzz.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-30}
drivers='stores/adapters/target/lib/*'

surprise() {
  echo "calibrate.sh: $*" >&2
  exit 1
}

# Takes a URL, and what each of its levels keeps.
keeps() {
  local url=$1 table
  shift
  table=$(./cmvbt isolation --jdbc "$url" --classpath "$drivers")
  sed '/^A dash/,$d' <<<"$table"
  [[ $(grep '^keeps' <<<"$table" | tr -s ' ') == "keeps $*" ]] || surprise "$url should keep: $*"
}

# Takes the exit status to expect, a URL and more options.
fuzz() {
  local status=0
  ./cmvbt fuzz --seconds "$seconds" --threads 4 --classpath "$drivers" --out "$folder/failures" --jdbc "${@:2}" || status=$?
  [[ $status == "$1" ]] || surprise "status $status in place of $1 for ${*:2}"
}

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# The script calls itself beside each server. It never uses a JDBC_URL that it was merely given.
case ${2:-} in
  postgresql)
    keeps "$JDBC_URL" read-committed read-committed snapshot serializable
    for level in read-committed repeatable-read serializable; do fuzz 0 "$JDBC_URL" --isolation $level; done
    fuzz 1 "$JDBC_URL" --isolation read-committed --promise snapshot
    fuzz 1 "$JDBC_URL" --isolation repeatable-read --promise serializable
    ;;
  mariadb)
    keeps "$JDBC_URL" none read-committed read-committed serializable
    for level in read-committed serializable; do fuzz 0 "$JDBC_URL" --isolation $level; done
    fuzz 1 "$JDBC_URL" --isolation repeatable-read
    ;;
  *)
    keeps "jdbc:sqlite:$folder/sqlite" serializable
    keeps jdbc:hsqldb:mem:kit read-committed read-committed serializable serializable
    keeps 'jdbc:hsqldb:mem:kit;hsqldb.tx=mvcc' read-committed read-committed snapshot snapshot
    for url in "sqlite:$folder/sqlite" h2:mem:kit hsqldb:mem:kit 'derby:memory:kit;create=true'; do fuzz 0 "jdbc:$url"; done
    # Each run sets the earlier findings aside, since one bug may show in several ways.
    mkdir "$folder/failures"
    until grep -rq '"needs".*"delete"' "$folder/failures" && grep -rq 'no transaction is active' "$folder/failures"; do
      fuzz 1 jdbc:duckdb: --known "$folder/failures"
    done
    for server in postgresql mariadb; do stores/adapters/with-server.sh $server stores/adapters/calibrate.sh "$seconds" $server; done
    ;;
esac
