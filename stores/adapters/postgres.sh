#!/usr/bin/env bash
# Holds each of PostgreSQL's levels to its own promise, which it must keep, and to the next, which it must break.
# Starts a server of its own on loopback, and removes it again. Build the adapters first, as docs/kit.md says.
# Usage: postgres.sh [SECONDS [PORT]]. PG_BIN names the folder of initdb, by default Debian's newest.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-60} port=${2:-54329}
bin=${PG_BIN:-$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1)}
data=$(mktemp -d)
# PostgreSQL refuses to run as root.
owner=(env)
[[ $EUID != 0 ]] || { chown postgres "$data" && owner=(runuser -u postgres --); }
pg() { (cd / && "${owner[@]}" "$bin/$1" -D "$data" "${@:2}" >/dev/null); }

trap 'pg pg_ctl stop -m immediate || true; rm -rf "$data"' EXIT
pg initdb --auth=trust --username=kit --no-sync
pg pg_ctl start -l "$data/log" -o "-h 127.0.0.1 -p $port -k $data -c fsync=off -c deadlock_timeout=20ms"

surprises=0
while read -r level promise expected; do
  echo "== $level, held to $promise"
  status=0
  JAVA_OPTS="-Djdbc.url=jdbc:postgresql://127.0.0.1:$port/postgres?user=kit -Djdbc.maintenance=VACUUM(SKIP_LOCKED)
    -Djdbc.level=$level -Djdbc.promise=$promise" \
    ./cmvbt fuzz --class com.example.stores.Jdbc --threads 4 --seconds "$seconds" \
    --classpath 'stores/adapters/target/classes:stores/adapters/target/lib/*' </dev/null || status=$?
  [[ $status == "$expected" ]] || { echo "== expected status $expected, but got $status"; surprises=1; }
done <<END
read-committed read-committed 0
read-committed snapshot 1
repeatable-read snapshot 0
repeatable-read serializable 1
serializable serializable 0
END
exit $surprises
