#!/usr/bin/env bash
# Builds everything and runs every check. Arguments go to Maven.
set -euo pipefail
cd "$(dirname "$0")"
# "clean", because ./cmvbt builds without the linters, and Maven would not compile those classes again.
exec mvn --batch-mode --no-transfer-progress clean verify "$@"
