#!/usr/bin/env bash
# Runs the operational drills that are too slow for .ci/run, on the command as it is published. About twenty minutes.
# usage: tests/drills.sh [PART OF A TEST'S NAME]     On Debian they need: apt install postgresql pgbouncer nginx chromium
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dotnet publish client/StressStrength.Cli -o "$work" --verbosity quiet --disable-build-servers
PATH=$PATH:/usr/sbin STRESS_STRENGTH_TEST_BUILD=$work dotnet test tests/StressStrength.Cli.Tests \
  --filter "Kind=Drill${1:+&FullyQualifiedName~$1}" --logger 'console;verbosity=detailed'
