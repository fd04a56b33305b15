"""Which program made a result, so that results of two different ones are never mixed."""

import hashlib
from functools import cache
from pathlib import Path


@cache
def program_version() -> str:
    """The release and a digest of the code and data, which also tells two checkouts of one release apart."""
    from importlib.metadata import version

    digest = hashlib.sha256()
    for package in ("cases", "sections", "grillage"):
        folder = Path(__file__).parents[2] / package
        files = (path for path in folder.rglob("*") if path.suffix in (".py", ".csv", ".toml"))
        for name in sorted(path.relative_to(folder).as_posix() for path in files):
            digest.update(name.encode() + (folder / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{version('grillage')}+{digest.hexdigest()[:12]}"
