from django.contrib import admin

from .models import Order


@admin.register(Order)
class OrderAdmin(admin.ModelAdmin):
    list_display = ("number", "customer", "city", "placed", "article", "quantity")
    list_select_related = ("customer",)
    list_per_page = 50
    show_full_result_count = False
    ordering = ("-placed", "-number")
    readonly_fields = ("number", "customer", "seller", "placed")

    def city(self, order):
        return order.customer.city

    def get_queryset(self, request):
        orders = super().get_queryset(request)
        return orders if request.user.is_superuser else orders.filter(seller_id=request.user.id)
