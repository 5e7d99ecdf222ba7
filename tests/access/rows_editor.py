from tests.access.table import ADMINISTRATORS, DESIGNERS, MEMBERS, SIGNED_IN, Row

MANAGERS = DESIGNERS | ADMINISTRATORS
PROJECT = {"project_id": "project"}
EDITOR = PROJECT | {"kind": "element"}
ITEM = {"item_id": "item"}

ROWS = [
    Row("projects:list", get=SIGNED_IN),
    Row("projects:new", get=MANAGERS, post=MANAGERS),
    Row("projects:add_examples", post=MANAGERS),
    Row("projects:settings", PROJECT, get=MANAGERS, post=MANAGERS),
    Row("projects:item_new", PROJECT | {"starter": "wall"}, get=DESIGNERS),
    Row("projects:recalculate", EDITOR, post=MEMBERS),
    Row("projects:details", EDITOR, post=MEMBERS),
    Row("projects:advice", PROJECT, post=MEMBERS),
    Row("projects:change_form", EDITOR, post=MEMBERS),
    Row("projects:item_create", EDITOR, post=DESIGNERS),
    Row("projects:item", ITEM, get=MEMBERS),
    Row("projects:item_save", ITEM, post=DESIGNERS),
    Row("projects:item_duplicate", ITEM, post=DESIGNERS),
    Row("projects:item_delete", ITEM, post=DESIGNERS),
]
