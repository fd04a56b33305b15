"""A permit's gauge and restrictions in the page."""

from playwright.sync_api import expect


def test_a_permit_typed_in_the_form_is_rated_with_its_gauge_and_restrictions(open_page):
    bench = open_page()
    bench.example("mbe-a1")
    bench.page.get_by_text("Traffic and condition", exact=True).click()
    bench["add:permits"].click()
    bench["field:permits[1].axles"].fill("30 kip")
    bench["field:permits[1].name"].fill("Crane")
    bench["field:permits[1].gauge"].fill("35 ft")
    expect(bench["doubts"]).to_contain_text("wider than the roadway")
    bench["field:permits[1].gauge"].fill("8 ft")
    bench["field:permits[1].crawl"].check()
    expect(bench["doubts"]).to_contain_text("Crane passes at a crawl")
