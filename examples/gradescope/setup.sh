#!/usr/bin/env bash
# Zip this file and run_autograder with the release archive, renamed redgreen.tar.gz, and your lesson's
# folder, renamed lesson. Gradescope runs this once, when it builds the image.
set -euo pipefail
cd "${AUTOGRADER:-/autograder}/source"
mkdir -p redgreen
tar --strip-components=1 -xzf redgreen.tar.gz -C redgreen
REDGREEN_CACHE="$PWD/cache" redgreen/redgreen check lesson
