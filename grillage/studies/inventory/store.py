"""Finished bridges, one small file each, so that a killed run resumes where it stopped."""

import errno
import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

from grillage.api.values import Record
from grillage.files.replacing import replace_files
from grillage.files.within import is_within

STORE = ".grillage"
"""The store's name, within a folder of bridges or of results."""


def digest(*parts: bytes | str) -> str:
    pieces = (part if isinstance(part, bytes) else part.encode(errors="backslashreplace") for part in parts)
    return hashlib.sha256(b"".join(hashlib.sha256(piece).digest() for piece in pieces)).hexdigest()


@dataclass(frozen=True)
class Store:
    """A result is kept under its bridge's `name`, and is good only for the `key` that it was made from."""

    folder: Path
    confined_to: Path | None = None
    """A folder above it, out of which no link is followed."""

    def get(self, name: str, key: str) -> Record | None:
        """None if the result is missing, stale or spoilt."""
        try:
            kept = json.loads(self._path(name).read_bytes())
            result: Record = kept["result"]
            return result if kept["seal"] == digest(key, json.dumps(result)) else None
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def put(self, name: str, key: str, result: Record) -> None:
        """Whole or not at all."""
        replace_files(dict([self.sealed(name, key, result)]))

    def sealed(self, name: str, key: str, result: Record) -> tuple[Path, bytes]:
        """The file that `put` writes, for a caller that writes it along with others."""
        sealed = {"seal": digest(key, json.dumps(result)), "result": result}
        return self._path(name), json.dumps(sealed).encode()

    def _path(self, name: str) -> Path:
        path = self.folder / f"{digest(name)[:32]}.json"
        if self.confined_to and not is_within(self.confined_to, path.relative_to(self.confined_to)):
            raise OSError(errno.EACCES, "a link leads outside the folder", str(self.folder))
        return path
