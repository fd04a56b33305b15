"""A prestressed bridge in the page: typed into the form, and damaged by clicking its strands."""

from playwright.sync_api import expect

import grillage
from tests.precast_bridges import bridge, scenario

TYPED = {
    "spans": "50 ft",
    "girders.count": "5",
    "girders.spacing": "48.5 in",
    "girders.precast.outline": "24 in at 0 in; 24 in at 27 in",
    "girders.precast.void": "19 in at 5.5 in; 19 in at 21.5 in",
    "girders.fy": "60 ksi",
    "girders.fc": "6 ksi",
    "girders.bearing_length": "9 in",
    "girders.end_length": "9 in",
    "girders.strand.diameter": "1/2 in",
    "girders.strand.stress": "160 ksi",
    "girders.strands[1].count": "16",
    "girders.strands[1].inset": "2 in",
    "girders.strands[1].debonded[1].count": "2",
    "girders.strands[1].debonded[1].length": "4 ft",
    "girders.stirrups[1].bar": "#4",
    "girders.stirrups[1].spacing": "8 in",
    "deck.overhang": "2 ft",
    "deck.barrier_width": "18 in",
    "deck.barrier_weight": "0.4 kip/ft",
    "deck.wearing_surface": "25 psf",
    "factors.hidden_corrosion": "1.25",
}
SAME_GIRDERS = {
    "count": 5,
    "spacing": "48.5 in",
    "precast": {
        "outline": [["24 in", "0 in"], ["24 in", "27 in"]],
        "void": [["19 in", "5.5 in"], ["19 in", "21.5 in"]],
    },
    "strands": [{"count": 16, "inset": "2 in", "debonded": [{"count": 2, "length": "4 ft"}]}],
}


def test_boxes_are_typed_in_and_clicked_strands_become_findings(bench):
    bench["kind:girders"].select_option(label="Prestressed, by its outline")
    for table in ("strands", "strands[1].debonded", "stirrups"):
        bench[f"add:girders.{table}"].click()
    bench.page.get_by_text("Factors", exact=True).click()
    with bench.editing():
        for key, value in TYPED.items():
            bench[f"field:{key}"].fill(value)
        expect(bench["strands"].get_by_role("checkbox")).to_have_count(16)
        expect(bench["other-keys"]).to_have_count(0)

        bench["tool-part"].select_option("severed strands")
        bench.drag(bench.on_girder(2, 20 / 50), bench.on_girder(2, 30 / 50))
        for strand in (3, 5, 5, 16, 16, 15):
            bench[f"strand:1:{strand}"].click()
    keys = "girder", "from", "to", "part", "row", "strands", "side"
    assert bench.cells(1, *keys) == ["2", "20 ft", "30 ft", "severed strands", "1", "4", "left"]
    assert bench.cells(2, "strands", "side") == ["2", "right"]
    expect(bench["strands"].get_by_role("checkbox", checked=True)).to_have_count(6)

    bare = {"thickness": None, "fc": None, "overhang": "2 ft"}
    same = bridge(SAME_GIRDERS, bare, spans=["50 ft"], mesh=None, factors={"hidden_corrosion": 1.25})
    cut = scenario(same, "2,1,20,30,severed strands,1,4,left", "2,1,20,30,severed strands,1,2,right")
    score = grillage.score(same, cut, jobs=1, limits=False).ranking.rows["score"][0]
    assert score < 90
    expect(bench["score"]).to_have_text(f"{int(score * 10) / 10:.1f}", timeout=60_000)
