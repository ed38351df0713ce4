module catalogue

entity Category {
  name     : String (id)
  products : {Product} (inverse = category)
}

entity Product {
  name        : String (not empty)
  sku         : String (id, iderror = "Another product has this SKU.", idemptyerror = "Give the product an SKU.")
  category    : Category (not null)
  price       : Float (format = "0.00", validate(price > 0.0, "The price must be above zero."))
  stock       : Int (validate(stock >= 0, "Stock cannot be negative."))
  available   : Bool (default = true)
  description : WikiText
}

derive CRUD Product
derive CRUD Category
