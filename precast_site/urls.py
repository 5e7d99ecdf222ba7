"""Each app writes its full paths and is included at the root."""

from django.conf import settings
from django.urls import include, path

from precast_site import views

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
urlpatterns += [path("health/", views.health, name="health")]

handler400 = views.bad_request
handler403 = views.forbidden
handler404 = views.not_found
handler500 = views.server_error
