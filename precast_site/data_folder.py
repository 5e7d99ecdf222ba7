"""Where an installation keeps its SQLite file and its secrets. Settings import this, so it must not import Django."""

import os
import secrets
import sys
import tempfile
from contextlib import suppress
from pathlib import Path


def default_data_folder(checkout: Path | None) -> Path:
    if checkout:
        return checkout / ".data"
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "liftpoint"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "liftpoint"


def stored_secret(path: Path) -> str:
    """Read a secret, making it on first use. Processes that race all get the same one."""
    if not path.exists():
        path.parent.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        path.parent.mkdir(mode=0o700, exist_ok=True)
        draft = _write_beside(path, secrets.token_urlsafe(48).encode())
        # Unlike a rename, a link never replaces the secret of a process that came first.
        with suppress(FileExistsError):
            os.link(draft, path)
        draft.unlink()
    return path.read_text(encoding="utf-8").strip()


def replace_secret(path: Path, content: bytes) -> None:
    path.parent.mkdir(mode=0o700, exist_ok=True)
    _write_beside(path, content).replace(path)


def _write_beside(path: Path, content: bytes) -> Path:
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".draft-", delete=False) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    return Path(file.name)
