module counter

session visit { note : String }

entity Notice { text : String }
var notice := Notice { text := "Open till six" }

entity Town { name : String }
init { for (n: Int from 100 to 250) { Town { name := "Town " + n }.save(); } }

entity Shortlist {
  function writers(): [Author] { return from Author as a where a.name like 'Ben%'; }
}

entity Reading {
  name   : String (id)
  starts : DateTime
  doors  : Time
  town   : Town
  guest  : Author
  books  : {Book}
}

derive CRUD Reading

extend entity Librarian { validate(password.length() >= 6, "Use six characters.") }
init { Librarian { name := "Lee" password := "first one" }.save(); }

page signIn { login "Known: ~loggedIn()" }

access control rules
  rule page signIn() { true }
  rule page createReading() { true }
  rule page editReading(*) { true }
  rule page reading(*) { true }
  rule page Counter*() { true }
