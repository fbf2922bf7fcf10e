import json
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def command():
    """Runs the hpclop command of this checkout, and returns its JSON."""
    path = ROOT / "engine/HpcLop.Cli/bin/Release/net10.0/hpclop"
    if not path.exists():
        pytest.skip("The command is not built; run dotnet build -c Release.")

    def run(*words):
        done = subprocess.run([path, *map(str, words), "--json", "--quiet"], capture_output=True, text=True, check=False)
        assert done.returncode in (0, 3), done.stderr
        return json.loads(done.stdout)

    return run
