"""The form against the bridge file's schema, and what it keeps when a kind is changed."""

import tomllib
from typing import get_args

import pytest
from playwright.sync_api import expect
from pydantic import BaseModel, ValidationError

from grillage.errors import InputError
from grillage.files.bridge.bridge_file import BridgeTable, bridge_from_data
from grillage.files.bridge.girders_table import PlatesTable
from grillage.files.bridge.precast_tables import OutlineTable
from tests.grillage.web.test_page import EXAMPLES, SIX

BY_NAME_OR_TABLE = {"section": PlatesTable, "precast": OutlineTable}
"""These keys' schemas take a name or a table, and do not show the table."""
TYPE_EACH_EXAMPLE = """async () => {
  const [{ allFields }, { readTyped }, { example }, { store }] = await Promise.all(
    ["form-keys", "fields", "quantities", "store"].map((name) => import(`/${name}.js`)));
  const fields = allFields();
  const lists = new Set(fields.filter(({ spec }) => spec.type === "repeated").map(({ key }) => key));
  const pathOf = (key) =>
    key.split(".").flatMap((part, n, all) => (lists.has(all.slice(0, n + 1).join(".")) ? [part, 0] : [part]));
  const values = (spec) => {
    if (spec.type === "choice") return spec.choices.map((one) => [one].flat()[0]).filter((one) => one !== "");
    if (spec.type === "flag") return [!spec.usual];
    if (!spec.example) return [];
    return [spec.type === "plate" ? example(spec).split(" \\u00d7 ") : readTyped(spec, example(spec))];
  };
  const typed = ["si", "us"].flatMap((units) => {
    store.options.units = units;
    return fields.flatMap(({ key, spec }) => values(spec).map((value) => [pathOf(key), value ?? null]));
  });
  return [fields.map(({ key }) => key), typed];
}"""


def tables_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [table for inner in get_args(annotation) for table in tables_in(inner)]


def schema_keys(table, under=""):
    for name, field in table.model_fields.items():
        key = under + (field.alias or name)
        inner = [BY_NAME_OR_TABLE[name]] if name in BY_NAME_OR_TABLE else tables_in(field.annotation)
        yield from schema_keys(inner[0], f"{key}.") if inner else [key]


def faults_of(path, value):
    """Of that value, in a file that holds nothing else."""
    for part in reversed(path):
        value = [value] if part == 0 else {part: value}
    with pytest.raises(ValidationError) as raised:
        BridgeTable.model_validate(value)
    return [
        (one["loc"], one["msg"]) for one in raised.value.errors() if list(one["loc"][: len(path)]) == path
    ]


def saved(bench, folder):
    return tomllib.loads(bench.download("bridge.toml", folder).read_text())


def test_every_key_has_a_field_that_takes_its_own_example_and_no_kind_erases_another(bench, tmp_path):
    keys, typed = bench.page.evaluate(TYPE_EACH_EXAMPLE)
    # The girders' kind stands for `type`.
    assert set(schema_keys(BridgeTable)) - set(keys) == {"type"}
    assert len(typed) > 700
    assert [fault for path, value in typed if value is not None for fault in faults_of(path, value)] == []

    bench.page.route("**/api/{rate,rank,compare}", lambda route: None)
    text = 'type = "steel girder"\n' + (EXAMPLES / "mbe-a1" / "bridge.toml").read_text()
    (tmp_path / "opened.toml").write_text(text)
    bench.choose_files("open", tmp_path / "opened.toml")
    expect(bench["field:girders.section"]).not_to_have_value("")
    expect(bench["other-keys"]).to_have_count(0)
    expect(bench["field:continuous"]).to_be_hidden()
    spans = bench["field:spans"].input_value()
    bench["field:spans"].fill(f"2 @ {spans}")
    expect(bench["field:continuous"]).to_be_visible()
    bench["field:spans"].fill(spans)

    bench["kind:girders"].select_option(label="Concrete T-beam")
    expect(bench["notice"]).to_contain_text("cover plate")
    expect(bench["other-keys"]).to_have_count(0)
    bench["field:girders.stem.width"].fill("15 in")
    bench["add:girders.bars"].dblclick()
    bench["field:girders.bars[1].area"].fill("14 in2")
    bench["kind:girders"].select_option(label="Steel plates")
    bench["field:girders.section.web"].fill("34 in")
    bench["kind:girders"].select_option(label="Rolled steel")
    bench["field:deck.kind"].select_option("plank")
    expect(bench["field:deck.fc"]).to_have_count(0)
    expect(bench["other-keys"]).to_have_count(0)
    bench["field:deck.kind"].select_option("")
    assert saved(bench, tmp_path) == {"name": "opened"} | tomllib.loads(text)

    bench["kind:girders"].select_option(label="Concrete T-beam")
    expect(bench["field:girders.stem.width"]).to_have_value("15 in")
    expect(bench["field:girders.bars[1].area"]).to_have_value("14 in2")
    expect(bench["field:girders.bars[2].area"]).to_have_count(0)
    bench["kind:girders"].select_option(label="Steel plates")
    expect(bench["field:girders.section.web"]).to_have_value("34 in")


def test_all_girders_out_of_service_is_not_read_as_none():
    data = tomllib.loads(SIX.read_text()) | {"temporary": {"out_of_service": "all"}}
    with pytest.raises(InputError, match="out_of_service"):
        bridge_from_data(data)
