#!/usr/bin/env bash
# Runs a command beside a new database server on loopback, whose address it finds in JDBC_URL, and removes the server again.
# Usage: with-server.sh postgresql|mariadb COMMAND...
# PORT chooses the port. PG_BIN names the folder of initdb, by default Debian's newest.
set -euo pipefail

[[ $# -ge 2 && $1 =~ ^(postgresql|mariadb)$ ]] || { echo "usage: $0 postgresql|mariadb COMMAND..." >&2; exit 2; }
data=$(mktemp -d)
stop() { :; }
trap 'stop || true; rm -rf "$data"' EXIT

fail() {
  echo "$0: the server did not start" >&2
  tail "$data/log" >&2
  exit 3
}

postgresql() {
  local port=${PORT:-54329}
  bin=${PG_BIN:-$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1)}
  # PostgreSQL refuses to run as root.
  owner=(env)
  [[ $EUID != 0 ]] || { chown postgres "$data" && owner=(runuser -u postgres --); }
  pg() { (cd / && "${owner[@]}" "$bin/$1" -D "$data/db" "${@:2}" >>"$data/log" 2>&1); }
  stop() { pg pg_ctl stop -m immediate; }
  pg initdb --auth=trust --username=kit --no-sync || fail
  pg pg_ctl start -o "-h 127.0.0.1 -p $port -k $data -c fsync=off" || fail
  export JDBC_URL="jdbc:postgresql://127.0.0.1:$port/postgres?user=kit"
}

mariadb() {
  local port=${PORT:-33069} options=(--no-defaults "--datadir=$data/db" "--user=$(id -un)")
  PATH=$PATH:/usr/sbin
  mariadb-install-db "${options[@]}" --skip-test-db >"$data/log" 2>&1 || fail
  printf '%s;\n' "CREATE DATABASE kit" "CREATE USER kit@'127.0.0.1'" "GRANT ALL ON kit.* TO kit@'127.0.0.1'" >"$data/init.sql"
  mariadbd "${options[@]}" --bind-address=127.0.0.1 "--port=$port" "--socket=$data/socket" "--init-file=$data/init.sql" \
    --skip-name-resolve --innodb-flush-log-at-trx-commit=0 >"$data/log" 2>&1 &
  server=$!
  stop() { kill -9 "$server" && wait "$server"; } 2>/dev/null
  until grep -q 'ready for connections' "$data/log"; do
    kill -0 "$server" 2>/dev/null || fail
    sleep 0.2
  done
  export JDBC_URL="jdbc:mariadb://127.0.0.1:$port/kit?user=kit"
}

"$1"
"${@:2}"
