name: Packages

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: linux, runner: ubuntu-24.04, display: xvfb-run --auto-servernum }
          - { system: win, runner: windows-2025, display: "" }
          - { system: mac, runner: macos-15, display: "" }
    name: ${{ matrix.system }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci

      - name: Build the packages
        run: npm run package -- --${{ matrix.system }} --publish never
      - uses: actions/upload-artifact@v4
        with:
          name: tallynet-${{ matrix.system }}
          path: release/tallynet-*
          if-no-files-found: error

      # After the upload, since this build has the inspector on.
      - name: Build the app that Playwright can drive
        run: .ci/package-for-tests
      - name: Let the unpacked app have its sandbox
        if: matrix.system == 'linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Run the smoke journey
        run: ${{ matrix.display }} npm run test:e2e -- --project electron --grep @smoke
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: failure-${{ matrix.system }}
          path: test-results
