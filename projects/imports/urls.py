from django.urls import path

from projects.imports import views

app_name = "imports"
urlpatterns = [
    path("projects/<int:project_id>/import/", views.start, name="start"),
    path("projects/<int:project_id>/import/<uuid:preview_id>/", views.preview, name="preview"),
    path("projects/<int:project_id>/import/<uuid:preview_id>/confirm/", views.confirm, name="confirm"),
    path("projects/<int:project_id>/import/<uuid:preview_id>/discard/", views.discard, name="discard"),
    path("import/example-schedule.xlsx", views.example, name="example"),
]
