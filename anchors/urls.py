from django.urls import path

from anchors.views import browse, editions, rows

app_name = "anchors"
urlpatterns = [
    path("catalogue/", browse.index, name="index"),
    path("catalogue/plates/", browse.plates, name="plates"),
    path("catalogue/products/<slug:slug>/", browse.product, name="product"),
    path("catalogue/editions/", editions.edition_list, name="editions"),
    path("catalogue/editions/<int:edition_id>/", editions.edition, name="edition"),
    path("catalogue/editions/<int:edition_id>/copy/", editions.copy, name="copy"),
    path("catalogue/editions/<int:edition_id>/discard/", editions.discard, name="discard"),
    path("catalogue/editions/<int:edition_id>/export.<slug:extension>", editions.export, name="export"),
    path("catalogue/editions/<int:edition_id>/rows/<slug:record>/", rows.rows, name="rows"),
    path("catalogue/upload/", editions.upload, name="upload"),
    path("catalogue/template-<slug:kind>.xlsx", editions.template, name="template"),
]
