module tests

test orderTotal {
  var kettle := Product { name := "Kettle" price := 19.99 };
  var order := Order {};
  order.lines.add(OrderLine { product := kettle quantity := 3 });
  assert(order.total == 59.97);
  assert(order.lines.first.order == order);
}

test priceMustBePositive {
  assert(Product { price := 0.0 }.validatePrice().exceptions.length == 1);
  assert(Product { price := 0.5 }.validatePrice().exceptions.length == 0);
}
