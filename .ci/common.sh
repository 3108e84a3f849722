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

# Prints the path of the command's assembly, compiled ahead of time as the installed tool is. Within .ci/run, the step
# "command" has built it, so that the steps that judge it never build beside another step.
build_command() {
  [[ -n ${EFFOPT_COMMAND_IS_BUILT:-} ]] || quietly dotnet publish src/Cli -o artifacts/command
  echo "$PWD/artifacts/command/EffOpt.Cli.dll"
}
