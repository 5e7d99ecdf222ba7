import pytest
from django.db import IntegrityError

from precast_site.accounts.models import User


@pytest.mark.django_db
def test_user_names_ignore_case():
    user = User.objects.create_user("Łukasz")
    assert User.objects.get_by_natural_key(" ŁUKASZ") == user
    with pytest.raises(IntegrityError):
        User.objects.create_user("łukasz")
