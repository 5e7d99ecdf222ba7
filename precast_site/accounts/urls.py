from django.contrib.auth import views as auth_views
from django.urls import path

app_name = "accounts"

urlpatterns = [
    path("sign-in/", auth_views.LoginView.as_view(), name="login"),
    path("sign-out/", auth_views.LogoutView.as_view(), name="logout"),
    path("profile/", auth_views.PasswordChangeView.as_view(), name="profile"),
    path("people/", auth_views.PasswordChangeView.as_view(), name="people"),
]
