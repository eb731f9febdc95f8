#!/usr/bin/env bash
# Builds everything and runs every check. Arguments go to Maven.
set -euo pipefail
cd "$(dirname "$0")"
exec mvn --batch-mode --no-transfer-progress verify "$@"
