module orders

enum Status {
  open("Open"),
  paid("Paid"),
  shipped("Shipped"),
  cancelled("Cancelled")
}

entity Order {
  number   : String (id, name, iderror = "Another order has this number.", idemptyerror = "Give the order a number.")
  customer : Customer (not null)
  placed   : Date (not null, default = today())
  status   : Status (not null, default = open)
  seller   : Employee (default = securityContext.principal)
  lines    <> {OrderLine} (inverse = order)
  total    : Float (format = "0.00") := sumOfLines()

  function sumOfLines(): Float {
    var cents := 0;
    for (line in lines) {
      cents := cents + line.cents();
    }
    return cents.floatValue() / 100.0;
  }
}

entity OrderLine {
  order    : Order
  name     : String := product.name
  product  : Product (not null)
  quantity : Int (default = 1, validate(quantity > 0, "Order at least one."))
  amount   : Float (format = "0.00") := cents().floatValue() / 100.0

  function cents(): Int {
    return (product.price * 100.0).round() * quantity;
  }
}

derive CRUD Order
