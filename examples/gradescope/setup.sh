#!/usr/bin/env bash
# Zip this file and run_autograder with the release archive, renamed redgreen.tar.gz, and your lesson's
# folder, renamed lesson. Gradescope runs this once, when it builds the image.
set -euo pipefail
cd "${AUTOGRADER:-/autograder}/source"
mkdir -p redgreen
tar --strip-components=1 -xzf redgreen.tar.gz -C redgreen
# Compiling Clang needs more memory than a grading container has, so it is done now. The image will run on
# other machines, so the code must not use what only this one's processor has.
export REDGREEN_CACHE="$PWD/cache" REDGREEN_PORTABLE=1
redgreen/redgreen setup --no-page
redgreen/redgreen check lesson
