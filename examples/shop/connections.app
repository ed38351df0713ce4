module connections

// JSON at /api/Product and so on, under the rules of the pages. /api/openapi.json describes it.
derive API Product
derive API Category
derive API Customer
derive API Order

// For the shop's website: curl http://localhost:8080/availability/<sku>
service availability(product: Product) {
  var answer := JSONObject();
  answer.put("sku", product.sku);
  answer.put("inStock", product.available && product.stock > 0);
  return answer;
}

extend entity Order {
  // Without SMTP settings the mail appears at /_mail.
  extend function setStatus(next: Status) {
    if (version > 0 && next == shipped && status != shipped) {
      email shippingNotice(this);
    }
  }
}

email shippingNotice(order: Order) {
  to(order.customer.email)
  from("Shop <orders@shop.example>")
  subject("Order ~order.number is on its way")
  par { "Dear ~order.customer.name," }
  par { "Today we sent you:" }
  list {
    for (line in order.lines) {
      listitem { "~line.quantity × ~line.product.name" }
    }
  }
}

email stockReport(products: [Product]) {
  to("purchasing@shop.example")
  from("Shop <stock@shop.example>")
  subject("~products.length products are nearly sold out")
  list {
    for (product in products) {
      listitem { navigate product(product) { "~product.name" } ": ~product.stock left" }
    }
  }
}

function reportLowStock() {
  var low := from Product as p where p.available = true and p.stock < 5 order by p.stock;
  if (low.length > 0) {
    email stockReport(low);
  }
}

invoke reportLowStock() every 1 days

access control rules

  rule page availability(product: Product) { true }
