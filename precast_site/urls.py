"""Each app writes its full paths and is included at the root."""

from django.conf import settings
from django.urls import include, path

_APPS = [
    "precast_site.accounts",
    "anchors",
    "anchors.plates",
    "projects",
    "projects.reports",
    "projects.review",
    "projects.imports",
    "projects.jobs",
    "projects.office",
    "projects.api",
    "projects.impact",
]

urlpatterns = [
    path("", include(f"{app}.urls"))
    for app in _APPS
    if (settings.BASE_DIR / app.replace(".", "/") / "urls.py").exists()
]
