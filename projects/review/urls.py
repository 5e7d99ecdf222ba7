from django.urls import path

from projects.review.views import approve, revision, submit, trail, verify

app_name = "review"

urlpatterns = [
    path("projects/<int:project_id>/submit/", submit.submit, name="submit"),
    path("projects/<int:project_id>/audit/", trail.audit_trail, name="audit"),
    path("inbox/", approve.inbox, name="inbox"),
    path("inbox/approve/", approve.approve, name="approve"),
    path("revisions/<int:revision_id>/", revision.review, name="revision"),
    path("revisions/<int:revision_id>/report.pdf", revision.report, name="report"),
    path("revisions/<int:revision_id>/comment/", revision.comment, name="comment"),
    path("revisions/<int:revision_id>/return/", revision.return_to_designer, name="return"),
    path("revisions/<int:revision_id>/withdraw/", revision.withdraw, name="withdraw"),
    path("verify/", verify.verify, name="verify"),
    path("verify/root.crt", verify.root_certificate, name="root_certificate"),
    # Printed in signed reports, so it can never change. Short, for a QR code that scans well.
    path("r/<uuid:public_id>/", verify.status, name="status"),
]
