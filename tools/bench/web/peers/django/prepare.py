# Adds Django's own tables to the peers' database, and a user for the first employee. Usage: python3 prepare.py <username> <password>
import sys

import django
from django.core.management import call_command

django.setup()
call_command("migrate", verbosity=0)

from django.contrib.auth.models import Permission, User  # noqa: E402

user = User.objects.create_user(sys.argv[1], password=sys.argv[2], is_staff=True)
user.user_permissions.set(Permission.objects.filter(codename__in=["view_order", "change_order"]))
