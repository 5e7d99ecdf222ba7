"""What the element page shows beyond the verdict."""

import json
from typing import Any

from django.utils.safestring import SafeString

from anchors.engine.lifting.bending import Bending
from anchors.engine.lifting.catalogue import LiftingCatalogue
from anchors.engine.lifting.remedies import remedies_for
from anchors.engine.lifting.result import ElementResult
from projects.drawings.moments import moment_diagram_svg


def advice_context(result: ElementResult, catalogue: LiftingCatalogue) -> dict[str, Any]:
    remedies = [(remedy, json.dumps(remedy.element.to_json())) for remedy in remedies_for(result, catalogue)]
    return {"result": result, "remedies": remedies}


def bending_diagrams(result: ElementResult) -> list[tuple[str, list[tuple[Bending, SafeString]]]]:
    return [(stage.name, [(each, moment_diagram_svg(each)) for each in stage.bending]) for stage in result.stages]
