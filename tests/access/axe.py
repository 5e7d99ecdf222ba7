from axe_playwright_python.sync_playwright import Axe

# The frame of the review page holds a PDF.
LIGHT = {"iframes": False, "resultTypes": ["violations"]}
# The dark theme changes nothing but colours.
DARK = LIGHT | {"runOnly": ["color-contrast", "link-in-text-block"]}
# Only the findings leave the browser: the whole result is slow to carry over.
RUN = """async options => (await axe.run(options)).violations.map(
  violation => `${violation.help}: ${violation.nodes.slice(0, 3).map(node => node.target)}`
)"""


def violations(window):
    window.evaluate(Axe().axe_script)
    for scheme, options in (("light", LIGHT), ("dark", DARK)):
        window.emulate_media(color_scheme=scheme)
        yield from (f"{scheme}: {violation}" for violation in window.evaluate(RUN, options))
