"""Each app writes its full paths and is included at the root."""

from django.urls import include, path

from precast_site import views

urlpatterns = [
    path("health/", views.health, name="health"),
    path("", include("precast_site.accounts.urls")),
    path("", include("anchors.urls")),
    path("", include("projects.urls")),
    path("", include("projects.reports.urls")),
    path("", include("projects.review.urls")),
    path("", include("projects.imports.urls")),
    path("", include("projects.jobs.urls")),
    path("", include("projects.office.urls")),
    path("", include("projects.api.urls")),
    path("", include("projects.impact.urls")),
]

handler400 = views.bad_request
handler403 = views.forbidden
handler404 = views.not_found
handler500 = views.server_error
