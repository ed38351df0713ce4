from django.core.validators import MinLengthValidator, MinValueValidator
from django.db import models
from django.db.backends.signals import connection_created
from django.dispatch import receiver


@receiver(connection_created)
def sync_as_the_other_servers_do(connection, **kwargs):
    connection.cursor().execute("pragma synchronous = normal")


class Named(models.Model):
    name = models.CharField(max_length=255)

    class Meta:
        abstract = True

    def __str__(self):
        return self.name


class Employee(Named):
    class Meta:
        db_table = "employees"
        managed = False


class Customer(Named):
    email = models.EmailField()
    city = models.CharField(max_length=255)

    class Meta:
        db_table = "customers"
        managed = False


class Order(models.Model):
    number = models.CharField(max_length=255, unique=True)
    customer = models.ForeignKey(Customer, models.PROTECT)
    seller = models.ForeignKey(Employee, models.PROTECT)
    placed = models.DateField()
    article = models.CharField(max_length=255, validators=[MinLengthValidator(3, "Name the article.")])
    quantity = models.IntegerField(validators=[MinValueValidator(1, "Order at least one.")])
    note = models.CharField(max_length=200, blank=True)

    class Meta:
        db_table = "orders"
        managed = False

    def __str__(self):
        return self.number
