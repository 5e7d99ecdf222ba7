from django.urls import path

from projects.impact import views

app_name = "impact"
urlpatterns = [
    path("catalogue/editions/<int:edition_id>/change/<slug:action>/", views.propose, name="propose"),
    path("catalogue/changes/", views.history, name="history"),
    path("catalogue/changes/<int:assessment_id>/", views.assessment, name="assessment"),
    path("catalogue/changes/<int:assessment_id>/impact.csv", views.assessment_csv, name="assessment_csv"),
    path("projects/<int:project_id>/notices/", views.notices, name="notices"),
    path("projects/<int:project_id>/notices/acknowledge/", views.acknowledge, name="acknowledge"),
]
