"""The one way into WeasyPrint: the bundled font, the report's stylesheets, and no file or URL that the HTML names."""

import atexit
import base64
import io
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from django.conf import settings

STYLESHEETS = ("workings.css", "report.css")
_FONTS = {400: "Inter-Regular.woff2", 600: "Inter-SemiBold.woff2"}
# WeasyPrint unpacks fonts into the temporary folder, which the system may clear under a server that runs for weeks.
_FONT_LIFETIME_S = 3600
# Pango's font map is shared between reports and is not safe in two threads at once.
_LOCK = threading.RLock()


class Printer:
    def __init__(self) -> None:
        from weasyprint import CSS
        from weasyprint.text.fonts import FontConfiguration
        from weasyprint.urls import URLFetcher

        self.fetcher = URLFetcher(allowed_protocols={"data"})
        self.fonts = FontConfiguration()
        self.font_faces = CSS(string=_font_faces(), font_config=self.fonts, url_fetcher=self.fetcher)
        self.stylesheet = CSS(string=report_css(), font_config=self.fonts, url_fetcher=self.fetcher)

    def lay_out(self, html: str, *, styled: bool = True) -> Any:
        from weasyprint import HTML

        stylesheets = [self.font_faces, self.stylesheet] if styled else [self.font_faces]
        return HTML(string=html, url_fetcher=self.fetcher).render(font_config=self.fonts, stylesheets=stylesheets)

    def archive(self, document: Any, design_file: bytes) -> bytes:
        """PDF/A-3 with the design file attached as its source."""
        from weasyprint import Attachment

        attachment = Attachment(
            file_obj=io.BytesIO(design_file),
            url_fetcher=self.fetcher,
            name="design.json",
            description="Liftpoint design file",
            relationship="Source",
        )
        return document.write_pdf(pdf_variant="pdf/a-3b", attachments=[attachment])


def report_css() -> str:
    return "\n".join((settings.STATIC_DIR / "css" / name).read_text(encoding="utf-8") for name in STYLESHEETS)


def _font_faces() -> str:
    # Under a name of its own, so that another Inter installed on the server cannot take its place.
    rules = []
    for weight, name in _FONTS.items():
        data = base64.b64encode((settings.STATIC_DIR / "fonts" / name).read_bytes()).decode()
        rules.append(
            f'@font-face{{font-family:Liftpoint;font-weight:{weight};src:url("data:font/woff2;base64,{data}")}}'
        )
    return "".join(rules)


@lru_cache(maxsize=1)
def _printer(period: int) -> Printer:
    return Printer()


# Removes the unpacked fonts while the interpreter still can.
atexit.register(_printer.cache_clear)


@contextmanager
def printing() -> Iterator[Printer]:
    with _LOCK:
        yield _printer(int(time.monotonic() // _FONT_LIFETIME_S))
