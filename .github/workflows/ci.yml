name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # Cargo installs from this clone, and the released commit is taken from its history.
          fetch-depth: 0
      # The tests under tests/ui hold rustc's wording, which changes between releases.
      - run: rustup toolchain install 1.95.0 --component clippy,rustfmt,rust-analyzer,rust-src && rustup default 1.95.0
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: .ci/run

  oldest-rust:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.88.0 --profile minimal && rustup default 1.88.0
      # The one test left out is that of rustc's wording.
      - run: cargo test --locked --workspace --all-features -- --skip mistakes_get_their_messages
