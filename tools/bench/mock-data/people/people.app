application people

entity Person {
  firstName : String
  lastName  : String
  email     : Email
  city      : String
  age       : Int
  balance   : Float
  joined    : Date
  active    : Bool
}

page root() { "People" }
