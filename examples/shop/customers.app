module customers

entity Customer {
  name       : String (not empty)
  email      : Email (validate(email != "", "We need an address to confirm orders."))
  city       : String
  since      : Date (default = today())
  newsletter : Bool
  notes      : Text
  orders     : {Order} (inverse = customer)
}

derive CRUD Customer
