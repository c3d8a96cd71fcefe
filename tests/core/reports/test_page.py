import pandas as pd
from isohyet.core.language import speaking
from isohyet.core.messages import info, listing, warning
from isohyet.core.phrases import joined, phrase
from isohyet.core.progress import SILENT
from isohyet.core.reports.page import GAUGE_COLUMNS, Page, with_notes


def test_a_page_opens_with_its_finding_and_picture_and_ends_with_its_lists():
    left_out = warning("left_out", phrase("Left out: {names}.", names=listing((f"G{n}" for n in range(80)), 80)))
    page = Page("Title", "The finding.", SILENT)
    page.cautions([left_out])
    page.picture(b"", "Main picture")
    page.heading("Section")
    page.table(pd.DataFrame({"station_id": ["66-019"], "name": ["<b>"]}), GAUGE_COLUMNS, appendix="Every gauge")
    page.text("Last words.")
    html = with_notes(page.document(), [info("filled", "Values were filled."), warning("odd", "Odd values.")]).text
    order = ["The finding.", "Main picture", "Odd values.", "G2 and 77 more", "Section", "Last words.", "G79"]
    places = [html.index(text) for text in [*order, "Values were filled.", "Every gauge", "&lt;b&gt;"]]
    assert places == sorted(places)
    assert "<details" not in html  # what is folded away is lost in print


def test_a_persian_page_never_breaks_an_id():
    with speaking("fa"):
        page = Page("Title", joined(["سنندج (66-019)"]), SILENT, translatable=True)
    assert '<span class="whole">66-019</span>' in page.document().text
