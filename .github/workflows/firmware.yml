name: Firmware

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  image:
    # nanobuild installs into Visual Studio 2019 or 2022 only.
    runs-on: windows-2022
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: nanoframework/nanobuild@v1
        with:
          gitHubAuth: ${{ secrets.GITHUB_TOKEN }}
      - uses: microsoft/setup-msbuild@v2
      - uses: nuget/setup-nuget@v2
      - name: Build the image
        run: firmware/flash.sh --build-only
      - name: Build the device tests
        working-directory: tests/UavOnboard.DeviceTests
        run: |
          nuget restore packages.config -PackagesDirectory ../../packages -NonInteractive
          msbuild UavOnboard.DeviceTests.nfproj -p:Configuration=Release -nologo -verbosity:minimal
      # The image holds no key, so it can be shared.
      - uses: actions/upload-artifact@v4
        with:
          name: UavOnboard.Esp32
          path: firmware/UavOnboard.Esp32/bin/Release/UavOnboard.Esp32.bin
          if-no-files-found: error
