#!/usr/bin/env bash
# Lints the C and shell, and builds the C library. `dotnet test` then runs the tests and examples that need it.
# It needs Debian's clang, zlib1g-dev and shellcheck.
set -euo pipefail
cd "$(dirname "$0")"

shellcheck ./*.sh python/*.sh
clang -std=c11 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -Iinclude loader/*.c examples/*.c ../tests/HpcLop.Native.Tests/*.c
clang -x c++ -Wall -Wextra -Wpedantic -Werror -fsyntax-only include/hpclop.h
./build.sh "$@"
