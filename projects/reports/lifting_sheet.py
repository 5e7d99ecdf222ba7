"""What the lifting sheet prints for each stage, and how its stages share the page."""

from collections.abc import Iterator
from dataclasses import dataclass

from anchors.engine.lifting.result import ElementResult
from anchors.engine.lifting.stage_result import StageResult

_PAGE_WIDTH_PX = 672
_CELL_PADDING_PX = 18
_ROW_PICTURE_PX = 165


@dataclass(frozen=True, slots=True)
class SheetLayout:
    css_class: str
    sketch_height_px: int
    columns: int
    # 0 leaves the pictures out.
    picture_height_px: int

    @property
    def in_cards(self) -> bool:
        """Side by side, rather than as the rows of a table."""
        return self.columns > 1

    @property
    def picture_width_px(self) -> int:
        return _PAGE_WIDTH_PX // self.columns - _CELL_PADDING_PX if self.in_cards else _ROW_PICTURE_PX


def sheet_layouts(stage_count: int) -> Iterator[SheetLayout]:
    """From the roomiest to the tightest."""
    if stage_count <= 4:
        yield SheetLayout("", 300, max(stage_count, 2), 240)
        yield SheetLayout("compact", 250, max(stage_count, 2), 190)
    if stage_count <= 5:
        yield SheetLayout("compact", 190, 1, 96)
    if stage_count <= 8:
        yield SheetLayout("dense", 170, 1, 76)
    yield SheetLayout("compact", 200, 1, 0)
    yield SheetLayout("dense", 160, 1, 0)


def least_strength_mpa(stage: StageResult, result: ElementResult) -> float:
    """The one figure that the yard waits for: enough for the anchors and, up to the design's own, against cracking.

    Once demoulded or tilted the element hangs in the same concrete, so the lifts of that age count too.
    """
    designed_mpa = stage.stage.strength_mpa
    as_young = [each for each in result.stages if each.stage.kind == "lift" and each.stage.strength_mpa <= designed_mpa]
    covered = [stage] if stage.stage.kind == "lift" else [stage, *as_young]
    uncracked_mpa = [bending.required_strength_mpa or designed_mpa for each in covered for bending in each.bending]
    needed_mpa = max(stage.least_strength_mpa or designed_mpa, *uncracked_mpa or [designed_mpa])
    return min(designed_mpa, needed_mpa)
