"""What the page asks about its many bridges."""

import json
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from grillage.api.values import Record
from grillage.errors import InputError, Problem
from grillage.files.bridge.policy_file import Policy, parse_policy
from grillage.files.journal import finish_changes
from grillage.files.parsing import limits
from grillage.files.parsing.toml import parse_toml
from grillage.studies.inventory.folder import Entry
from grillage.studies.inventory.one_bridge import InventorySettings, assess_job
from grillage.studies.inventory.run import FolderRun
from grillage.studies.inventory.store import digest
from grillage.studies.inventory.study import as_budget
from grillage.studies.permit.one_bridge import PermitSettings, permit_job
from grillage.web import opening
from grillage.web.blocks import blocks_json
from grillage.web.bridge_text import bridge_text
from grillage.web.sheet_rows import sheet_bytes
from grillage.web.shelf import answers, importing, listing, photo_files, saving
from grillage.web.shelf.background import Background
from grillage.web.shelf.kept import Contents, Kept, LentBridges, ServedFolder
from grillage.web.shelf.stored_work import StoredWork
from grillage.web.workspace import CATALOGUE_FILE, POLICY_FILE, Ask

Reader = Callable[[Ask], Record | bytes]


class Shelf:
    """With no folder, the bridges are those that the browser lends, and no file is touched."""

    def __init__(self, root: Path | None) -> None:
        if root and not root.is_dir():
            mend = "Give a folder of bridge files, or make an empty one first"
            raise InputError(Problem(str(root), "", "this is not a folder", mend))
        self._folder = ServedFolder(root.resolve()) if root else None
        self._lent = LentBridges()
        self._kept: Kept = self._folder or self._lent
        self._background = Background()
        self._names: dict[Entry, tuple[Hashable, Record]] = {}
        self._unfinished = finish_changes(self._folder.root) if self._folder else []

    def setup(self) -> Record:
        return {"folder": self._folder and str(self._folder.root)}

    def about_all(self) -> dict[str, Reader]:
        """These go through every bridge, so they have a queue of their own."""
        asked = {"list": self._list, "budget": self._budget, "permit": self._permit, "import": self._import}
        routes = {f"shelf/{name}": self._with_contents(answer) for name, answer in asked.items()}
        return routes | {"shelf/stop": self._stop}

    def _stop(self, _: Ask) -> Record:
        self._background.stop()
        return {}

    def about_one(self) -> dict[str, Reader]:
        """These must share a queue, so that nothing comes between the check of a version and the saving."""
        if (folder := self._folder) is None:
            return {}
        asked: dict[str, Reader] = {
            "load": lambda ask: _load(folder, ask),
            "save": lambda ask: _save(folder, ask),
            "remove": lambda ask: saving.remove(folder, ask.shelf.id),
            "put": lambda ask: {"name": photo_files.put_photo(folder, ask.shelf.id, opening.uploaded(ask))},
            "get": lambda ask: photo_files.get_photo(folder, ask.shelf.id, ask.shelf.name),
        }
        return {f"shelf/{name}": _disk_faults_reported()(answer) for name, answer in asked.items()}

    def _with_contents(self, answer: Callable[[Ask, Contents], Record]) -> Reader:
        @_disk_faults_reported()
        def answered(ask: Ask) -> Record:
            versions = {} if self._folder else ask.shelf.versions
            for key in versions.keys() & ask.shelf.lent.keys():
                self._lent.lend(key, versions[key], *_as_files(ask.shelf.lent[key]))
            if lacking := self._lent.lacking(versions):
                return {"lacking": lacking}
            contents = self._folder.contents() if self._folder else self._lent.contents(versions)
            found = answer(ask, contents) | {"stamp": digest(repr(contents.stamps))}
            # One file whose name is not text must not stop the answer for all.
            return dict(json.loads(json.dumps(found, ensure_ascii=False).encode(errors="replace")))

        return answered

    def _known_as(self, contents: Contents) -> dict[str, Record]:
        known, self._names = self._names, {}
        for entry, stamp in contents.stamps.items():
            found, unnamed = known.get(entry), entry.bridge.stem if self._folder else "Unnamed bridge"
            is_current = found is not None and found[0] == stamp
            self._names[entry] = (
                found
                if found and is_current
                else (stamp, listing.known_as(self._kept, entry.bridge, unnamed))
            )
        return {entry.bridge.as_posix(): names for entry, (_, names) in self._names.items()}

    def _labels(self, contents: Contents) -> dict[str, str]:
        """Bridges of one name are told apart by their files."""
        names = {file: one["name"] for file, one in self._known_as(contents).items()}
        uses = Counter(names.values())
        return {
            file: f"{name} ({file})" if uses[name] > 1 and self._folder else name
            for file, name in names.items()
        }

    def _run(self, contents: Contents, settings: Any, lists: bool = False) -> FolderRun[Any]:
        is_permit = isinstance(settings, PermitSettings)
        work, store = (permit_job, None) if is_permit else (assess_job, self._kept.store)
        run = self._background.so_far(self._kept, contents, settings, work, store, lists)
        if not self._folder:  # The names of the lent files mean nothing to the user.
            for file, why in run.errors.items():
                run.errors[file] = why.replace(file, "The bridge").replace(f"{file[:-5]}.csv", "Its findings")
        return run

    def _list(self, ask: Ask, contents: Contents) -> Record:
        settings = InventorySettings(
            ask.options.method, ask.options.distribution, "restore", False, None, False, _policy(ask)
        )
        names, others = self._known_as(contents), listing.other_files(self._kept, contents)
        run = self._run(contents, settings, lists=True)
        others["notes"] += [
            f"A save was cut short, and its files have changed since. Check them, then delete {one.name}."
            for one in self._unfinished
            if one.exists()
        ]
        if run.warnings:
            others["notes"].append(
                "Ratings cannot be kept in the folder, so each start works them out again."
            )
        return {"rows": listing.rows(run, names), **others}

    def _budget(self, ask: Ask, contents: Contents) -> Record:
        from grillage.files.catalogue_file import parse_catalogue

        options, benefit, money = ask.options, ask.shelf.benefit, as_budget(ask.shelf.budget) or 0.0
        prices = parse_catalogue(options.catalogue.encode(), CATALOGUE_FILE) if options.catalogue else None
        settings = InventorySettings(
            options.method, options.distribution, "restore", True, prices, benefit == "safety", _policy(ask)
        )
        run = self._run(contents, settings)
        return _unfinished(run, contents) or {
            "blocks": blocks_json(answers.budget_blocks(run, self._labels(contents), benefit, money))
        }

    def _permit(self, ask: Ask, contents: Contents) -> Record:
        options, policy = ask.options, _policy(ask)
        trucks = answers.trucks_of(ask.shelf.truck, policy)
        run = self._run(contents, PermitSettings(trucks, options.method, options.distribution, policy))
        return _unfinished(run, contents) or {
            "blocks": blocks_json(answers.permit_blocks(run, self._labels(contents), options.distribution))
        }

    def _import(self, ask: Ask, contents: Contents) -> Record:
        return importing.import_drafts(ask, self._folder, self._parsed(contents))

    def _parsed(self, contents: Contents) -> Iterator[tuple[Path, Record]]:
        for file in (entry.bridge for entry in contents.stamps):
            with suppress(InputError):
                data = parse_toml(self._kept.read(file, limits.TOML_BYTES), file.name)
                yield file, data


def _unfinished(run: FolderRun[Any], contents: Contents) -> Record | None:
    """No answer is given for a part of the bridges."""
    done, total = len(run.results) + len(run.errors) + len(run.drafts), len(contents.stamps)
    return {"pending": total - done, "total": total} if done < total else None


def _policy(ask: Ask) -> Policy | None:
    return parse_policy(ask.options.policy, POLICY_FILE) if ask.options.policy else None


def _as_files(work: object) -> tuple[bytes, bytes | None]:
    """Work that cannot be written is lent as an empty file, which is then listed with its fault."""
    try:
        page = saving.PageWork.of(work)
        return bridge_text(page.bridge).encode(), sheet_bytes(page.scenarios) if page.has_findings else None
    except InputError:
        return b"", None


def _load(folder: ServedFolder, ask: Ask) -> Record:
    """Work whose version the page already has is not sent again."""
    if (entry := folder.entry(ask.shelf.id)) is None:
        return {"gone": True}
    stored = StoredWork(folder, entry)
    if stored.version == ask.shelf.version:
        return {"version": stored.version}
    units = opening.units_of(stored.work["bridge"]["data"])
    return {"version": stored.version, "work": stored.work, "units": units, "notes": stored.notes()}


def _save(folder: ServedFolder, ask: Ask) -> Record:
    asked = ask.shelf
    if asked.id:
        return saving.save(folder, asked.id, asked.version, asked.work, asked.agreed)
    return saving.create(folder, asked.name, asked.work, asked.beside)


@contextmanager
def _disk_faults_reported() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"it cannot be written ({error.strerror})"
        mend = "Close it in any other program, and check the folder's permissions and free space"
        name = Path(error.filename or "").name
        raise InputError(Problem(name if name[:1] not in ".'" else "The folder", "", cause, mend)) from None
