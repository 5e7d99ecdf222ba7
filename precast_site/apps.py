from django.apps import AppConfig
from django.core import checks

from precast_site.checks import SETTINGS_TAG, check_deployment, check_settings


class SiteConfig(AppConfig):
    name = "precast_site"

    def ready(self) -> None:
        checks.register(check_settings, SETTINGS_TAG)
        checks.register(check_deployment, deploy=True)
