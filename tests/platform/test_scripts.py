"""The set-up scripts, with stand-ins for the package manager so that nothing is installed."""

import os
import subprocess

import pytest

from tests.platform.installation import CHECKOUT


@pytest.mark.parametrize(
    ("user_id", "command"),
    [
        (0, "  apt-get update && apt-get install -y --no-install-recommends chromium poppler-utils\n"),
        (1000, "  sudo sh -c 'apt-get update && apt-get install -y --no-install-recommends chromium poppler-utils'\n"),
    ],
)
def test_a_package_that_cannot_be_installed_is_named_in_one_command(tmp_path, user_id, command):
    for name, body in {"apt-get": "exit 100", "sudo": "exit 1", "id": f"echo {user_id}"}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    script = 'source scripts/prepare.sh; is_present() { [ "$1" = pango ]; }; need_system pango chromium poppler'
    done = subprocess.run(
        ["bash", "-euc", script],
        cwd=CHECKOUT,
        env=os.environ | {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    assert done.stderr.endswith(command)
