#!/usr/bin/env bash
# Lints the package, packs the wheel from the library that is built, and tests it as installed. Arguments go to pytest.
# PYTHON (python3 by default) needs pip, pytest and numpy. A linter or an optional package that it lacks is skipped, visibly.
set -euo pipefail
cd "$(dirname "$0")"
python=${PYTHON:-python3}

if "$python" -c 'import ruff, mypy' 2>/dev/null; then
    "$python" -m ruff check --quiet .
    "$python" -m ruff format --quiet --diff .
    "$python" -m mypy
else
    echo "$python lacks ruff or mypy, so the package is not linted." >&2
fi

site=$(mktemp -d)
trap 'rm -rf "$site"' EXIT
wheel=$("$python" build_wheel.py --pack-only)
"$python" -m pip install --quiet --no-index --no-deps --root-user-action ignore --target "$site" "$wheel"

# From elsewhere, or the sources would hide the wheel.
tests=$PWD/tests
cd "$site"
PYTHONPATH=$site "$python" -m pytest --quiet -rs "$tests" "$@"
