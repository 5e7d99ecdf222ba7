"""Read typeset mathematics and PDFs back, as a checker would."""

import io
import re
from xml.etree import ElementTree

from pypdf import PdfReader

from anchors.engine.steps import FUNCTIONS


def _arithmetic(node):
    children = [(_arithmetic(child), child.tail or "") for child in node]
    if node.get("class") == "frac":
        return f"(({children[0][0]})/({children[1][0]}))"
    inside = (node.text or "") + "".join(text + tail for text, tail in children)
    if node.tag == "sup":
        return f"**({inside})"
    return f"({inside})" if node.get("class") in ("brackets", "root") else inside


def terms_of(equation_html):
    """The parts between the equals signs, as one-line arithmetic."""
    return _arithmetic(ElementTree.fromstring(equation_html)).split(" =\u00a0")


def evaluate(term):
    term = re.sub(r"\u2009([^°]+)°", r"(\1)", term)
    term = re.sub(r"\|([^|]+)\|", r"abs(\1)", term)
    for printed, python in {"×": "*", "−": "-", "√": "sqrt", "π": "pi", ";": ",", "arc": "a", "\u00a0": "_"}.items():
        term = term.replace(printed, python)
    return eval(term, {"__builtins__": {}, **FUNCTIONS})


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]
