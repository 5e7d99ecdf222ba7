from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from precast_site.accounts.views import administration, entry, profile

app_name = "accounts"

urlpatterns = [
    path("welcome/<slug:token>/", entry.welcome, name="first_run"),
    path("sign-in/", entry.SignInView.as_view(), name="login"),
    path("sign-out/", login_not_required(LogoutView.as_view()), name="logout"),
    path("set-password/<int:user_id>/<slug:token>/", entry.set_password, name="set_password"),
    path("profile/", profile.profile, name="profile"),
    path("people/", administration.everyone, name="people"),
    path("people/invite/", administration.invite, name="invite"),
    path("people/<int:user_id>/", administration.person_page, name="person"),
    path("people/<int:user_id>/reset/", administration.reset_password, name="reset"),
    path("people/<int:user_id>/deactivate/", administration.set_active, {"active": False}, name="deactivate"),
    path("people/<int:user_id>/reactivate/", administration.set_active, {"active": True}, name="reactivate"),
]
