import json
from typing import Any

from django.core.management import BaseCommand

from anchors.engine.design_file import DesignFile


class Command(BaseCommand):
    help = "Print the JSON Schema of the design file."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        schema = {
            "$schema": "https://json-schema.org/draft/2020-12/schema",
            **DesignFile.model_json_schema(),
            "title": "Liftpoint design file",
        }
        self.stdout.write(json.dumps(schema, indent=1))
