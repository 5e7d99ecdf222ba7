from django.urls import path

from projects.views import editor, items, live, projects

app_name = "projects"

urlpatterns = [
    path("", projects.project_list, name="list"),
    path("projects/new/", projects.new_project, name="new"),
    path("projects/examples/", projects.add_examples, name="add_examples"),
    path("projects/<int:project_id>/settings/", projects.project_settings, name="settings"),
    path("projects/<int:project_id>/new/<slug:starter>/", editor.new_item, name="item_new"),
    path("projects/<int:project_id>/editor/<slug:kind>/recalculate/", live.recalculate, name="recalculate"),
    path("projects/<int:project_id>/editor/<slug:kind>/details/", live.details, name="details"),
    path("projects/<int:project_id>/editor/element/advice/", live.advice, name="advice"),
    path("projects/<int:project_id>/editor/<slug:kind>/change/", editor.change_form, name="change_form"),
    path("projects/<int:project_id>/editor/<slug:kind>/create/", items.create, name="item_create"),
    path("items/<int:item_id>/", editor.item_page, name="item"),
    path("items/<int:item_id>/save/", items.save, name="item_save"),
    path("items/<int:item_id>/duplicate/", items.duplicate, name="item_duplicate"),
    path("items/<int:item_id>/delete/", items.delete, name="item_delete"),
]
