# shellcheck shell=bash
# Sourced by each step: strict mode, the project's root as the folder, and a scratch folder outside it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Shows a command's output only if it fails.
quietly() {
  "$@" >"$scratch/quiet.log" 2>&1 || {
    cat "$scratch/quiet.log" >&2
    fail "$*"
  }
}

# Where the step "pack" leaves the packages. .ci/run runs it before any step that needs them.
feed=$PWD/artifacts/checked

# Unpacks the tool that was compiled for this platform, and prints the path of its assembly.
unpack_command() {
  quietly unzip "$(find "$feed" -name 'EffOpt.Cli.[a-z]*.nupkg' -not -name 'EffOpt.Cli.any.*')" -d "$scratch/command"
  find "$scratch/command" -name EffOpt.Cli.dll
}
