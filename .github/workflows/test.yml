name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        # ARM reorders accesses that x86 does not, so jcstress sees more there.
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    # Debian packages Chromium and its driver for both processors. Ubuntu has only a snap.
    container:
      image: debian:12
      options: --init --shm-size=1g
    timeout-minutes: 60
    env:
      CI: "true"
      LANG: C.UTF-8
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git maven openjdk-17-jdk procps
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: ./test.sh
