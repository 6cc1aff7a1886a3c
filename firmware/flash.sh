#!/usr/bin/env bash
# Builds the firmware and puts it on an ESP32 with the network key. On Windows, run it in Git Bash.
set -euo pipefail

# The flags below are those of this version. nanoff 3 has other ones.
install_nanoff='dotnet tool install --global nanoff --version 2.5.162'

usage() {
  cat <<'END'
Usage: firmware/flash.sh --port PORT --key-file FILE [options]
       firmware/flash.sh --build-only

  --port PORT           the board's USB serial port, such as COM5 or /dev/ttyUSB0
  --key-file FILE       the network key, 64 hex digits. `uav-sim key FILE` makes one.
  --image FILE          deploy this image and build nothing
  --build-only          build the image and touch no board
  --erase               erase the whole flash first, stored settings included
  --target NAME         the runtime's image: ESP32_REV3 unless said, ESP32_REV0 for older chips
  --runtime VERSION     the runtime's version: the latest unless said
  --project-system DIR  nanoFramework's MSBuild files, where Visual Studio does not supply them

Example: firmware/flash.sh --port /dev/ttyUSB0 --key-file network.key --erase
END
}

fail() {
  echo "flash.sh: $1" >&2
  exit 1
}

parse_options() {
  port='' key_file='' image='' build_only='' erase='' target=ESP32_REV3 runtime='' project_system=''
  while [ $# -gt 0 ]; do
    case $1 in
      -h | --help) usage; exit 0 ;;
      --build-only) build_only=yes ;;
      --erase) erase=yes ;;
      --port | --key-file | --image | --target | --runtime | --project-system)
        [[ ${2:-} && $2 != --* ]] || fail "$1 needs a value."
        local name=${1#--}
        printf -v "${name//-/_}" %s "$2"
        shift ;;
      *) fail "unknown option $1. --help lists them." ;;
    esac
    shift
  done

  if [ "$build_only" ]; then
    [ -z "$port$key_file$image$erase$runtime" ] || fail "--build-only takes no option but --project-system."
  else
    [ "$port" ] || fail "--port is missing. 'nanoff --listports' lists the ports, and --help the options."
    [ "$key_file" ] || fail "--key-file is missing. There is no default key: 'uav-sim key network.key' makes one."
  fi
  [[ -z $project_system || -f $project_system/NFProjectSystem.props ]] || fail "$project_system holds no NFProjectSystem.props."
}

# Never prints the key, and never passes it as an argument to a program.
read_key() {
  [[ -f $key_file && -r $key_file ]] || fail "cannot read the key file $key_file."
  local text pattern='^[[:space:]]*([0-9A-Fa-f]{64})[[:space:]]*$'
  # Windows editors add byte-order marks, and the zero bytes of UTF-16.
  text=$(head -c 1024 <"$key_file" | LC_ALL=C tr -d '\000\357\273\277\376\377')
  [[ $text =~ $pattern ]] || fail "$key_file is not a key: it must hold 64 hex digits and nothing else."
  key=${BASH_REMATCH[1]}
  [[ $key == *[1-9A-Fa-f]* ]] || fail "$key_file holds only zeros. 'uav-sim key FILE' makes a real key."
}

find_msbuild() {
  local vswhere='/c/Program Files (x86)/Microsoft Visual Studio/Installer/vswhere.exe'
  if command -v msbuild; then
    return
  elif [ -x "$vswhere" ]; then
    "$vswhere" -latest -products '*' -find 'MSBuild\**\Bin\MSBuild.exe' | tr -d '\r' | head -n 1
  fi
}

# Names everything that is missing, not just the first.
check_tools() {
  local missing=''
  if [ -z "$image" ]; then
    msbuild=$(find_msbuild)
    [ "$msbuild" ] || missing+=$'\n'"  msbuild: install Visual Studio 2022 with the .NET nanoFramework extension, or Mono."
    command -v nuget >/dev/null || missing+=$'\n'"  nuget: install the NuGet command line, and put it on the PATH."
    [ -z "$missing" ] || missing+=$'\n'"  (An image that is already built needs neither: pass it with --image.)"
  fi
  if [ -z "$build_only" ]; then
    command -v nanoff >/dev/null || missing+=$'\n'"  nanoff: $install_nanoff"
  fi
  [ -z "$missing" ] || fail "some tools are not installed. See docs/firmware.md.$missing"
}

build_image() {
  local root app
  root=$(cd "$(dirname "$0")/.." && pwd)
  app=$root/firmware/UavOnboard.Esp32
  image=$app/bin/Release/UavOnboard.Esp32.bin
  local options=("$app/UavOnboard.Esp32.nfproj" -t:Rebuild -p:Configuration=Release -nologo -verbosity:minimal)
  [ -z "$project_system" ] || options+=("-p:NanoFrameworkProjectSystemPath=$(cd "$project_system" && pwd)/")

  echo "== Building the image"
  rm -f "$image"
  # The app's packages include the core's.
  nuget restore "$app/packages.config" -PackagesDirectory "$root/packages" -NonInteractive ||
    fail "nuget could not restore the packages."
  "$msbuild" "${options[@]}" || fail "the build failed."
}

check_image() {
  [[ -f $image && -r $image ]] || fail "there is no image at $image."
  [ "$(head -c 6 <"$image" | LC_ALL=C tr -d '\000')" = NFMRK1 ] || fail "$image is not a nanoFramework image."
}

install_runtime() {
  echo "== Installing the runtime, $target"
  local options=(--target "$target" --serialport "$port" --update)
  [ -z "$runtime" ] || options+=(--fwversion "$runtime")
  [ -z "$erase" ] || options+=(--masserase)
  nanoff "${options[@]}" || fail "nanoff could not install the runtime through $port. Some boards need BOOT held down."
}

provision_key() {
  echo "== Storing the network key"
  secrets=$(mktemp -d)
  trap 'rm -rf "$secrets"' EXIT
  local digit output
  for ((digit = 0; digit < 64; digit += 2)); do
    printf %b "\\x${key:digit:2}"
  done >"$secrets/key.bin"
  printf '%s\n' '{"Files": [{"SourceFilePath": "key.bin", "DestinationFilePath": "I:\\network-key.bin"}]}' >"$secrets/files.json"

  # A new runtime formats its file system before it answers.
  for _ in 1 2 3; do
    sleep 3
    # nanoff exits with 0 when the board refuses a file, so its output is the only verdict.
    if output=$(cd "$secrets" && nanoff --serialport "$port" --filedeployment files.json 2>&1) &&
      [[ $output == *network-key.bin...OK* ]]; then
      return
    fi
  done
  echo "$output" >&2
  fail "the board did not take the key. Open the watchdog's jumper, and try again with --erase."
}

# Through the running runtime, which erases the old application, verifies the new one and restarts. nanoff's other route
# writes to a fixed address, 0x1B0000, which lies inside the runtime in the present partition table.
deploy_image() {
  echo "== Deploying the application"
  nanoff --nanodevice --serialport "$port" --deploy --image "$image" ||
    fail "nanoff could not deploy the application. Open the watchdog's jumper, and try again."
}

parse_options "$@"
[ "$build_only" ] || read_key
check_tools
[ "$image" ] || build_image
check_image
if [ "$build_only" ]; then
  echo "Built $image"
  exit 0
fi

# nanoff is built for .NET 8.
export DOTNET_ROLL_FORWARD=${DOTNET_ROLL_FORWARD:-Major}
install_runtime
provision_key
deploy_image
echo "Done. The LED should now flash once every two seconds: see docs/firmware.md."
